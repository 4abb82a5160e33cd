package player

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/media"
)

// The sizes of document that are compared, in elements.
const smallDocument, hugeDocument = 10_000, 100_000

// A shape makes a body of n elements that shows a picture for a second in turn,
// red and blue by turns.
type shape struct {
	name string
	// each is how many elements a second takes.
	each        int
	open, close string
	item        func(i int, src string) string
}

func shapes() []shape {
	return []shape{
		{"slides", 1, "<seq>", "</seq>", func(_ int, src string) string {
			return fmt.Sprintf(`<img src="%s" region="l" dur="1s"/>`, src)
		}},
		{"pars", 3, "<seq>", "</seq>", func(_ int, src string) string {
			return fmt.Sprintf(`<par><img src="%s" region="l" dur="1s"/><img src="lime.png" region="r" dur="1s"/></par>`, src)
		}},
		{"staggered", 1, "<par>", "</par>", func(i int, src string) string {
			return fmt.Sprintf(`<img src="%s" region="l" begin="%ds" dur="1s"/>`, src, i)
		}},
		{"chain", 1, "<par>", "</par>", func(i int, src string) string {
			begin := "0s"
			if i > 0 {
				begin = fmt.Sprintf("e%d.end", i-1)
			}
			return fmt.Sprintf(`<img xml:id="e%d" src="%s" region="l" begin="%s" dur="1s"/>`, i, src, begin)
		}},
	}
}

func colourAt(t time.Duration) string { return []string{"red", "blue"}[t/time.Second%2] }

// write returns the path of a document of n elements.
func (s shape) write(tb testing.TB, n int) string {
	var body strings.Builder
	for i := range max(1, n/s.each) {
		body.WriteString(s.item(i, colourAt(time.Duration(i)*time.Second)+".png") + "\n")
	}
	return writeMain(tb, page(smil3, "", s.open+body.String()+s.close))
}

// late returns a time nine tenths of the way through a document of n elements.
func (s shape) late(n int) time.Duration { return time.Duration(n/s.each*9/10) * time.Second }

func writeMain(tb testing.TB, text string) string {
	return filepath.Join(folder(tb, files{"main.smil": text}), "main.smil")
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func openPath(tb testing.TB, path string) *Presentation {
	p, err := Open(tb.Context(), path, Options{Report: func(d Diagnostic) { tb.Error(d) }})
	must(tb, err)
	tb.Cleanup(func() { _ = p.Close() })
	return p
}

func eachShape(b *testing.B, run func(*testing.B, shape)) {
	for _, s := range shapes() {
		b.Run(s.name, func(b *testing.B) { run(b, s) })
	}
}

// cost is the time that work takes, in milliseconds, and the megabytes that it allocates.
type cost struct{ ms, mb float64 }

func (c *cost) add(work func()) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	work()
	c.ms += time.Since(start).Seconds() * 1e3
	runtime.ReadMemStats(&after)
	c.mb += float64(after.TotalAlloc-before.TotalAlloc) / 1e6
}

// growth reports what work costs on a huge document, and against a small one.
func growth(b *testing.B, s shape, work func(path string)) {
	smallPath, hugePath := s.write(b, smallDocument), s.write(b, hugeDocument)
	var small, huge cost
	for b.Loop() {
		small.add(func() { work(smallPath) })
		huge.add(func() { work(hugePath) })
	}
	b.ReportMetric(huge.ms/float64(b.N), "ms")
	b.ReportMetric(huge.mb/float64(b.N), "MB")
	b.ReportMetric(huge.ms/small.ms, "x-time")
	b.ReportMetric(huge.mb/small.mb, "x-memory")
}

func BenchmarkHugeTimeline(b *testing.B) {
	eachShape(b, func(b *testing.B, s shape) {
		growth(b, s, func(path string) {
			p, err := Open(b.Context(), path, Options{})
			must(b, err)
			defer p.Close()
			if timeline, err := p.Timeline(b.Context(), ToEnd); err != nil || timeline.Duration == nil {
				b.Fatal("the timeline has no end: ", err)
			}
		})
	})
}

