package smil

import (
	"image"
	"reflect"
	"testing"
	"time"
)

func TestClips(t *testing.T) {
	const ms = time.Millisecond
	for _, c := range []struct {
		attributes, diagnostics string
		begin, end              time.Duration
	}{
		{`clip-begin="npt=1s" clip-end="npt=00:03"`, "", second, 3 * second},
		{`clipBegin="00:01" clip-begin="npt=5s"`, "", second, 0},
		{`clip-begin="2s"`, "W:loose-value", 2 * second, 0},
		{`clip-begin="smpte-25=00:00:02:10.50"`, "", 2420 * ms, 0},
		{`clip-begin="smpte=00:00:01"`, "", 1001 * ms, 0},
		{`clip-begin="smpte-30-drop=00:01:00:02" clip-end="smpte=00:10:00:00"`, "", 60060 * ms, 17982 * 1001 * ms / 30},
		{`clip-begin="smpte=00:01:00"`, "", 60060 * ms, 0},
		{`clip-begin="smpte-25=00:00:00:25" clip-end="frames=3"`, "E:bad-value E:bad-value", 0, 0},
		{`range="npt:1s-3s"`, "", second, 3 * second},
		{`range="npt:00:01.5-"`, "", 1500 * ms, 0},
		{`range="npt:-3"`, "", 0, 3 * second},
		{`range="smpte-25:00:00:01.05-00:00:02:05.50"`, "", 1200 * ms, 2220 * ms},
		{`range="npt:1s-x"`, "E:bad-value", 0, 0},
	} {
		m := parse(t, body(`<ref id="x" src="a" `+c.attributes+`/>`), c.diagnostics).IDs["x"].Media
		if m.ClipBegin != c.begin || m.ClipEnd.Value != c.end || m.ClipEnd.Set != (c.end != 0) {
			t.Errorf("%s: got %v to %v, want %v to %v", c.attributes, m.ClipBegin, m.ClipEnd, c.begin, c.end)
		}
	}
}

func TestXMLBase(t *testing.T) {
	for _, c := range []struct{ outer, inner, src, want string }{
		{"a/", "b/index", "c.png", "a/b/c.png"},
		{"http://example.org/a/", "../b/", "c.png", "http://example.org/b/c.png"},
		{"a/", "b/", "data:,x", "data:,x"},
	} {
		doc := parse(t, `<smil xml:base="top/"><body xml:base="`+c.outer+`"><img xml:id="x" src="`+c.src+`" xml:base="`+c.inner+`"/></body></smil>`, "")
		if got := doc.IDs["x"].Media.Src; got != c.want || doc.Base != "top/" {
			t.Errorf("%v: got %q under %q", c, got, doc.Base)
		}
	}
}

func TestAreas(t *testing.T) {
	for _, c := range []struct {
		attributes, diagnostics string
		want                    Link
	}{
		{`href="b" show="new" z-index="2"`, "", Link{Href: "b", Show: ShowNew, ZIndex: 2}},
		{`coords="1, 2,50%,4"`, "", Link{Shape: ShapeRect, Coords: []Length{px(1), px(2), {50, Percent}, px(4)}}},
		{`coords="1 2 3" shape="circle"`, "W:loose-value", Link{Shape: ShapeCircle, Coords: []Length{px(1), px(2), px(3)}}},
		{`shape="poly" coords="1,2,3,4,5"`, "E:bad-value", Link{}},
		{`sourcePlaystate="stop" destinationPlaystate="pause" external="true" actuate="onLoad" target="r" accesskey=" " tabindex="3" fragment="f"`, "", Link{
			SourcePlaystate: PlaystateStop, DestinationPlaystate: PlaystatePause, External: true, OnLoad: true, Target: "r", AccessKey: ' ', TabIndex: 3, Fragment: "f",
		}},
		{`sourceLevel="50%" destinationLevel="99dB" target="_top" accesskey="ab"`, "E:bad-value", Link{SourceLevel: Some(0.5), DestinationLevel: Some(100.0)}},
		{`href="b" nohref="nohref"`, "", Link{NoHref: true}},
	} {
		got := parse(t, body(`<img src="a"><anchor id="x" `+c.attributes+`/></img>`), c.diagnostics).IDs["x"].Link
		if !reflect.DeepEqual(*got, c.want) {
			t.Errorf("%s: got %+v, want %+v", c.attributes, *got, c.want)
		}
	}
}

func TestTestAttributes(t *testing.T) {
	for _, c := range []struct {
		attributes, diagnostics string
		want                    *Tests
	}{
		{`bitrate="9600" screen-size="480X640" screen-depth="8"`, "", &Tests{Bitrate: Some[int64](9600), ScreenSize: Some(image.Pt(480, 640)), ScreenDepth: Some(8)}},
		{`system-language="mi, en-GB" systemRequired="a+b"`, "", &Tests{Languages: []string{"mi", "en-GB"}, Required: []string{"a", "b"}}},
		{`systemLanguage=""`, "", &Tests{Languages: []string{}}},
		{`system-captions="OFF" systemOverdubOrSubtitle="overdub"`, "W:loose-value", &Tests{Captions: Some(false), Overdub: Some(true)}},
		{`system-bitrate="fast"`, "E:bad-value", nil},
	} {
		if got := parse(t, body(`<par id="x" `+c.attributes+`/>`), c.diagnostics).IDs["x"].Tests; !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v, want %+v", c.attributes, got, c.want)
		}
	}
}

func TestRendering(t *testing.T) {
	doc := parse(t, `<smil><head><paramGroup id="g"><param name="A" value="1"/></paramGroup></head><body>
		<img id="x" src="a" paramGroup="g" erase="never" mediaRepeat="strip" sensitivity="50%"><param name="B" value="2"/><param name="c=d"/></img></body></smil>`, "")
	want := Rendering{
		NeverErase: Some(true), StripRepeat: Some(true), Sensitivity: Some[Sensitivity](0.5),
		Params: []Param{{Name: "b", Value: "2"}}, Group: []Param{{Name: "a", Value: "1"}},
	}
	if got := doc.IDs["x"].Media.Rendering; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestPrefetchAmounts(t *testing.T) {
	for attributes, diagnostics := range map[string]string{
		`mediaSize="50%" bandwidth="9600" mediaTime="3s"`: "", `mediaSize="-1"`: "E:bad-value", `mediaTime="x%"`: "E:bad-value",
	} {
		parse(t, body(`<prefetch src="a" `+attributes+`/>`), diagnostics)
	}
}
