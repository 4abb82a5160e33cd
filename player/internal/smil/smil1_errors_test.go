package smil

import (
	"strings"
	"testing"
)

func TestSMIL1Errors(t *testing.T) {
	const (
		doctype   = `<!DOCTYPE smil PUBLIC "-//W3C//DTD SMIL 1.0//EN" "x.dtd">`
		namespace = `<smil xmlns="http://www.w3.org/TR/REC-smil">`
		region    = `<smil><head><layout><region id="r"/></layout></head>`
		forbidden = "E:smil1-error"
	)
	for _, c := range []struct{ source, want, mentions string }{
		{head(`<layout><region left="0"/></layout>`), forbidden, "no id"},
		{head(`<layout type="text/x-other"><region/></layout>`), "W:unsupported", "x-other"},
		{head(`<layout><root-layout width="9" height="50%"/></layout>`), forbidden, `height="50%"`},
		{head(`<meta name="a"/><meta content="b"/>`), "E:missing-attribute E:missing-attribute", "content"},
		{region + `<body><par region="r"/></body></smil>`, forbidden, "only media"},
		{body(`<a/>`), "E:missing-attribute", "href"},
		{body(`<a href="x"><par><a href="y"/></par></a>`), forbidden, "in another"},
		{body(`<a href="#b%C3%A9"/><switch><par><par id="bé"/></par></switch>`), forbidden, "into a <switch>"},
		{body(`<a href="#s"/><switch id="s"/>`), "", ""},
		{body(`<img src="a"><anchor coords="9,0,9,5"/><anchor coords="0,50%,5,10%"/><anchor coords="60,0,50%,5"/></img>`), forbidden + " " + forbidden, "coords"},
		{body(`<par system-bitrate="0" system-screen-size="0X9"/>`), forbidden + " " + forbidden, "above 0"},
		{strings.Replace(doctype, ">", ` [<!-- a --><!ENTITY a "b">]>`, 1) + `<smil/>`, forbidden, "DTD"},
		{strings.Replace(doctype, ">", ` [<!-- a -->]>`, 1) + `<smil/>`, "", ""},
		{`<!DOCTYPE smil [<!ENTITY a "b">]><smil/>`, "", ""},
		{doctype + namespace + `</smil>`, forbidden, "both"},
		{doctype + body(`<excl/><x:y xmlns:x="urn:x"/><blink/>`), forbidden + " " + forbidden + " E:unknown-element", "<excl>"},
		{doctype + body(`<par repeatCount="2" blink=""/>`), "W:unknown-attribute", "blink"},
		{namespace + `<body><par repeatCount="2" blink=""/><x:y xmlns:x="urn:x"/></body></smil>`, forbidden + " E:unknown-attribute", "repeatCount"},
	} {
		_, diagnostics := Parse([]byte(c.source), Options{})
		if codes(diagnostics) != c.want || c.want != "" && !strings.Contains(diagnostics[0].Message, c.mentions) {
			t.Errorf("%s: got %v, want %q about %s", c.source, diagnostics, c.want, c.mentions)
		}
	}
}

func TestLaterVersionsHaveNoSMIL1Errors(t *testing.T) {
	parse(t, `<smil><head><layout><root-layout width="50%"/><region/></layout></head><body><excl/>
		<a href="#b"><a href="#b"/></a><switch><par id="b"/></switch><par begin="id(b)(end)"/><a/></body></smil>`, "W:missing-attribute")
}