func BenchmarkHugeCheck(b *testing.B) {
	eachShape(b, func(b *testing.B, s shape) {
		growth(b, s, func(path string) { Check(b.Context(), path, Options{}) })
	})
}

// awaitColour returns when the player shows a colour on the left, as a window would learn of it.
func awaitColour(tb testing.TB, p *Player, want string) {
	for timeout := time.After(30 * time.Second); nameOf(paint(p).RGBAAt(50, 50)) != want; {
		select {
		case <-p.Changed():
		case <-timeout:
			tb.Fatalf("gave up waiting for %s", want)
		}
	}
}

// playPaused returns a player that shows the first picture of a document, which is red.
func playPaused(tb testing.TB, path string) *Player {
	p := NewPlayer(tb.Context(), Desktop{Silent: true}, func(Diagnostic) {})
	presentation, err := Open(tb.Context(), path, Options{})
	must(tb, err)
	p.Load(presentation)
	p.SetPaused(true)
	awaitColour(tb, p, "red")
	return p
}

func BenchmarkHugeFirstPicture(b *testing.B) {
	eachShape(b, func(b *testing.B, s shape) {
		paths := []string{s.write(b, 1), s.write(b, hugeDocument)}
		var costs [2]cost
		for b.Loop() {
			for i, path := range paths {
				var p *Player
				costs[i].add(func() { p = playPaused(b, path) })
				p.Close()
			}
		}
		b.ReportMetric((costs[1].ms-costs[0].ms)/float64(b.N), "ms-later")
	})
}

// BenchmarkHugeStep times a move to the next picture, and the copy of the stage
// that input takes, late in a document.
func BenchmarkHugeStep(b *testing.B) {
	const steps, clones = 300, 5
	eachShape(b, func(b *testing.B, s shape) {
		var step, clone [2]cost
		for i, n := range []int{smallDocument, hugeDocument} {
			start := openPath(b, s.write(b, n)).newStage(b.Context())
			start.Advance(s.late(n))
			for range b.N {
				stage, composer := start.Clone(b.Context()), stillComposer()
				step[i].add(func() {
					for range steps {
						stage.Advance(stage.Now() + time.Second)
						stage.Frame(composer)
					}
				})
				clone[i].add(func() {
					for range clones {
						stage.Clone(b.Context())
					}
				})
			}
		}
		b.ReportMetric(step[1].ms*1e3/steps/float64(b.N), "µs/step")
		b.ReportMetric(step[1].ms/step[0].ms, "x-step")
		b.ReportMetric(clone[1].ms/clones/float64(b.N), "ms/clone")
		b.ReportMetric(clone[1].ms/clone[0].ms, "x-clone")
	})
}

// seek times a player from SeekTo to the picture, which must differ from the one before.
func (c *cost) seek(b *testing.B, p *Player, to time.Duration) {
	c.add(func() {
		p.SeekTo(to)
		awaitColour(b, p, colourAt(to))
	})
}

func BenchmarkSeekLoop(b *testing.B) {
	const year, rounds = 365 * 24 * time.Hour, 10
	p := playPaused(b, writeMain(b, page(smil3, "", `<par><audio src="ramp.wav" repeatCount="indefinite"/>
		<seq repeatCount="indefinite"><img src="red.png" region="l" dur="1s"/><img src="blue.png" region="l" dur="1s"/></seq></par>`)))
	defer p.Close()
	var near, far, back cost
	for b.Loop() {
		for range rounds {
			near.seek(b, p, time.Minute+time.Second)
			back.seek(b, p, 0)
			far.seek(b, p, year+time.Second)
			back.seek(b, p, 0)
		}
	}
	b.ReportMetric(near.ms/rounds/float64(b.N), "ms/minute")
	b.ReportMetric(far.ms/rounds/float64(b.N), "ms/year")
	b.ReportMetric(far.ms/near.ms, "x-year")
}

