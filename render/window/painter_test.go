//go:build linux

package window

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"strings"
	"testing"
	"time"

	"smilplay/render"
)

type namedScene struct {
	name      string
	tolerance int // per channel
	show      func() *render.Scene
}

// pattern has smooth waves in red, a one-pixel chequer in green and a ramp in blue.
func pattern(r image.Rectangle, translucent bool) *image.NRGBA {
	m := image.NewNRGBA(r)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			wave := 128 + 127*math.Sin(20*float64(x)/float64(r.Dx()))
			c := color.NRGBA{byte(wave), byte((x + y) & 1 * 255), byte(255 * (y - r.Min.Y) / r.Dy()), 255}
			if translucent {
				c.A = byte(x * 5)
			}
			m.SetNRGBA(x, y, c)
		}
	}
	return m
}

// testVideo is planar BT.601 video, whose colours are those of the picture that it embeds.
type testVideo struct {
	image.Image
	planes *image.YCbCr
}

func (v *testVideo) Planes() (planes *image.YCbCr, red, blue float32) { return v.planes, 0.299, 0.114 }

// videoPattern has a one-pixel chequer in luma, and a ramp in each chroma.
func videoPattern(w, h int) *testVideo {
	m := image.NewRGBA(image.Rect(0, 0, w, h))
	planes := image.NewYCbCr(m.Rect, image.YCbCrSubsampleRatio420)
	for y := range h {
		for x := range w {
			luma, blue, red := 90+(x+y)&1*70, 100+x/2*112/w, 100+y/2*112/h
			c := planes.COffset(x, y)
			planes.Y[planes.YOffset(x, y)], planes.Cb[c], planes.Cr[c] = byte(luma), byte(blue), byte(red)
			l, b, r := 1.164*float64(luma-16)+0.5, float64(blue-128), float64(red-128)
			m.SetRGBA(x, y, color.RGBA{byte(l + 1.596*r), byte(l - 0.392*b - 0.813*r), byte(l + 2.017*b), 255})
		}
	}
	return &testVideo{m, planes}
}

