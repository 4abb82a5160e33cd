package smil

import "testing"

func TestCustomTests(t *testing.T) {
	doc := parse(t, `<smil><body><par id="x" customTest="a+none"/></body><head><customAttributes>
		<customTest id="a" title="A" uid="u" defaultState="TRUE" override="hidden"/></customAttributes></head></smil>`, "E:dangling-id")
	want := CustomTest{ID: "a", UID: "u", Title: "A", Default: true, Override: OverrideRefused}
	if got := doc.IDs["x"].Tests.Custom; len(got) != 2 || *got[0] != want || got[1] != nil {
		t.Errorf("got %+v", got)
	}
}

func TestSwitchInTheHead(t *testing.T) {
	source := head(`<switch><meta name="title" content="a" systemCaptions="on"/><meta name="title" content="b"/><meta name="title" content="c"/></switch>`)
	for captions, want := range map[bool]string{true: "a", false: "b"} {
		doc, _ := Parse([]byte(source), Options{Accepts: func(t *Tests) bool { return t == nil || t.Captions.Value == captions }})
		if doc.Title != want {
			t.Errorf("captions %v: got %q, want %q", captions, doc.Title, want)
		}
	}
}

func TestRequiredNamespaces(t *testing.T) {
	doc := parse(t, `<smil xmlns:a="outer"><body xmlns:a="inner"><par id="x" systemRequired="a+b"/></body></smil>`, "")
	if got := doc.IDs["x"].Tests.Namespaces; len(got) != 1 || got[0] != "inner" {
		t.Errorf("got %q", got)
	}
}
