package main

import (
	"image/color"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

// runFFmpeg returns the output of ffmpeg or ffprobe.
func runFFmpeg(t *testing.T, tool, args string) []byte {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	out, err := exec.CommandContext(t.Context(), tool, strings.Fields("-v error "+args)...).Output()
	must(t, err)
	return out
}

// framesAt spells the colour of a point in each frame of a video: r, g, b or k for black.
func framesAt(t *testing.T, file, point string) string {
	t.Helper()
	pixels := runFFmpeg(t, "ffmpeg", "-i "+file+" -fps_mode passthrough -vf format=rgb24,crop=1:1:"+point+" -f rawvideo -")
	var letters string
	for ; len(pixels) > 0; pixels = pixels[3:] {
		letter := "?"
		for name, c := range map[string]rgb{"r": red, "g": green, "b": blue, "k": 0} {
			if near(color.RGBA{pixels[0], pixels[1], pixels[2], 255}, c) {
				letter = name
			}
		}
		letters += letter
	}
	return letters
}

func TestExportedVideo(t *testing.T) {
	runFFmpeg(t, "ffmpeg", "-version")
	workIn(t, `<par><audio src="440.wav" begin="1s" dur="1s"/><seq><img src="red.png" region="all" dur="0.3s"/>
		<img src="green.png" region="all" dur="1.61s"/><img src="blue.png" region="all" dur="0.14s"/></seq></par>`)
	for _, c := range []struct{ file, size, stream string }{
		{"a.mp4", "161", "h264,162,92,yuv420p,bt709"},
		{"a.webm", "100x100", ",100,100,yuv420p,bt709"},
		{"a.gif", "161", "gif,161,91,"},
	} {
		succeed(t, "export --fps 10 show.smil --size "+c.size+" -o "+c.file)
		stream := runFFmpeg(t, "ffprobe", "-of csv -show_entries stream=codec_name,width,height,pix_fmt,color_space "+c.file)
		if !strings.Contains(string(stream), c.stream) {
			t.Errorf("%s is %s, want %s", c.file, stream, c.stream)
		}
		if got, want := framesAt(t, c.file, "50:50"), "rrr"+strings.Repeat("g", 17)+"b"; got != want {
			t.Errorf("%s shows %s, want %s", c.file, got, want)
		}
		if c.file == "a.gif" {
			continue
		}
		const second = wavRate * wavChannels * wavSampleSize
		sound := runFFmpeg(t, "ffmpeg", "-i "+c.file+" -f s16le -")
		if length := float64(len(sound)) / second; math.Abs(length-2.1) > 0.025 {
			t.Fatalf("%s has %v s of sound", c.file, length)
		}
		if before, during := measure(sound[:second/2]), measure(sound[second:2*second]); !before.near(tone{}) || !during.near(tone{440, .5}) {
			t.Errorf("%s sounds %v, then %v", c.file, before, during)
		}
	}
}

func TestExportShowsEveryFrameOfAVideo(t *testing.T) {
	workIn(t, `<video src="in.mkv" region="all" clip-begin="npt=0.1s"/>`)
	for i, name := range strings.Fields("red green blue red blue green") {
		writeFile(t, string(rune('0'+i))+".png", readOrEmpty(name+".png"))
	}
	runFFmpeg(t, "ffmpeg", "-r 10 -i %d.png -c:v ffv1 in.mkv")
	for fps, want := range map[string]string{"10": "gbrbg", "20": "ggbbrrbbgg", "5": "grg"} {
		succeed(t, "export -o a.mp4 show.smil --fps "+fps)
		if got := framesAt(t, "a.mp4", "50:50"); got != want {
			t.Errorf("at %s frames a second: %s, want %s", fps, got, want)
		}
	}
}

func TestExportFitsAnotherCanvas(t *testing.T) {
	runFFmpeg(t, "ffmpeg", "-version")
	workIn(t, `<a href="square.smil"><img src="red.png" region="all" dur="5s"/></a>`)
	writeFile(t, "square.smil", strings.ReplaceAll(document(`<img src="blue.png" region="all" dur="1s"/>`), "320", "180"))
	succeed(t, "export --fps 2 --until 2 --input 1:click:9,9 -o a.mp4 show.smil")
	if edge, middle := framesAt(t, "a.mp4", "9:90"), framesAt(t, "a.mp4", "160:90"); edge != "rrkk" || middle != "rrbb" {
		t.Errorf("the edge shows %s and the middle %s", edge, middle)
	}
}

func TestFailedVideoExportKeepsTheOldFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("FFmpeg's stand-in is a shell script")
	}
	workIn(t, `<img src="red.png" region="all" dur="60s"/>`)
	const listing = `case "$*" in *-encoders*) printf ' V libx264\n A aac\n'; exit;; esac; `
	for script, want := range map[string]string{
		"":                                   "FFmpeg is needed to export video",
		"echo ' A aac'":                      "no libx264",
		listing + "echo no room >&2; exit 1": "FFmpeg: no room",
		listing + "exit 0":                   "stopped before the end",
	} {
		tools, out := t.TempDir(), filepath.Join(t.TempDir(), "a.mp4")
		for _, name := range []string{"ffmpeg", "ffprobe"} {
			if script != "" {
				must(t, os.WriteFile(filepath.Join(tools, name), []byte("#!/bin/sh\n"+script), 0o700))
			}
		}
		t.Setenv("PATH", tools)
		writeFile(t, out, "old")
		got := smilplay(t.Context(), "export show.smil -o "+out)
		if left, _ := os.ReadDir(filepath.Dir(out)); !strings.Contains(got.stderr, want) || readOrEmpty(out) != "old" || len(left) != 1 {
			t.Errorf("want %q, got %+v and %v", want, got, left)
		}
	}
}

func TestExportUsage(t *testing.T) {
	for flags, want := range map[string]string{
		"-o a.mp4 --fps 0": "positive", "-o a.mp4 --fps 1/0": "positive", "-o a.mp4 --fps 999": "240", "-o a.gif --fps 60": "50",
		"-o a.mp4 --size 0x4": "width alone", "-o a.mp4 --size 99999": "8192", "-o a.wav --size 100": "no picture",
	} {
		if got := smilplay(t.Context(), "export show.smil "+flags); !strings.Contains(got.stderr, want) || !strings.Contains(got.stderr, "--help") {
			t.Errorf("%s: %+v", flags, got)
		}
	}
}

func TestProgressLine(t *testing.T) {
	for width, want := range map[int]string{
		56: "[##      ]  25%  frame 25 of 100, 9s left", 40: " 25%  frame 25 of 100, 9s left", 4: " 25%",
	} {
		if got := progressLine(25, 100, 3*time.Second, width); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
