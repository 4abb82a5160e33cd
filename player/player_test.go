package player

import (
	"image"
	"image/png"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"smilplay/render"
)

// These tests run the real clock, so they wait for outcomes.

func (s *show) play() *Player {
	p := NewPlayer(s.t.Context(), Desktop{Silent: true}, nil)
	p.Load(s.Presentation)
	s.t.Cleanup(p.Close)
	return p
}

func paint(p *Player) *image.RGBA {
	scene, _ := p.Frame(1)
	picture := image.NewRGBA(image.Rect(0, 0, scene.Width, scene.Height))
	render.Paint(picture, scene)
	return picture
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func awaitHalves(t *testing.T, p *Player, want string) {
	t.Helper()
	eventually(t, want, func() bool { return halves(paint(p)) == want })
}

func tap(p *Player, x, y float64) {
	p.Move(render.Point{X: x, Y: y})
	p.Press(render.Point{X: x, Y: y})
	p.Release(render.Point{X: x, Y: y})
}

func TestPlayerSeeksWhilePausedAndFollowsLinks(t *testing.T) {
	p := open(t, files{"main.smil": page(smil1, "", `<img src="red.png" region="l" dur="1h"/>
		<a href="#end"><img src="lime.png" region="l" dur="1h"/></a><img id="end" src="blue.png" region="r" dur="0.1s"/>`)}, Options{}).play()
	awaitHalves(t, p, "red black")
	p.SetPaused(true)
	for range 3 {
		p.SeekBy(30 * time.Minute)
	}
	awaitHalves(t, p, "lime black")
	tap(p, 50, 50)
	eventually(t, "the end", func() bool { return halves(paint(p)) == "black blue" && p.Ended() })
	p.SeekBy(-2 * time.Hour)
	awaitHalves(t, p, "red black")
}

func TestAPictureFollowsTheScaleOfTheWindow(t *testing.T) {
	var file strings.Builder
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 900, 600))); err != nil {
		t.Fatal(err)
	}
	p := open(t, files{"main.smil": page(smil3, "", `<img src="large.png" region="l" fit="fill" dur="1h"/>`), "large.png": file.String()}, Options{}).play()
	p.SetPaused(true)
	size := func(scale float64) (size image.Point) {
		scene, _ := p.Frame(scale)
		for _, layer := range scene.Layers {
			if layer.Image != nil {
				size = layer.Image.Bounds().Size()
			}
		}
		return size
	}
	eventually(t, "the first picture", func() bool { return size(1) == image.Pt(100, 100) })
	for scale, want := range map[float64]image.Point{0.5: {50, 50}, 2.25: {225, 225}, 8: {800, 600}} {
		eventually(t, want.String(), func() bool {
			got := size(scale)
			if got == (image.Point{}) {
				t.Fatalf("it is blank at the scale %v", scale)
			}
			return got == want
		})
	}
}

func TestNothingPlaysWhileTheWindowOpens(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := open(t, files{"main.smil": page(smil3, "", `<brush color="red" dur="1h"/>`)}, Options{})
		p := NewPlayer(t.Context(), Desktop{Silent: true}, nil)
		defer p.Close()
		p.Frame(1)
		p.Load(s.Presentation)
		time.Sleep(maxWindowWait / 2)
		p.Frame(1)
		time.Sleep(time.Second)
		if got := p.Status().Position; got != time.Second {
			t.Errorf("a second after the first frame it is at %v", got)
		}
	})
}

func TestRegionScrollsByWheelAndByBar(t *testing.T) {
	p := open(t, files{
		"main.smil": `<smil><head><layout><root-layout width="200" height="100"/><region id="l" width="100" fit="scroll"/></layout></head>
			<body><ref src="tall.smil" region="l" dur="1h"/></body></smil>`,
		"tall.smil": `<smil><head><layout><root-layout width="100" height="300"/><region id="low" top="200"/></layout></head>
			<body><par><img src="red.png"/><img src="blue.png" region="low"/></par></body></smil>`,
	}, Options{}).play()
	awaitHalves(t, p, "red black")
	p.Scroll(render.Point{X: 50, Y: 50}, 0, 999)
	awaitHalves(t, p, "blue black")
	bar := p.view.frame.Scrollers[0].Bars[0].Thumb
	p.Press(render.Point{X: bar.X + bar.W/2, Y: bar.Y + bar.H/2})
	p.Move(render.Point{X: bar.X})
	awaitHalves(t, p, "red black")
}
