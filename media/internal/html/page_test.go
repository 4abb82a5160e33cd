package html

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"io/fs"
	"strings"
	"testing"

	"smilplay/media/internal/page"
	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// swatch is a green picture of 100 by 50 pixels.
type swatch struct{ track.Drawing }

func (swatch) Info() track.Info                    { return track.Info{Width: 100, Height: 50} }
func (swatch) Load(context.Context) (int64, error) { return 0, nil }
func (swatch) Unload()                             {}
func (swatch) Draw(track.View) track.Picture {
	img := image.NewRGBA(image.Rect(0, 0, 100, 50))
	draw.Draw(img, img.Rect, image.NewUniform(color.RGBA{G: 255, A: 255}), image.Point{}, draw.Src)
	return track.Picture{Image: img}
}

func loadResult(t testing.TB, fonts *typeset.Fonts, result Result) *page.Drawing {
	t.Helper()
	d := page.New(result.Document, fonts, func(_ context.Context, source string) (track.Drawing, error) {
		if source != "green" {
			return nil, fs.ErrNotExist
		}
		return swatch{}, nil
	})
	if _, err := d.Load(t.Context()); err != nil {
		t.Fatal(err)
	}
	return d
}

func load(t testing.TB, text string) *page.Drawing {
	t.Helper()
	return loadResult(t, &typeset.Fonts{}, mustRead(t, text))
}

func count(p track.Picture, within image.Rectangle, want color.RGBA) (n int) {
	for y := within.Min.Y; y < within.Max.Y; y++ {
		for x := within.Min.X; x < within.Max.X; x++ {
			if p.Image.At(x, y-p.Covers.Min.Y) == want {
				n++
			}
		}
	}
	return n
}

