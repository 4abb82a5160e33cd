package media

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"smilplay/media/internal/fetch"
	"smilplay/media/internal/ffmpeg"
)

func libraryWithoutFFmpeg(t *testing.T, options Options) *Library {
	l := NewLibrary(options)
	l.ffmpeg = func() (*ffmpeg.Tool, error) { return nil, ErrNoFFmpeg }
	t.Cleanup(func() { l.Close() })
	return l
}

func libraryWithFFmpeg(t *testing.T) *Library {
	if _, err := exec.LookPath("ffmpeg"); err != nil {
		if os.Getenv("CI") == "true" {
			t.Fatal(err)
		}
		t.Skip(err)
	}
	l := NewLibrary(Options{Offline: true})
	t.Cleanup(func() { l.Close() })
	return l
}

func encodedImage(t *testing.T, encode func(io.Writer, image.Image) error) string {
	var file bytes.Buffer
	if err := encode(&file, image.NewGray(image.Rect(0, 0, 30, 20))); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func dataURL(data string) *url.URL {
	return &url.URL{Scheme: "data", Opaque: ";base64," + base64.StdEncoding.EncodeToString([]byte(data))}
}

func TestLibraryRecognises(t *testing.T) {
	const picture, flows, presentation = "30x20", "flows", "SMIL presentation"
	tests := []struct{ name, declared, data, want string }{
		{"png.txt", "audio/mpeg", encodedImage(t, png.Encode), picture},
		{"bmp", "", encodedImage(t, bmp.Encode), picture},
		{"jpeg.gif", "", encodedImage(t, func(w io.Writer, m image.Image) error { return jpeg.Encode(w, m, nil) }), picture},
		{"gif.jpg", "", encodedImage(t, func(w io.Writer, m image.Image) error { return gif.Encode(w, m, nil) }), picture},
		{"tiff", "", encodedImage(t, func(w io.Writer, m image.Image) error { return tiff.Encode(w, m, nil) }), picture},
		{"a.png", "Text/Plain; charset=utf-8", "words", flows},
		{"a.PNG", "", "words, not a picture", "cannot decode"},
		{"a.unknown", "", "BMW and ID3 <smil>", flows},
		{"utf16", "", "\xff\xfeh\x00i\x00", flows},
		{"empty.txt", "", "", flows},
		{"empty.wav", "", "", "empty"},
		{"a.xml", "", "\ufeff<?xml version='1.0' encoding='x'?>\n<!-- <p> --><s:SMIL a=&>", presentation},
		{"a.mov", "", "SMILtext<smil>", presentation},
		{"utf16.txt", "", "<\x00s\x00m\x00i\x00l\x00>\x00", presentation},
		{"late.smil", "", "<!--" + strings.Repeat(" ", 5000) + "--><smil/>", presentation},
		{"a.smi", "", "<SAMI>", "SAMI is not supported"},
		{"list.png", "", "<ASX>", "ASX is not supported"},
		{"binary.txt", "", "\x01\x02\x03\x04", "install"},
		{"mp4.txt", "", "\x00\x00\x00\x18ftypisom", "install"},
	}
	l, dir := libraryWithoutFFmpeg(t, Options{}), t.TempDir()
	for _, tt := range tests {
		path := filepath.Join(dir, tt.name)
		if err := os.WriteFile(path, []byte(tt.data), 0o600); err != nil {
			t.Fatal(err)
		}
		o, err := l.Open(t.Context(), &url.URL{Path: path}, tt.declared)
		got := flows
		if err != nil {
			got = strings.TrimPrefix(err.Error(), path)
		} else if !o.info.Flows {
			got = fmt.Sprintf("%dx%d", o.info.Width, o.info.Height)
		}
		if !strings.Contains(got, tt.want) ||
			errors.Is(err, ErrPresentation) != (tt.want == presentation) || errors.Is(err, ErrNoFFmpeg) != (tt.want == "install") {
			t.Errorf("%s: got %q, want %q", tt.name, got, tt.want)
		}
	}
}

func TestLibrarySupports(t *testing.T) {
	l := libraryWithoutFFmpeg(t, Options{})
	for mimeType, want := range map[string]bool{
		"IMAGE/PNG": true, "text/plain; charset=x": true, "audio/mpeg": true, "video/mpeg": true, "application/smil": true,
		"video/mp4": false, "text/html": true, "video/x-unknown": false, "": false,
	} {
		if got := l.Supports(mimeType); got != want {
			t.Errorf("%q: got %v", mimeType, got)
		}
	}
	if !libraryWithFFmpeg(t).Supports("video/mp4") {
		t.Error("no video/mp4 with FFmpeg")
	}
}

func TestLibraryProbesOnce(t *testing.T) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		requests.Add(1)
		fmt.Fprint(w, "words")
	}))
	defer server.Close()
	l := libraryWithoutFFmpeg(t, Options{})
	var objects [8]*Object
	var group sync.WaitGroup
	for i := range objects {
		group.Go(func() {
			u, _ := url.Parse(fmt.Sprint(server.URL, "/#", i))
			objects[i], _ = l.Open(t.Context(), u, "")
		})
	}
	group.Wait()
	for _, o := range objects {
		if o == nil || o != objects[0] || requests.Load() != 1 {
			t.Fatalf("%d requests gave %v", requests.Load(), objects)
		}
	}
}