func testScenes() []namedScene {
	rect := func(x, y, w, h float64) render.Rect { return render.Rect{X: x, Y: y, W: w, H: h} }
	all := rect(0, 0, screenWidth, screenHeight)
	place := func(m image.Image, target render.Rect, opacity float64) render.Layer {
		return render.Layer{Image: m, Source: render.RectOf(m.Bounds()), Target: target, Clip: all, Opacity: opacity}
	}
	flat := func(c color.NRGBA, target render.Rect) render.Layer {
		return render.Layer{Color: c, Target: target, Clip: all, Opacity: 1}
	}
	scene := func(w, h int, layers ...render.Layer) func() *render.Scene {
		return func() *render.Scene {
			return &render.Scene{Width: w, Height: h, Background: color.NRGBA{20, 60, 90, 255}, Layers: layers}
		}
	}
	small, glass := pattern(image.Rect(5, 7, 69, 55), false), pattern(image.Rect(0, 0, 50, 50), true)
	large, long := pattern(image.Rect(0, 0, 900, 600), false), pattern(image.Rect(0, 0, 40000, 8), false)
	part, strip := place(small, rect(10.3, 10.6, 300, 200), 1), place(long, rect(-30000, 20, 40000, 8), 1)
	part.Source, part.Clip = rect(20, 20, 9, 7), rect(30.5, 0, 250, 180.25)
	video := image.NewRGBA(image.Rect(0, 0, 64, 48))
	frame := func(revision uint64, from image.Image) func() *render.Scene {
		return func() *render.Scene {
			draw.Draw(video, video.Rect, from, from.Bounds().Min, draw.Src)
			l := place(video, all, 1)
			l.Revision = revision
			return scene(400, 300, l)()
		}
	}
	red, green := color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 255, 0, 128}
	wiped := func(l render.Layer, kind string, w render.Wipe) render.Layer {
		w.Shape, _, _ = render.FindWipe(kind, "")
		w.Bounds = l.Target
		l.Wipes = [2]render.Wipe{w, l.Wipes[0]}
		return l
	}
	star := func(progress float64) func() *render.Scene {
		return scene(400, 300, flat(red, all), wiped(place(small, all, 1), "starWipe", render.Wipe{Progress: progress}))
	}
	return []namedScene{
		{"bars above and below", 1, scene(200, 100, flat(red, rect(-5, -5, 50, 500)))},
		{"copies", 0, scene(400, 300, place(small, rect(3, 4, 64, 48), 1), place(large, rect(100, -50, 900, 600), 1))},
		{"cut pixels", 2, scene(400, 300, flat(red, rect(1.5, 2.25, 90.1, 80.3)), flat(green, rect(40.2, 9, 0.5, 200)),
			place(small, rect(100.4, 100.7, 64, 48), 1))},
		{"part, enlarged and clipped", 2, scene(400, 300, part)},
		{"opacity", 3, scene(400, 300, place(small, all, 1), place(glass, rect(9, 9, 170, 170), 1),
			place(glass, rect(200, 9, 50, 50), 0.6), place(small, rect(150, 150, 99, 99), 0.3))},
		{"shrunk", 2, scene(400, 300, place(large, rect(0, 0, 250, 160), 1), place(small, rect(260, 9, 47, 90), 1))},
		{"shrunk a lot", 6, scene(400, 300, place(large, rect(7, 7, 71, 47), 1), place(large, rect(100, 7, 200, 30), 1))},
		{"larger than a texture", 6, scene(400, 300, strip, place(long, rect(0, 100, 400, 8), 1))},
		{"bars at the sides", 2, scene(70, 110, flat(red, rect(0, 0, 33, 50)), place(small, rect(33, 0, 37, 50), 1))},
		{"a frame", 2, frame(1, small)},
		{"the next frame in the same image", 2, frame(2, large)},
		{"planar video", 1, scene(400, 300, place(videoPattern(401, 201), rect(-3, 5, 401, 201), 1))},
		{"planar video, resampled and wiped", 3, scene(400, 300,
			place(videoPattern(64, 48), rect(0.5, 3, 190, 140), 0.7), place(videoPattern(300, 200), rect(200, 3, 130, 90), 1),
			wiped(place(videoPattern(64, 48), rect(9, 200, 64, 48), 1), "starWipe", render.Wipe{Progress: 0.5}))},
		{"planar video, shrunk a lot", 6, scene(400, 300, place(videoPattern(600, 400), rect(7, 7, 60, 40), 1))},
		{"a wipe", 3, star(0.3)},
		{"the same wipe later", 3, star(0.5)},
		{"wipes on every filter", 3, scene(400, 300,
			wiped(flat(green, rect(3.5, 2.25, 121, 90)), "clockWipe", render.Wipe{Progress: 0.4, Inverted: true, HorzRepeat: 3}),
			wiped(place(small, rect(131, 7, 64, 48), 1), "spiralWipe", render.Wipe{Progress: 0.6, Reverse: true}),
			wiped(place(large, rect(-20, 120, 250, 160), 0.8), "veeWipe", render.Wipe{Progress: 0.5, Border: 30, Edge: render.EdgeBlend}),
			wiped(flat(red, rect(240, 9, 150, 99)), "eyeWipe", render.Wipe{Progress: 0.4, Border: 5, Edge: render.EdgeOnly}))},
		{"two wipes on a layer", 3, scene(200, 100, wiped(wiped(place(glass, rect(9, 9, 170, 80), 1),
			"ellipseWipe", render.Wipe{Progress: 0.8}), "diagonalWipe", render.Wipe{Progress: 0.4, Inverted: true}))},
		{"absurd", 2, scene(400, 300, place(small, rect(-1e15, -1e15, 1e300, 1e300), 1), flat(red, rect(math.NaN(), 0, 9, 9)))},
		{"nothing", 0, func() *render.Scene { return &render.Scene{} }},
	}
}

