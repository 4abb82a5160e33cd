package smil

import (
	"slices"
	"testing"
	"time"
)

func TestInlineText(t *testing.T) {
	const head = `<smil><head><layout><root-layout width="200"/>
		<region xml:id="r" width="50%" textStyle="s" textColor="blue" xml:space="preserve"/></layout>
		<textStyling><textStyle xml:id="s" textColor="red" textAlign="end"/></textStyling></head><body>`
	const blue = `<smilText textAlign="end" textColor="#0000ff" `
	for _, tt := range []struct{ source, want, codes string }{
		{`<smilText xml:id="t">a &amp; <area href="#t"/>b</smilText>`, `<smilText>a &amp; b</smilText>`, ""},
		{`<smilText region="r" textColor="inherit"/>`, blue + `xml:space="preserve"></smilText>`, ""},
		{`<smilText region="r" textAlign="up"/>`, blue + `xml:space="preserve"></smilText>`, "E:bad-value"},
		{`<smilText region="r" textConceal="both"/>`,
			`<smilText roomWidth="100" textAlign="end" textColor="#0000ff" textConceal="both" xml:space="preserve"></smilText>`, ""},
		{`<smilText><p textStyle="s" textAlign="left"><tev id="m" next="1min"/></p></smilText>`,
			`<smilText><p textAlign="left" textColor="#ff0000"><tev next="60" xml:id="m"></tev></p></smilText>`, ""},
		{`<smilText textStyle="none"><clear begin="a.click"/></smilText>`,
			`<smilText stepped="true"><clear begin="a.click"></clear></smilText>`, "E:dangling-id E:dangling-id"},
		{`<smilText><tev begin="a(" next="1"/></smilText>`, `<smilText><tev next="1"></tev></smilText>`, "E:bad-value"},
		{`<smilText textMode="crawl"><tev begin="click"/></smilText>`, `<smilText textMode="crawl"><tev begin="click"></tev></smilText>`, ""},
	} {
		e := parse(t, head+tt.source+"</body></smil>", tt.codes).Elements[1]
		if e.Kind != MediaObject || e.Media.Inline != tt.want {
			t.Errorf("%s:\ngot  %s\nwant %s", tt.source, e.Media.Inline, tt.want)
		}
	}
}

func TestTextThatWaitsForEventsHasMarkers(t *testing.T) {
	doc := parse(t, body(`<smilText id="t">a<tev next="2s"/><p>b<clear id="m" begin="activateEvent; 9s"/></p></smilText>
		<par begin="m.tevEvent+1s; t.marker(m)"/>`), "")
	text, m := doc.IDs["t"], doc.IDs["m"]
	seq := text.Timing.EndSyncChild
	if !text.Media.Stepped || seq.Parent != text || len(seq.Children) != 2 || seq.Children[1] != m {
		t.Fatalf("the text holds %+v", seq)
	}
	for name, c := range map[string]struct{ got, want []TimeValue }{
		"next": {seq.Children[0].Timing.Begin, []TimeValue{{Offset: 2 * time.Second}}},
		"begin": {m.Timing.Begin, []TimeValue{
			{Kind: TimeEvent, Event: ActivateEvent, Base: text, FromParent: true}, {Offset: 9 * time.Second, FromParent: true},
		}},
		"dependent": {doc.Body.Children[1].Timing.Begin, []TimeValue{{Kind: TimeSyncBegin, Base: m, Offset: time.Second}, {Kind: TimeSyncBegin, Base: m}}},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, c.got, c.want)
		}
	}
}
