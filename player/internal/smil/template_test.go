package smil

import (
	"strings"
	"testing"
	"time"
)

func TestFill(t *testing.T) {
	doc, diagnostics := Parse([]byte(`<smil><head><state/></head><body xml:base="in/">
		<audio src="{x}.wav" clipBegin="{x}s"><param name="a" value="1"/><param name="b" value="{x}"/></audio></body></smil>`), Options{})
	el := doc.Body.Children[0]
	if len(diagnostics) > 0 || !el.Dynamic {
		t.Fatalf("got %v, Dynamic %v", diagnostics, el.Dynamic)
	}
	filled, diagnostics := el.Fill(strings.NewReplacer("{x}", "2").Replace)
	if m := filled.Media; len(diagnostics) > 0 || m.Src != "in/2.wav" || m.ClipBegin != 2*time.Second || m.Rendering.Params[1].Value != "2" {
		t.Errorf("got %+v and %v", m, diagnostics)
	}
	if m := el.Media; m.Src != "in/{x}.wav" || m.ClipBegin != 0 || m.Rendering.Params[1].Value != "{x}" {
		t.Errorf("the original became %+v", m)
	}
	if _, diagnostics := el.Fill(strings.NewReplacer("{x}", "no").Replace); len(diagnostics) != 1 || diagnostics[0].Code != CodeBadValue {
		t.Errorf("a bad value gave %v", diagnostics)
	}
}

func TestRegionTemplate(t *testing.T) {
	doc := parse(t, head(`<state/><layout><region id="r" left="{x}" top="5" backgroundColor="{c}" showBackground="{s}"/></layout>`), "E:bad-value")
	region := doc.Layouts[0].Regions[0]
	filled, diagnostics := region.Fill(func(string) string { return "20" })
	if want := (Box{Left: px(20), Top: px(5)}); filled.Box != want || codes(diagnostics) != "E:bad-value" || region.Box.Left != (Length{}) {
		t.Errorf("got %+v and %v, and the region itself has %+v", filled.Box, diagnostics, region.Box)
	}
}
