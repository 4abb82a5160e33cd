package smil

import "testing"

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
			`<smilText><clear begin="a.click"></clear></smilText>`, "E:dangling-id W:unsupported"},
	} {
		e := parse(t, head+tt.source+"</body></smil>", tt.codes).Elements[1]
		if e.Kind != MediaObject || e.Media.Inline != tt.want {
			t.Errorf("%s:\ngot  %s\nwant %s", tt.source, e.Media.Inline, tt.want)
		}
	}
}