func TestLayout(t *testing.T) {
	const cells = "<table width=100% cellspacing=0 cellpadding=0>"
	view := track.View{Box: image.Pt(416, 300)} // The margins are 8 pixels.
	for text, want := range map[string]image.Rectangle{
		"<div id=x style='height:10px;width:50%;margin:auto'></div>":                                 image.Rect(108, 8, 308, 18),
		"<p style='height:10px;margin:20px'><div style='margin-top:30px'><p id=x style=height:10px>": image.Rect(8, 48, 408, 58),
		"<p style=line-height:1><img id=x src=green>":                                                image.Rect(8, 8, 108, 58),
		"<center><img id=x src=green height=100>":                                                    image.Rect(108, 8, 308, 108),
		"<img id=x src=green width=800>":                                                             image.Rect(8, 8, 408, 208),
		"<img id=x src=green width=50%>":                                                             image.Rect(8, 8, 208, 108),
		cells + "<tr><td width=25% height=30><td id=x>a":                                             image.Rect(108, 8, 408, 38),
		cells + "<tr><td width=100 rowspan=2 id=x><td height=30>a<tr><td height=30>":                 image.Rect(8, 8, 108, 68),
		cells + "<tr><td width=100 rowspan=9><td height=30>a<tr><td id=x colspan=9 height=30>":       image.Rect(108, 38, 408, 68),
		"<div dir=rtl>" + cells + "<tr><td id=x width=100 height=30><td>a":                           image.Rect(308, 8, 408, 38),
		"<div style=height:40px></div><a name=x></a>a":                                               image.Rect(8, 48, 408, 49),
	} {
		if got, _ := load(t, text).Locate(view, "x"); got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestColours(t *testing.T) {
	white, black := color.RGBA{255, 255, 255, 255}, color.RGBA{A: 255}
	for _, c := range []struct {
		page     string
		backdrop color.RGBA
		want     color.RGBA
		present  bool
	}{
		{"█", black, white, true},
		{"█", white, black, true},
		{"<body bgcolor=white>█", black, black, true},
		{"<body text=black>█", black, black, false},
		{"<body text=black>█", white, black, true},
		{"<body text=black bgcolor=navy>█", black, black, true},
		{"<img src=green>", black, color.RGBA{G: 255, A: 255}, true},
		{"<img src=missing alt=█>", black, white, true},
	} {
		p := load(t, c.page).Draw(track.View{Box: image.Pt(200, 100), Backdrop: color.NRGBA(c.backdrop)})
		if got := count(p, p.Covers, c.want) > 50; got != c.present {
			t.Errorf("%s on %v: has %v is %v", c.page, c.backdrop, c.want, got)
		}
	}
}

func TestSpots(t *testing.T) {
	d := load(t, `<p id=p><a href=to title=T>one <b id=b>two</b> three four five six</a><p style=margin-top:900px id=far>a`)
	view := track.View{Box: image.Pt(150, 200)}
	got := ""
	for _, s := range d.Spots(view) {
		got += fmt.Sprintf("%s%s%s:%d ", s.ID, s.Href, s.Title, len(s.Boxes))
	}
	if want := "p:1 toT:2 b:1 "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if far, ok := d.Locate(view, "far"); !ok || far.Min.Y < 200 || far.Max.Y > d.Size(view).Y {
		t.Errorf("far is at %v of %v", far, d.Size(view))
	}
	d.Unload()
	if d.Spots(view) != nil || d.Draw(view).Image != nil {
		t.Error("an unloaded page still shows")
	}
}

func TestHighlight(t *testing.T) {
	d := load(t, `<body bgcolor=black text=white><p id=p><span id=a><b id=c>███</b></span> <span id=b>███</span>`)
	for highlight, want := range map[string]string{"": "", "missing": "", "a": "a", "b": "b", "p": "ab"} {
		view := track.View{Box: image.Pt(1000, 300), Reading: true, Highlight: highlight}
		got := ""
		for _, id := range []string{"a", "b"} {
			box, _ := d.Locate(view, id)
			if p := d.Draw(view); count(p, box, color.RGBA{255, 255, 255, 255}) == 0 && count(p, box, color.RGBA{0xff, 0xe5, 0x8a, 0xff}) > 0 {
				got += id
			}
		}
		if got != want {
			t.Errorf("highlighting %q marks %q, want %q", highlight, got, want)
		}
	}
}

// book has about 2,000 letters on each page.
func book(pages int) string {
	var text strings.Builder
	for i := range pages * 25 {
		if i%5 == 0 {
			text.WriteString("<p>")
		}
		fmt.Fprintf(&text, "<span id=s%d>The morning train passes under the window, and the harbour lights go out slowly.</span> ", i)
	}
	return text.String()
}

func TestScrollingReusesAStrip(t *testing.T) {
	d := load(t, book(5))
	at := func(y int) track.Picture {
		view := track.View{Box: image.Pt(600, 300), Visible: image.Rect(0, y, 600, y+300), Scale: 2, Reading: true}
		p := d.Draw(view)
		if !view.Visible.In(p.Covers) || p.Covers.Dy() > 600 || p.Image.Bounds().Size() != p.Covers.Size().Mul(2) {
			t.Errorf("at %d: %v covers %v", y, p.Image.Bounds(), p.Covers)
		}
		return p
	}
	if first := at(1000); at(1050).Image != first.Image || at(2000).Image == first.Image {
		t.Error("a strip must serve for a short scroll, and not for a long one")
	}
}

func TestLongPageIsLaidOutOnlyOnRequest(t *testing.T) {
	d := load(t, book(20))
	wide, narrow := track.View{Box: image.Pt(600, 300)}, track.View{Box: image.Pt(300, 300)}
	if d.Draw(wide).Image != nil || d.Size(wide) != wide.Box || d.Spots(wide) != nil || d.LaidOut(wide) {
		t.Error("it was laid out unasked")
	}
	d.LayOut(t.Context(), wide)
	if d.Draw(narrow).Image == nil || d.Size(narrow) != d.Size(wide) || d.LaidOut(narrow) {
		t.Error("the last layout does not stand in")
	}
	_, stale := d.Locate(narrow, "s499")
	last, found := d.Locate(wide, "s499")
	if stale || !found || last.Max.Y < d.Size(wide).Y-50 {
		t.Errorf("the last phrase is at %v of %v, and found in another layout: %v", last, d.Size(wide), stale)
	}
}

func TestMarkApartGivesTheSamePixels(t *testing.T) {
	d := load(t, `<div style="border:1px solid"><img src=green>`+book(1))
	for _, scale := range []float64{1, 1.69} {
		var first image.Image
		for _, id := range []string{"s6", "s1", "s0", "s24", "missing"} {
			view := track.View{Box: image.Pt(600, 300), Scale: scale, Reading: true, Highlight: id, MarkApart: true}
			apart := d.Draw(view)
			got := image.NewRGBA(apart.Image.Bounds())
			draw.Draw(got, got.Rect, apart.Image, image.Point{}, draw.Src)
			if apart.Mark != nil {
				draw.Draw(got, apart.Mark.Bounds().Add(apart.MarkAt), apart.Mark, image.Point{}, draw.Src)
			}
			first, view.MarkApart = cmp.Or(first, apart.Image), false
			if !bytes.Equal(got.Pix, d.Draw(view).Image.(*image.RGBA).Pix) || apart.Image != first {
				t.Errorf("%s at scale %v differs, or the page was painted again", id, scale)
			}
		}
	}
}

func BenchmarkBook(b *testing.B) {
	text := book(300)
	d := load(b, text)
	view := track.View{Box: image.Pt(960, 540), Scale: 2, Reading: true}
	d.LayOut(b.Context(), view)
	middle, _ := d.Locate(view, "s2500")
	view.Visible = image.Rectangle{Max: view.Box}.Add(image.Pt(0, middle.Min.Y-100))
	for name, step := range map[string]func(int){
		"load":      func(int) { load(b, text) },
		"layout":    func(i int) { d.LayOut(b.Context(), track.View{Box: image.Pt(500+i%50, 540)}) },
		"highlight": func(i int) { v := view; v.MarkApart, v.Highlight = true, fmt.Sprint("s", 2500+i%2); d.Draw(v) },
		"frame":     func(int) { d.Size(view); d.Draw(view); d.Spots(view); d.Locate(view, "s9") },
	} {
		b.Run(name, func(b *testing.B) {
			d.LayOut(b.Context(), view)
			step(49)
			for i := 0; b.Loop(); i++ {
				step(i)
			}
		})
	}
}

func FuzzPage(f *testing.F) {
	f.Add("<style>p>b.x,#x{font:9em a;margin:1% auto;border:thin solid}</style><p id=x dir=rtl>a<b class=x>b</b><img src=green width=9%><ol><li>c", uint8(200))
	f.Add("<table border><thead><tr id=x><td rowspan=0 colspan=3>a<td><table><td nowrap>b c</table><tbody><tr><th width=90%>", uint8(3))
	f.Add(`<?xml version="1.0"?><dtbook><list><li id="x"><a name="y"/>a</li></list></dtbook>`, uint8(0))
	f.Add("# x\n\n|a|\n|-|\n|![b](green)|\n\n> 1. `c`", uint8(90))
	fonts := &typeset.Fonts{}
	f.Fuzz(func(t *testing.T, text string, side uint8) {
		for _, read := range []func(context.Context, Source) (Result, error){Read, ReadMarkdown} {
			result, err := read(t.Context(), source(text))
			if err != nil {
				t.Fatal(err)
			}
			d := loadResult(t, fonts, result)
			view := track.View{Box: image.Pt(int(side), int(side)+1), Reading: side%2 == 1, Highlight: "x"}
			d.LayOut(t.Context(), view)
			size, p := d.Size(view), d.Draw(view)
			if size.X < view.Box.X || size.Y < view.Box.Y || p.Image == nil || !p.Covers.In(image.Rectangle{Max: size}) {
				t.Errorf("in %v the size is %v, and the picture covers %v", view.Box, size, p.Covers)
			}
		}
	})
}
