package layout

import (
	"image"
	"image/color"
	"strconv"
	"strings"
	"testing"
	"time"

	"smilplay/player/internal/smil"
)

func TestStacking(t *testing.T) {
	// A region's letter is its red value, which names its background in want.
	region := func(id byte, z int) *smil.Region {
		return &smil.Region{ID: string(id), ZIndex: z, BackgroundColor: color.NRGBA{R: id, A: 255}}
	}
	l := build(smil.RootLayout{}, region('t', 1), region('a', 0), region('b', 0), region('u', -1),
		&smil.Region{ID: "empty", Box: box(0, 0, -5, 5)}, &smil.Region{ID: "away", Box: box(500, 0, 5, 5)})
	item := func(region string, begin time.Duration, index int) Item {
		item := picture(region, 10, 10)
		item.Begin, item.Element.Index = begin, index
		return item
	}
	for _, c := range []struct {
		name  string
		items []Item
		want  string
	}{
		{"idle", nil, "uabt"},
		{"an idle background hides nothing of its level", []Item{item("a", 0, 0)}, "uba0t"},
		{"z-index first", []Item{item("t", 0, 0), item("a", 1, 1), item("u", 2, 2)}, "u2ba1t0"},
		{"then begin", []Item{item("a", 1, 0), item("b", 0, 1)}, "ub1a0t"},
		{"then text order", []Item{item("a", 0, 7), item("b", 0, 3)}, "ub1a0t"},
		{"a background stays behind its own media", []Item{item("a", 0, 0), item("b", 1, 1), item("a", 2, 2)}, "ua0b12t"},
		{"the default region is at level 0", []Item{item("", 0, 0)}, "uab0t"},
		{"sound does not raise a region", []Item{item("a", -1, 0), picture("b", 0, 0)}, "uba0t"},
		{"regions that cannot show", []Item{item("empty", 0, 0), item("away", 0, 1)}, "uabt"},
	} {
		var got strings.Builder
		for _, p := range l.Arrange(image.Pt(100, 100), c.items, Overrides{}) {
			if p.Item < 0 {
				got.WriteByte(p.Color.R)
			} else {
				got.WriteString(strconv.Itoa(p.Item))
			}
		}
		if got.String() != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got.String(), c.want)
		}
	}
}

func TestBackdropCompositesWhatIsBehind(t *testing.T) {
	white := color.NRGBA{255, 255, 255, 255}
	l := build(smil.RootLayout{BackgroundColor: smil.Some(color.NRGBA{B: 255, A: 255})},
		&smil.Region{BackgroundColor: color.NRGBA{R: 255, A: 51}},
		&smil.Region{BackgroundColor: white, Box: box(50, 0, 50, 50)},
		&smil.Region{BackgroundColor: white, ZIndex: 1})
	got := l.Arrange(image.Pt(100, 100), []Item{picture("", 10, 10)}, Overrides{})[2]
	if want := (color.NRGBA{R: 51, B: 204, A: 255}); got.Item != 0 || got.Backdrop != want {
		t.Errorf("got %+v, want backdrop %v", got, want)
	}
}

func BenchmarkArrange(b *testing.B) {
	var regions []*smil.Region
	var items []Item
	for i := range 20 {
		id := strconv.Itoa(i)
		regions = append(regions, &smil.Region{ID: id, Box: box(float64(i), 0, 50, 50), ZIndex: i % 3, BackgroundColor: black()})
		items = append(items, picture(id, 64, 48))
	}
	l := build(smil.RootLayout{}, regions...)
	for b.Loop() {
		l.Arrange(image.Pt(640, 480), items, Overrides{})
	}
}
