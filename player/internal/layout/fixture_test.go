package layout

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

func px(v float64) smil.Length  { return smil.Length{Value: v, Unit: smil.Pixels} }
func pct(v float64) smil.Length { return smil.Length{Value: v, Unit: smil.Percent} }

func rect(x, y, w, h float64) render.Rect { return render.Rect{X: x, Y: y, W: w, H: h} }

func box(x, y, w, h float64) smil.Box {
	return smil.Box{Left: px(x), Top: px(y), Width: px(w), Height: px(h)}
}

func build(root smil.RootLayout, regions ...*smil.Region) *Layout {
	return New(&smil.Document{Layouts: []*smil.Layout{{Root: root, Regions: regions}}}, nil)
}

func picture(region string, w, h int) Item {
	return Item{Element: &smil.Element{Media: &smil.Media{Region: region}}, Size: image.Pt(w, h)}
}

// placeIn places item in region, named "r", on a canvas of 200x100.
func placeIn(t *testing.T, region smil.Region, item Item) Placement {
	t.Helper()
	region.ID = "r"
	got := build(smil.RootLayout{}, &region).Arrange(image.Pt(200, 100), []Item{item}, Overrides{})
	if len(got) != 1 {
		t.Fatalf("got %d placements, want 1", len(got))
	}
	return got[0]
}

const root200x100 = `<root-layout width="200" height="100"/>`

// fixture is a parsed document with its layout.
type fixture struct {
	*Layout
	doc *smil.Document
}

// parse reads the content of a layout and of a par. Every test attribute is false.
func parse(t *testing.T, layout, media string) fixture {
	t.Helper()
	return parseHead(t, "<layout>"+layout+"</layout>", media)
}

func parseHead(t *testing.T, head, media string) fixture {
	t.Helper()
	text := `<smil xmlns="http://www.w3.org/ns/SMIL"><head>` + head + `</head><body><par>` + media + `</par></body></smil>`
	doc, diagnostics := smil.Parse([]byte(text), smil.Options{})
	if doc == nil {
		t.Fatal(diagnostics)
	}
	return fixture{Layout: New(doc, func(*smil.Tests) bool { return false }), doc: doc}
}

// media returns the media objects in document order.
func (f fixture) media() (objects []*smil.Element) {
	for _, e := range f.doc.Elements {
		if e.Media != nil {
			objects = append(objects, e)
		}
	}
	return objects
}

// items returns each media object as a picture of 40x20. They begin a second apart.
func (f fixture) items() (items []Item) {
	for i, e := range f.media() {
		items = append(items, Item{Element: e, Size: image.Pt(40, 20), Begin: time.Duration(i) * time.Second})
	}
	return items
}

func (f fixture) arrange(o Overrides) []Placement { return f.Arrange(f.Canvas(nil), f.items(), o) }

// onlyItem returns the placement of the one media object.
func (f fixture) onlyItem(t *testing.T, o Overrides) Placement {
	t.Helper()
	var found []Placement
	for _, p := range f.arrange(o) {
		if p.Item != background {
			found = append(found, p)
		}
	}
	if len(found) != 1 {
		t.Fatalf("got %d placed items, want 1", len(found))
	}
	return found[0]
}

// animate returns the overrides in which change has been made to a region.
func (f fixture) animate(name string, change func(*smil.Region)) Overrides {
	written := f.Regions(name)[0]
	animated := *written
	change(&animated)
	return Overrides{Regions: map[*smil.Region]*smil.Region{written: &animated}}
}

// describe lists placements as NAME@CLIP, where a name is an item's index, a
// title, "image" or a background's colour.
func describe(placements []Placement) string {
	var words []string
	for _, p := range placements {
		words = append(words, fmt.Sprintf("%s@%v,%v,%v,%v", nameOf(p), p.Clip.X, p.Clip.Y, p.Clip.W, p.Clip.H))
	}
	return strings.Join(words, " ")
}

func nameOf(p Placement) string {
	switch {
	case p.Item != background:
		return fmt.Sprint(p.Item)
	case p.Decor != nil && p.Decor.BackgroundImage != nil:
		return "image"
	case p.Decor != nil:
		return p.Decor.Title
	}
	return hex(p.Color)
}

// hex leaves out the opacity of an opaque colour.
func hex(c color.NRGBA) string {
	return strings.TrimSuffix(fmt.Sprintf("%x", []byte{c.R, c.G, c.B, c.A}), "ff")
}
