package media

import (
	"context"
	"fmt"
	"image"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// chapter takes a second to lay out. Its picture is as wide as its last layout.
type chapter struct{ width atomic.Int64 }

func (*chapter) Info() Info                          { return Info{Visible: true, Flows: true} }
func (*chapter) Load(context.Context) (int64, error) { return 0, nil }
func (*chapter) Unload()                             {}
func (*chapter) Size(v View) image.Point             { return v.Box }
func (c *chapter) LaidOut(v View) bool               { return c.width.Load() == int64(v.Box.X) }

func (c *chapter) LayOut(ctx context.Context, v View) {
	if pause(ctx, time.Second) == nil {
		c.width.Store(int64(v.Box.X))
	}
}

func (c *chapter) Draw(View) Picture {
	if width := int(c.width.Load()); width > 0 {
		return Picture{Image: image.Black, Covers: image.Rect(0, 0, width, 1)}
	}
	return Picture{}
}

func chapterCue(begin time.Duration) Cue {
	d := &chapter{}
	c := plainCue(&Object{info: d.Info(), drawing: d}, begin, time.Minute, 0)
	c.View.Box.X = 100
	return c
}

func TestLongTextIsLaidOutBeforeItIsDue(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		first, next := chapterCue(0), chapterCue(2*time.Second)
		p.Extend(time.Minute, []Cue{first, next})
		synctest.Wait()
		if p.Ready(0) {
			t.Error("it is ready with no layout")
		}
		time.Sleep(1100 * msec)
		if _, final := p.Picture(next.Object, next.View); !final || !p.Ready(0) || len(p.Changed()) == 0 {
			t.Error("they have not both been laid out, or nobody was told")
		}
	})
}

func TestLastLayoutShowsUntilTheNextIsThere(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		c := chapterCue(0)
		if picture, err := p.Await(t.Context(), c.Object, c.View); err != nil || picture.Covers.Dx() != 100 {
			t.Fatalf("Await gave %v, %v", picture.Covers, err)
		}
		c.View.Box.X = 50
		asked := time.Now()
		if picture, final := p.Picture(c.Object, c.View); final || picture.Pending || picture.Covers.Dx() != 100 || time.Since(asked) > 0 {
			t.Errorf("after %v: got %+v, final %v", time.Since(asked), picture, final)
		}
		if picture, err := p.Await(t.Context(), c.Object, c.View); err != nil || picture.Covers.Dx() != 50 {
			t.Errorf("Await gave %v, %v", picture.Covers, err)
		}
		p.Picture(c.Object, View{Box: image.Pt(70, 1)})
		asked = time.Now()
		p.Close()
		if time.Since(asked) > 0 {
			t.Error("Close waited for a layout")
		}
	})
}

// longTexts writes nearly 2 MB in each format, and returns the files.
func longTexts(tb testing.TB) (paths []string) {
	const sentence = "The morning train passes under the window, and the harbour lights go out slowly. "
	for name, section := range map[string]string{
		"a.txt":  "Part %d\n\n" + strings.Repeat(sentence, 4) + "\n" + strings.Repeat(sentence+"\n", 4),
		"a.md":   "## Part %d\n\n" + strings.Repeat(sentence, 4) + "*So* it goes.\n\n" + strings.Repeat("- "+sentence+"\n", 4) + "\n",
		"a.html": "<h2>Part %d</h2><p>" + strings.Repeat(sentence, 4) + "<i>So</i> it goes.<ul>" + strings.Repeat("<li>"+sentence, 4) + "</ul>\n",
	} {
		var text strings.Builder
		for i := 0; text.Len() < 2_000_000; i++ {
			fmt.Fprintf(&text, section, i)
		}
		paths = append(paths, filepath.Join(tb.TempDir(), name))
		if err := os.WriteFile(paths[len(paths)-1], []byte(text.String()), 0o644); err != nil {
			tb.Fatal(err)
		}
	}
	return paths
}

// showBothEnds draws the first and the last screen of a text. It returns how many megabytes that
// allocates, and how many stay in use.
func showBothEnds(tb testing.TB, path string) (allocated, held float64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	library, p := NewLibrary(Options{}), NewProjector()
	defer library.Close()
	defer p.Close()
	o, err := library.Open(tb.Context(), &url.URL{Scheme: "file", Path: filepath.ToSlash(path)}, "")
	if err != nil {
		tb.Fatal(err)
	}
	view := View{Box: image.Pt(640, 480), Visible: image.Rect(0, 0, 640, 480), Scale: 1}
	for range 2 {
		if picture, err := p.Await(tb.Context(), o, view); err != nil || !view.Visible.In(picture.Covers) {
			tb.Fatalf("%s: got %v for %v, %v", path, picture.Covers, view.Visible, err)
		}
		view.Visible = view.Visible.Add(image.Pt(0, p.Size(o, view).Y-480))
	}
	runtime.GC()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc-before.TotalAlloc) / 1e6, (float64(after.HeapAlloc) - float64(before.HeapAlloc)) / 1e6
}

func TestLongTextTakesLittleMemory(t *testing.T) {
	for _, path := range longTexts(t) {
		most := map[string][2]float64{".txt": {30, 15}, ".md": {150, 45}, ".html": {150, 45}}[filepath.Ext(path)]
		if allocated, held := showBothEnds(t, path); allocated > most[0] || held > most[1] {
			t.Errorf("%s allocates %.0f MB and holds %.0f MB, want at most %v", filepath.Base(path), allocated, held, most)
		}
	}
}

func BenchmarkLongText(b *testing.B) {
	for _, path := range longTexts(b) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			var allocated, held float64
			for b.Loop() {
				allocated, held = showBothEnds(b, path)
			}
			b.ReportMetric(allocated, "MB")
			b.ReportMetric(held, "MB-held")
		})
	}
}
