package main

import (
	"context"
	"errors"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSnapshot(t *testing.T) {
	workIn(t, `<a href="#last"><img src="red.png" region="all" dur="2s"/></a>
		<img src="green.png" region="all" dur="1s"/><img id="last" src="blue.png" region="all" dur="5s"/>`)
	for flags, want := range map[string]rgb{
		"--at 0": red, "--at 00:02.5": green, "--at 1min": blue, "--at 1.5 --input 00:01:click:9,9": blue,
	} {
		succeed(t, "snapshot -o out.png show.smil "+flags)
		data, err := os.ReadFile("out.png")
		must(t, err)
		picture, err := png.Decode(strings.NewReader(string(data)))
		must(t, err)
		if size, got := picture.Bounds().Size(), picture.At(160, 90); size != image.Pt(320, 180) || !near(got, want) {
			t.Errorf("%s: %v of %v, want %06x", flags, size, got, want)
		}
	}
}

func TestExport(t *testing.T) {
	workIn(t, `<audio src="440.wav" dur="1s"/><audio src="880.wav" begin="1s"/>`)
	const second = wavRate * wavChannels * wavSampleSize
	for flags, want := range map[string][]tone{"": {{440, .5}, {}, {880, .5}, {880, .5}}, "--until 1": {{440, .5}}} {
		succeed(t, "export -o out.wav show.smil "+flags)
		data, err := os.ReadFile("out.wav")
		must(t, err)
		if len(data) != wavHeaderSize+len(want)*second {
			t.Fatalf("%q: %d bytes, want %d s", flags, len(data), len(want))
		}
		for i := range want {
			if got := measure(data[wavHeaderSize+i*second:][:second]); !got.near(want[i]) {
				t.Errorf("%q: second %d is %v, want %v", flags, i, got, want[i])
			}
		}
	}
}

func TestWAVBytes(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.wav")
	must(t, writeOutput(t.Context(), path, func(file *os.File) error {
		return writeWAV(file, func(write func([]float32) error) error { return write([]float32{0.5, -0.5, 3, -3}) })
	}))
	const want = "RIFF\x2c\x00\x00\x00WAVEfmt \x10\x00\x00\x00\x01\x00\x02\x00\x80\xbb\x00\x00\x00\xee\x02\x00\x04\x00\x10\x00" +
		"data\x08\x00\x00\x00\x00\x40\x00\xc0\xff\x7f\x00\x80"
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Errorf("got %q", got)
	}
}

func TestUnfinishedOutputKeepsTheOldFile(t *testing.T) {
	for _, interrupted := range []bool{false, true} {
		folder := t.TempDir()
		path := filepath.Join(folder, "out.wav")
		writeFile(t, path, "old")
		ctx, cancel := context.WithCancel(t.Context())
		err := writeOutput(ctx, path, func(file *os.File) error {
			_, err := file.WriteString("half")
			must(t, err)
			if interrupted {
				cancel()
				return nil
			}
			return errors.New("failed")
		})
		cancel()
		left, _ := os.ReadDir(folder)
		if data, _ := os.ReadFile(path); err == nil || string(data) != "old" || len(left) != 1 {
			t.Errorf("interrupted %v: error %v, content %q, files %v", interrupted, err, data, left)
		}
	}
}
