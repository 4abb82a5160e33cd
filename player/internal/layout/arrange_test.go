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
		{"inactive", nil, "uabt"},
		{"an inactive background hides nothing of its level", []Item{item("a", 0, 0)}, "uba0t"},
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

func TestStackingOfDocuments(t *testing.T) {
	const red, blue = `backgroundColor="#f00"`, `backgroundColor="#00f"`
	const nested = `<region xml:id="p" ` + red + `><region xml:id="c" z-index="9"/></region>`
	for _, c := range []struct{ name, regions, media, want string }{
		{"a child is in front of its parent's media", `<region xml:id="p" ` + red + `><region xml:id="c" z-index="-3"/></region>`,
			`<img region="c"/><img region="p"/>`, "ff0000 1 0"},
		{"an item's z-index counts among the children", nested, `<img region="p" z-index="10"/><img region="c"/>`, "ff0000 1 0"},
		{"a child's z-index is local", nested + `<region xml:id="q" z-index="1"/>`, `<img region="q"/><img region="c"/>`, "ff0000 1 0"},
		{"a group follows its latest item", nested + `<region xml:id="q"/>`, `<img region="c"/><img region="q"/><img region="c"/>`, "1 ff0000 0 2"},
		{"an item's z-index overrides its region's", `<region xml:id="a"/><region xml:id="b" z-index="1"/>`,
			`<img region="a" z-index="2"/><img region="b"/>`, "1 0"},
		{"a background stays behind a lowered item", `<region xml:id="a" ` + red + `/>`, `<img region="a"/><img region="a" z-index="-1"/>`, "ff0000 1 0"},
		{"whenActive", `<region xml:id="a" showBackground="whenActive" ` + red + `/><region showBackground="whenActive" ` + blue + `/>`,
			`<img region="a"/>`, "ff0000 0"},
		{"an active child shows its parent", `<region showBackground="whenActive" ` + blue + `><region xml:id="c"/></region>`, `<img region="c"/>`, "0000ff 0"},
		{"with no region named, the default is in front", `<region z-index="5" ` + red + `/>`, `<img/>`, "ff0000 0"},
		{"with one named, it is at level 0", `<region xml:id="a" z-index="5" ` + red + `/>`, `<img region="a"/><img/>`, "1 ff0000 0"},
		{"backgroundOpacity", `<region backgroundOpacity="50%" ` + red + `/><region backgroundOpacity="0%" ` + blue + `/>`, ``, "ff000080"},
		{"an image with no colour", `<region backgroundImage="a.png"/>`, ``, "image"},
	} {
		var names []string
		for _, p := range parse(t, root200x100+c.regions, c.media).arrange(Overrides{}) {
			names = append(names, nameOf(p))
		}
		if got := strings.Join(names, " "); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestSubRegions(t *testing.T) {
	const regions = `<region left="10" top="10" width="80" height="50"><region xml:id="r" left="20" width="100"/></region>`
	for media, want := range map[string]string{
		`<img region="r"/>`:                         "0@30,10,60,50",
		`<img region="r" left="10%" bottom="20"/>`:  "0@40,10,50,30",
		`<img region="r" left="70"/>`:               "",
		`<img region="unknown" left="10" top="5"/>`: "0@0,0,200,100",
	} {
		if got := describe(parse(t, root200x100+regions, media).arrange(Overrides{})); got != want {
			t.Errorf("%s: got %s, want %s", media, got, want)
		}
	}
}

func TestOpacityAndChromaKey(t *testing.T) {
	const region = `<region xml:id="r" mediaOpacity="50%" mediaBackgroundOpacity="50%" chromaKey="#0f0" chromaKeyTolerance="#111" chromaKeyOpacity="25%"/>`
	for _, c := range []struct {
		attributes      string
		opacity         float64
		color, backdrop string
		key             ChromaKey
	}{
		{`backgroundColor="#f00"`, 0.5, "ff000080", "800000",
			ChromaKey{Color: color.NRGBA{G: 255, A: 255}, Tolerance: color.NRGBA{17, 17, 17, 255}, Opacity: 0.25}},
		{`backgroundColor="#f00" backgroundOpacity="50%" mediaOpacity="75%" mediaBackgroundOpacity="40%" ` +
			`chromaKey="#00f" chromaKeyTolerance="#222" chromaKeyOpacity="0%"`, 0.75, "ff000033", "330000",
			ChromaKey{Color: color.NRGBA{B: 255, A: 255}, Tolerance: color.NRGBA{34, 34, 34, 255}}},
	} {
		p := parse(t, root200x100+region, `<img region="r" `+c.attributes+`/>`).onlyItem(t, Overrides{})
		if p.Opacity != c.opacity || hex(p.Color) != c.color || hex(p.Backdrop) != c.backdrop || p.Key == nil || *p.Key != c.key {
			t.Errorf("%s: got %+v with the key %+v", c.attributes, p, p.Key)
		}
	}
	if p := parse(t, root200x100, `<img/>`).onlyItem(t, Overrides{}); p.Opacity != 1 || p.Key != nil {
		t.Errorf("with no attributes: got %+v", p)
	}
}

func TestArrangeInReusesItsBuffers(t *testing.T) {
	f := parse(t, root200x100+`<region xml:id="r" showBackground="whenActive" backgroundImage="a.png" chromaKey="red"/>`, `<img region="r"/>`)
	var scratch Buffers
	canvas, items := f.Canvas(nil), f.items()
	if n := testing.AllocsPerRun(1, func() {
		for range 100 {
			f.ArrangeIn(&scratch, canvas, items, Overrides{})
		}
	}); n != 0 {
		t.Errorf("100 frames allocate %v times", n)
	}
	if got := describe(f.ArrangeIn(&scratch, canvas, nil, Overrides{})); got != "" {
		t.Errorf("with no items, %s is left from the frame before", got)
	}
}

func TestBackdropIsTheBackgroundsAtTheMiddle(t *testing.T) {
	// The item is 40 wide, so its middle is past the left edge of the blue region.
	f := parse(t, root200x100+`<region backgroundColor="#f00"/><region left="10" backgroundColor="#00f" backgroundOpacity="20%"/><region xml:id="r"/>`,
		`<img region="r" backgroundColor="#0f0"/><img region="r"/>`)
	placements := f.arrange(Overrides{})
	if p := placements[len(placements)-1]; p.Item != 1 || hex(p.Backdrop) != "cc0033" {
		t.Errorf("got %+v, want item 1 on cc0033", p)
	}
}
