package smil

import (
	"fmt"
	"image/color"
	"reflect"
	"slices"
	"strings"
	"testing"
)

const cssDocument = `<smil><head><switch><layout type="text/css" system-bitrate="1"><![CDATA[
 @import "other.css"; @media print { img { top: 99px } }
 smil { width: 2in; background: url(x.png) navy }
 #c { left: 3px } /* more specific, though earlier */
 [region="r"], [region='s'] { position: absolute; top: 20px; left: 10%; z-index: 2 !important }
 video { top: 1px; width: 50px }
]]></layout><layout><region id="r" top="7"/></layout></switch></head>
<body><img id="a" src="a" region="r"/><video id="b" src="b"/><video id="c" src="c" region="r"/></body></smil>`

func TestCSSLayout(t *testing.T) {
	doc := parse(t, cssDocument, "")
	if l := doc.Layouts[0]; l.Root.Width != px(192) || l.Root.BackgroundColor.Value.B != 128 || l.Tests == nil {
		t.Errorf("got %+v", l)
	}
	for _, c := range []struct {
		layout int
		id     string
		want   Box
	}{
		{0, "a", Box{Top: px(20), Left: Length{10, Percent}}},
		{0, "b", Box{Top: px(1), Width: px(50)}},
		{0, "c", Box{Top: px(20), Left: px(3), Width: px(50)}},
		{1, "a", Box{Top: px(7)}},
		{1, "c", Box{Top: px(7)}},
	} {
		regions := doc.Layouts[c.layout].Regions
		i := slices.IndexFunc(regions, func(r *Region) bool { return r.ID == doc.IDs[c.id].Media.Region })
		if i < 0 {
			t.Errorf("%s has no region in layout %d", c.id, c.layout)
		} else if regions[i].Box != c.want {
			t.Errorf("%s in layout %d: got %+v, want %+v", c.id, c.layout, regions[i].Box, c.want)
		}
	}
}

// styledDocument has a style sheet, on its second line, for one picture.
func styledDocument(sheet string) string {
	return "<smil><head>\n" + `<layout type="text/css">` + sheet + `</layout></head><body><img id="a" src="a" region="r"/></body></smil>`
}

func TestCSSCascade(t *testing.T) {
	for sheet, want := range map[string]Region{
		`[region=r] { top: 1px; top: 2px }`:                     {ID: "r", Box: Box{Top: px(2)}},
		`[channel="r"] { TOP: 1IN }`:                            {ID: "r", Box: Box{Top: px(96)}},
		`[region="r] { top: 1px }`:                              {ID: "r", Box: Box{Top: px(1)}},
		`#r { top: 1px } * { left: 2px }`:                       {ID: "r", Box: Box{Top: px(1), Left: px(2)}},
		`#r { top: 1px } [region=r] { left: 2px }`:              {ID: "r", Box: Box{Left: px(2)}},
		`[region=r] { top: 1px } img { top: 2px }`:              {ID: "img[region=r]", Box: Box{Top: px(1)}},
		`#a { top: 1px } img { top: 2px !important; top: 3px }`: {ID: "img#a[region=r]", Box: Box{Top: px(2)}},
		`#a { color: red }`:                                     {ID: "#a[region=r]"},
		`@media screen { img { top: 1px } }`:                    {ID: "img[region=r]", Box: Box{Top: px(1)}},
		`[region=r] { background: url(a;b) rgb( 1, 2, 3 ) }`:    {ID: "r", BackgroundColor: color.NRGBA{1, 2, 3, 255}},
		`[region=r] { overflow: scroll }`:                       {ID: "r", Fit: FitScroll},
	} {
		doc := parse(t, styledDocument(sheet), "")
		regions := doc.Layouts[0].Regions
		i := slices.IndexFunc(regions, func(r *Region) bool { return r.ID == doc.IDs["a"].Media.Region })
		want.Pos = Pos{2, 1}
		if i < 0 || !reflect.DeepEqual(*regions[i], want) {
			t.Errorf("%s: region %d of %+v is not %+v", sheet, i, regions, want)
		}
	}
}

func TestUniversalSelectorLeavesTheRoot(t *testing.T) {
	root := parse(t, styledDocument(`* { width: 9px } body { height: 5px } img { top: 0 }`), "").Layouts[0].Root
	if root.Width != (Length{}) || root.Height != px(5) {
		t.Errorf("got %+v", root)
	}
}

func TestCSSMessages(t *testing.T) {
	const notLength = "expected pixels or a percentage, such as 20 or 50%"
	for rule, want := range map[string]string{
		`img { Top : x !important }`: `CSS "Top : x !important": ` + notLength,
		`img { top }`:                `CSS "top": ` + notLength,
		`a > b {}`:                   `the CSS selector "a > b" is not supported`,
		`img, .c {}`:                 `the CSS selector ".c" is not supported`,
		`[region] {}`:                `the CSS selector "[region]" is not supported`,
		`[region=a][id=b] {}`:        `the CSS selector "[region=a][id=b]" is not supported`,
		`i(g {}`:                     `the CSS selector "i(g" is not supported`,
	} {
		_, got := Parse([]byte(styledDocument("[region=r] {}\n"+rule)), Options{})
		if len(got) != 1 || got[0].Pos != (Pos{2, 1}) || got[0].Message != "<layout>: "+want {
			t.Errorf("%s: got %v, want %s", rule, got, want)
		}
	}
}

func TestTooManyCSSRules(t *testing.T) {
	// The sheets share the budget, so many of them leave little for each.
	layouts := `<layout type="text/css">` + strings.Repeat("img{}", 1000) + `</layout>` + strings.Repeat(`<layout type="text/css"/>`, 63)
	_, diagnostics := Parse([]byte(`<smil><head><switch>`+layouts+`</switch></head><body>`+strings.Repeat(`<img src="a"/>`, 300)+`</body></smil>`), Options{})
	if got := fmt.Sprint(diagnostics); strings.Count(got, "the CSS has too many rules") != 1 {
		t.Errorf("got %.300s", got)
	}
}

func TestAliasOfARegionHasNoBackground(t *testing.T) {
	doc := parse(t, `<smil><head><switch><layout type="text/css">img { top: 0 }</layout>
		<layout><region id="r" background-color="red"/></layout></switch></head><body><img src="a" region="r"/></body></smil>`, "")
	if r := doc.Layouts[1].Regions; len(r) != 2 || r[0].BackgroundColor.A != 255 || r[1].ID != "img[region=r]" || r[1].BackgroundColor.A != 0 {
		t.Errorf("got %+v", r)
	}
}
