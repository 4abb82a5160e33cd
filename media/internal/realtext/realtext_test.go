package realtext

import (
	"image"
	"slices"
	"testing"
	"time"

	"smilplay/media/internal/text"
	"smilplay/media/internal/text/texttest"
	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

func read(t *testing.T, source string) *text.Script {
	t.Helper()
	s, err := Read([]byte(source), "")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestContentOverTime(t *testing.T) {
	for source, want := range map[string]string{
		`<WINDOW DURATION=3>a<BR><time begin=1/>b<time begin=2/><clear/>c</WINDOW>d`: "a|a/b|c",
		`<window endtime="0:03"><time end=2/>a<time begin=1 end=3/><clear/> b`:       "a|a b| b",
		"<window duration=1>\n a  b\n c<!-- x --><p>d &amp;&nbsp;<x>e</p>":           "a  b c//d &\u00a0e/",
		`<window duration=1 extraspaces=ignore> a  <b> b</b>`:                        "a b",
		"<window duration=1><ol><li>a<li>b</ol><pre>c\n d</pre>":                     "    1. a/    2. b/c/ d",
		`<window duration=1 type=marquee>a<br>b`:                                     "a    b",
		"<window duration=1><font charset=x-sjis>\x93\xfa":                           "日",
	} {
		if got := texttest.Shown(read(t, source)); got != want {
			t.Errorf("%q: got %q, want %q", source, got, want)
		}
	}
}

func TestWindowTypes(t *testing.T) {
	type window struct {
		size          image.Point
		crawl, scroll float64
	}
	for attrs, want := range map[string]window{
		"":                              {image.Pt(320, 180), 0, 0},
		"type=TickerTape":               {image.Pt(500, 30), 20, 0},
		"type=scrollingnews height=50":  {image.Pt(320, 50), 0, 10},
		"type=teleprompter crawlrate=5": {image.Pt(320, 180), 0, 0},
	} {
		s := read(t, "<window "+attrs+">")
		if got := (window{s.Size, s.Window.CrawlRate, s.Window.ScrollRate}); got != want || s.Duration != time.Minute {
			t.Errorf("%q: got %v for %v, want %v", attrs, got, s.Duration, want)
		}
	}
}

func TestLinksMoveWithTheText(t *testing.T) {
	const link = `<a href="http://localhost/">0</a>`
	tests := []struct {
		source string
		at     int
		want   []image.Point // the link's corner
	}{
		{`><time begin=2/>` + link, 1, nil},
		{`><pos x=30 y=40/>` + link, 0, []image.Point{{30, 40}}},
		{`scrollrate=10 crawlrate=5><pos x=30 y=40/>` + link, 2, []image.Point{{20, 20}}},
		{`scrollrate=10><time begin=2/><clear/><pos y=40/>` + link, 3, []image.Point{{0, 30}}},
		{`type=marquee height=16>` + link, 1, []image.Point{{480, 0}}},
		{`type=marquee height=16>` + link, 26, []image.Point{{487, 0}}},
		{`type=marquee loop=false>` + link, 26, nil},
		{`type=teleprompter height=40>a<br>b<br>c<br>` + link + `<br><time begin=5/>d`, 0, []image.Point{{0, 23}}},
	}
	for _, tt := range tests {
		d, ok := texttest.Load(t, new(typeset.Fonts), read(t, "<window "+tt.source)).(track.Hypertext)
		if !ok {
			t.Fatal("a window has no links")
		}
		var got []image.Point
		for _, spot := range d.Spots(track.View{At: time.Duration(tt.at) * time.Second}) {
			if spot.Href == "http://localhost/" {
				got = append(got, spot.Boxes[0].Min)
			}
		}
		if !slices.Equal(got, tt.want) {
			t.Errorf("%q at %d s: got %v, want %v", tt.source, tt.at, got, tt.want)
		}
	}
}