func TestLibraryCacheOutlivesACallerWhoGivesUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var cache objectCache
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		go func() {
			_, _ = cache.get(ctx, objectKey{}, func() (*Object, error) { <-ctx.Done(); return nil, ctx.Err() })
		}()
		synctest.Wait()
		if _, err := cache.get(t.Context(), objectKey{}, func() (*Object, error) { return &Object{}, nil }); err != nil {
			t.Error(err)
		}
	})
}

func TestLibraryCacheIsBounded(t *testing.T) {
	l := libraryWithoutFFmpeg(t, Options{})
	used, unused := l.Text("used"), l.Text("unused")
	for i := range maxCachedObjects {
		l.Text(fmt.Sprint(i))
		l.Text("used")
	}
	if l.Text("used") != used || l.Text("unused") == unused {
		t.Error("the cache does not keep just the objects used last")
	}
}

func TestLibraryRead(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/new/a.smil" {
			http.Redirect(w, r, "/new/a.smil", http.StatusFound)
			return
		}
		w.Header().Set("Content-Type", "application/smil; charset=koi8-r")
		fmt.Fprint(w, "<smil/>")
	}))
	defer server.Close()
	u, _ := url.Parse(server.URL)
	f, err := libraryWithoutFFmpeg(t, Options{}).Read(t.Context(), u)
	if err != nil || string(f.Data) != "<smil/>" || f.URL.Path != "/new/a.smil" || f.Charset != "koi8-r" {
		t.Errorf("got %+v, %v", f, err)
	}
}

func TestLibraryOfflineRefusesLiveStreams(t *testing.T) {
	u, _ := url.Parse("rtsp://me:secret@127.0.0.1/a")
	_, err := libraryWithoutFFmpeg(t, Options{Offline: true}).Open(t.Context(), u, "")
	if !errors.Is(err, fetch.ErrOffline) || strings.Contains(err.Error(), "secret") {
		t.Errorf("got %v", err)
	}
}

func TestLibraryHandsDataToFFmpeg(t *testing.T) {
	l := libraryWithFFmpeg(t)
	sunAudio := ".snd\x00\x00\x00\x18\x00\x00\x1f\x40\x00\x00\x00\x01\x00\x00\x1f\x40\x00\x00\x00\x01" + strings.Repeat("\xff", 8000)
	if o, err := l.Open(t.Context(), dataURL(sunAudio), ""); err != nil || o.info.Duration != time.Second {
		t.Errorf("sound: got %+v, %v", o, err)
	}
	whole := encodedImage(t, func(w io.Writer, m image.Image) error { return jpeg.Encode(w, m, nil) })
	for name, data := range map[string]string{
		"cut JPEG": whole[:len(whole)-6],
		"PGM":      "P5\n30 20\n255\n" + strings.Repeat("\x01", 600),
	} {
		o, err := l.Open(t.Context(), dataURL(data), "")
		if err != nil || o.drawing == nil {
			t.Fatalf("%s: got %+v, %v", name, o, err)
		}
		if _, err := o.drawing.Load(t.Context()); err != nil || o.drawing.Draw(View{}).Image.Bounds().Dx() != 30 {
			t.Errorf("%s: %v", name, err)
		}
	}
	if err := l.Close(); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(l.tempFiles.dir); l.tempFiles.dir == "" || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("temporary folder %q: %v", l.tempFiles.dir, err)
	}
}