// softwarePicture is a black screen, with s in a window at its top left.
func softwarePicture(s *render.Scene, window image.Point) *image.RGBA {
	m := image.NewRGBA(image.Rect(0, 0, screenWidth, screenHeight))
	draw.Draw(m, m.Rect, image.Black, image.Point{}, draw.Src)
	if s.Width > 0 {
		v := view{canvas: image.Pt(s.Width, s.Height), screen: window}
		render.Paint(m.SubImage(v.pictureBounds()).(*image.RGBA), s)
	}
	return m
}

func largestDifference(a, b *image.RGBA) (difference int, at image.Point) {
	for i := range a.Pix {
		if d := int(max(a.Pix[i], b.Pix[i]) - min(a.Pix[i], b.Pix[i])); d > difference {
			difference, at = d, image.Pt(i%a.Stride/4, i/a.Stride)
		}
	}
	return difference, at
}

func (d desktop) awaitScene(c namedScene, window image.Point) {
	d.t.Helper()
	want, deadline := softwarePicture(c.show(), window), time.Now().Add(testTimeout)
	for {
		difference, at := largestDifference(d.screenshot(), want)
		if difference <= c.tolerance {
			return
		}
		if time.Now().After(deadline) {
			d.t.Fatalf("%s in %v: off by %d at %v", c.name, window, difference, at)
		}
		time.Sleep(20 * time.Millisecond)
	}
}

func TestWindowMatchesSoftwarePainter(t *testing.T) {
	for name, c := range map[string]struct {
		setup
		shares, exact bool // frames go through shared memory; the software painter makes them
	}{
		"gpu":                        {setup{renderer: "gpu"}, false, false},
		"auto with software OpenGL":  {setup{}, true, true},
		"auto with a GPU":            {setup{openGLName: "Radeon"}, false, false},
		"auto with no shared memory": {setup{noSharedMemory: true}, false, false},
		"cpu with a GPU":             {setup{renderer: "cpu", openGLName: "Radeon"}, true, true},
		"cpu with no shared memory":  {setup{renderer: "cpu", noSharedMemory: true}, false, true},
	} {
		t.Run(name, func(t *testing.T) {
			d := c.open(t)
			for i, scene := range testScenes() {
				fmt.Fprintln(d.handleInput, i)
				if c.exact {
					scene.tolerance = 0
				}
				d.awaitScene(scene, image.Pt(screenWidth, screenHeight))
			}
			if shares := strings.Contains(d.run("xwininfo", "-children", "-name", "script"), "1 child:"); shares != c.shares {
				t.Errorf("a child window shows the frames: %v", shares)
			}
			d.handleInput.Close()
			d.expect("returned true false")
		})
	}
}

func TestThePictureFollowsTheWindow(t *testing.T) {
	withBothRenderers(t, func(t *testing.T, s setup) {
		s.dpi = 144 // Most sizes are then no whole number of Ebitengine's pixels.
		d, scene := s.open(t, "windowed"), testScenes()[0]
		scene.tolerance = 2
		d.xdotool("mousemove 399 299 sleep 1")
		for _, size := range []image.Point{{301, 200}, {250, 281}} {
			d.xdotool(fmt.Sprintf("search --name script windowsize %d %d windowmove 0 0", size.X, size.Y))
			d.awaitScene(scene, d.windowSize())
		}
		// The server keeps nothing of a window that is hidden.
		d.xdotool("search --name script windowunmap --sync windowmap --sync windowmove 0 0")
		d.awaitScene(scene, d.windowSize())
	})
}

// windowSize gives Ebitengine time to round a new size in its own way.
func (d desktop) windowSize() (size image.Point) {
	_, geometry, _ := strings.Cut(d.run("xdotool", "sleep", "0.5", "search", "--name", "script", "getwindowgeometry"), "Geometry:")
	if _, err := fmt.Sscanf(geometry, " %dx%d", &size.X, &size.Y); err != nil {
		d.t.Fatal(err)
	}
	return size
}
