package player_test

import (
	"context"
	"fmt"
	"image"
	"log"
	"time"

	"smilplay/player"
	"smilplay/render"
)

func ExampleOpen() {
	options := player.Options{Offline: true, Report: func(d player.Diagnostic) { log.Print(d) }}
	presentation, err := player.Open(context.Background(), "testdata/example.smil", options)
	if err != nil {
		log.Fatal(err) // It gives the file, the line and the cause.
	}
	defer presentation.Close()
	fmt.Printf("%+v\n", presentation.Facts(context.Background()))
	// Output: {Scheduled:false Varies:false}
}

func ExamplePresentation_Timeline() {
	ctx := context.Background()
	presentation, err := player.Open(ctx, "testdata/example.smil", player.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer presentation.Close()

	timeline, err := presentation.Timeline(ctx, player.ToEnd)
	if err != nil {
		log.Fatal(err)
	}
	for _, interval := range timeline.Intervals {
		if interval.ID != "" && interval.End != nil {
			fmt.Printf("%s plays from %g s to %g s\n", interval.ID, interval.Begin, *interval.End)
		}
	}
	// Output:
	// first plays from 0 s to 0.25 s
	// second plays from 0.25 s to 0.75 s
}

func ExamplePresentation_Snapshot() {
	ctx := context.Background()
	presentation, err := player.Open(ctx, "testdata/example.smil", player.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer presentation.Close()

	picture, err := presentation.Snapshot(ctx, 500*time.Millisecond)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.Bounds().Size(), picture.At(80, 45))
	// Output: (160,90) {0 0 255 255}
}

// A program with a window of its own asks for a frame whenever the last one has run out.
func ExamplePlayer() {
	ctx := context.Background()
	presentation, err := player.Open(ctx, "testdata/example.smil", player.Options{})
	if err != nil {
		log.Fatal(err)
	}
	p := player.NewPlayer(ctx, player.Desktop{Silent: true}, nil)
	defer p.Close()
	p.Load(presentation) // The player closes it.

	screen := image.NewRGBA(image.Rect(0, 0, 160, 90))
	for {
		scene, holds := p.Frame(1)
		render.Paint(screen, scene)
		if p.Ended() {
			break
		}
		select {
		case <-p.Changed():
		case <-time.After(max(holds, time.Second/60)):
		}
	}
	fmt.Println(p.Title(), "ended at", p.Status().Position)
	// Output: Two colours ended at 750ms
}
