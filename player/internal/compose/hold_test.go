package compose

import (
	"slices"
	"strings"
	"testing"

	"smilplay/media"
)

func TestRegionHoldsItsLastPicture(t *testing.T) {
	const fade = `<transition id="f" type="fade" dur="0.5s"/>`
	img := func(id, attributes string) string {
		return `<img id="` + id + `" src="` + id + `.svg" dur="1s" fit="fill" ` + attributes + `/>`
	}
	const l, r = `region="l"`, `region="r"`
	type step struct {
		at                             float64
		pending, failed, layers, shown string
	}
	first := step{0.9, "", "", "a 0,0 100x100", "a"}
	for name, c := range map[string]struct {
		body  string
		steps []step
	}{
		"until the next comes": {img("a", l) + img("b", l) + img("c", l), []step{
			first, {1.1, "b", "", "a 0,0 100x100", "a"}, {1.2, "", "", "b 0,0 100x100", "b"},
		}},
		"as it was": {img("a", l+` width="50" mediaOpacity="50%"`) + img("b", l+` transIn="f" backgroundColor="red"`), []step{
			{0.9, "", "", "a 0,0 50x100 *0.5", "a"}, {1.1, "b", "", "a 0,0 50x100 *0.5", "a"},
		}},
		"not twice": {img("a", l+` fill="transition"`) + img("b", l+` transIn="f"`), []step{
			first, {1.1, "b", "", "a 0,0 100x100", "a"}, {1.6, "b", "", "a 0,0 100x100", "a"},
		}},
		"not at once after a transOut": {img("a", l+` transOut="f"`) + img("b", l), []step{
			{0.95, "", "", "a 0,0 100x100 *0.1", "a"}, {1.1, "b", "", "", ""}, {1.3, "b", "", "a 0,0 100x100", "a"},
		}},
		"not for a failure":      {img("a", l) + img("b", l), []step{first, {1.1, "b", "", "a 0,0 100x100", "a"}, {1.2, "", "b", "", ""}}},
		"not for another region": {img("a", l) + img("b", r), []step{first, {1.1, "b", "", "", ""}}},
		"not over a gap":         {img("a", l) + img("b", l+` begin="1s"`), []step{first, {1.5, "", "", "", ""}, {2.1, "b", "", "", ""}}},
		"a late one gets through": {img("a", l) + img("b", l) + img("c", l), []step{
			first, {1.95, "b", "", "a 0,0 100x100", "a"}, {2.1, "bc", "", "a 0,0 100x100", "a"}, {2.2, "c", "", "b 0,0 100x100", "b"},
		}},
	} {
		t.Run(name, func(t *testing.T) {
			const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"><rect width="10" height="10"/></svg>`
			f := openFiles(t, files{"main.smil": document(halves+fade, `<seq>`+c.body+`</seq>`), "a.svg": svg, "b.svg": svg, "c.svg": svg})
			var now step
			exact := f.composer.Picture
			f.composer.Picture = func(o *media.Object, v media.View, owner int) media.Picture {
				if name := f.name(owner); strings.Contains(now.pending+now.failed, name) {
					return media.Picture{Pending: name != now.failed}
				}
				return exact(o, v, owner)
			}
			for _, now = range c.steps {
				frame := f.frame(now.at)
				expect(t, "layers", f.layers(frame), now.layers)
				if now.shown == "" && len(frame.Shown) > 0 || now.shown != "" && !slices.Equal(frame.Shown, []int{f.owner(now.shown)}) {
					t.Errorf("at %v: shown %v, want %q", now.at, frame.Shown, now.shown)
				}
			}
		})
	}
}