// BenchmarkHugeSeek goes from the start to late in a document, and then a little on and back.
func BenchmarkHugeSeek(b *testing.B) {
	eachShape(b, func(b *testing.B, s shape) {
		p := playPaused(b, s.write(b, hugeDocument))
		defer p.Close()
		// This is just before a checkpoint, which is the worst place.
		late := (s.late(hugeDocument) * 24 / 25).Truncate(2*time.Second) + time.Second
		var far, on, back, home cost
		time.Sleep(2 * time.Second) // A viewer looks at the picture first.
		for b.Loop() {
			far.seek(b, p, late)
			on.seek(b, p, late+5*time.Second)
			back.seek(b, p, late)
			home.seek(b, p, 0)
		}
		b.ReportMetric(far.ms/float64(b.N), "ms/far")
		b.ReportMetric(on.ms/float64(b.N), "ms/on")
		b.ReportMetric(back.ms/float64(b.N), "ms/back")
		b.ReportMetric(home.ms/float64(b.N), "ms/home")
		b.ReportMetric(heapInUse(), "MB-held")
	})
}

func heapInUse() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6
}

// writePhoto writes a 720p picture with gradients and some grain.
func writePhoto(b *testing.B, path string, seed int) {
	picture := image.NewRGBA(image.Rect(0, 0, 1280, 720))
	for y := range 720 {
		for x := range 1280 {
			picture.SetRGBA(x, y, color.RGBA{uint8(x/5 + 80*seed), uint8(y/3 + x*y%7), uint8((x + y*seed) / 8), 255})
		}
	}
	var data bytes.Buffer
	must(b, (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&data, picture))
	must(b, os.WriteFile(path, data.Bytes(), 0o644))
}

// BenchmarkExport sets Export against the same encoder fed frames painted beforehand.
func BenchmarkExport(b *testing.B) {
	const slides, length = 3, 6 * time.Second
	var body strings.Builder
	for i := range slides {
		fmt.Fprintf(&body, `<img src="%d.png" dur="2s" fill="transition" transIn="fade"/>`, i)
	}
	path := writeMain(b, smil3+`<head><layout><root-layout width="1280" height="720"/></layout>
		<transition xml:id="fade" type="fade" dur="0.7s"/></head><body>`+body.String()+`</body></smil>`)
	dir := filepath.Dir(path)
	for i := range slides {
		writePhoto(b, filepath.Join(dir, fmt.Sprint(i, ".png")), i)
	}
	p, video := openPath(b, path), Video{Until: ToEnd, Size: image.Pt(1280, 720)}
	movie := video.movie(filepath.Join(dir, "out.mp4"), length)
	frames := framesOf(b, p, movie, length)
	silence := make([]float32, 2*samplesIn(frameTime(1, movie.FPS)))
	var export, bare cost
	for b.Loop() {
		export.add(func() { must(b, p.Export(b.Context(), movie.Path, video)) })
		bare.add(func() {
			must(b, media.Encode(b.Context(), movie, func(encoder media.Encoder) error {
				for _, frame := range frames {
					must(b, encoder.Frame(frame, true))
					must(b, encoder.Sound(silence))
				}
				return nil
			}))
		})
	}
	b.ReportMetric(export.ms/float64(b.N), "ms")
	b.ReportMetric(export.ms/bare.ms, "x-ffmpeg")
}

func framesOf(b *testing.B, p *Presentation, movie media.Movie, length time.Duration) (frames []*image.RGBA) {
	f := newFramePainter(b.Context(), p.newStage(b.Context()), length, movie.Size, movie.Size)
	defer f.projector.Close()
	f.fit(movie.Size)
	var last *image.RGBA
	for n := range movie.Frames {
		if f.paint(b.Context(), frameTime(n, movie.FPS)) {
			last = &image.RGBA{Pix: slices.Clone(f.picture.Pix), Stride: f.picture.Stride, Rect: f.picture.Rect}
		}
		frames = append(frames, last)
	}
	return frames
}
