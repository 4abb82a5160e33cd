package ttml

import (
	"image/color"
	"testing"
	"time"

	"smilplay/media/internal/text"
	"smilplay/media/internal/text/texttest"
	"smilplay/media/internal/typeset"
)

const styled = `<tt xmlns:tts="s"><head><styling><style xml:id="a" style="b" tts:color="rgba(255,0,0,128)"/>
<style xml:id="b" style="a" tts:fontWeight="bold"/></styling><layout><region xml:id="r" tts:origin="25% 0%"
tts:extent="50% 50%" tts:color="blue"><style tts:fontStyle="italic"/></region></layout></head>
<body style="a"><p region="r" end="2s"><span tts:textDecoration="underline">x</span><br/>y</p></body></tt>`

func TestContentOverTime(t *testing.T) {
	for body, want := range map[string]string{
		`<p begin="1s" end="2s"> a <span>b</span> <br/> c </p>`:                        "|a b/c",
		`<div begin="1s" end="3s"><p dur="1s">a</p><p begin="1s" end="9s">b</p></div>`: "|a|b",
		`<div timeContainer="seq"><p dur="1s">a</p><p begin="1s" dur="1s">b</p></div>`: "a||b",
		`<p><span end="1s">a</span><br/><span end="1s">b</span></p><p end="2s">c</p>`:  "a/b/c|c",
		`<p end="2s">a <span begin="1s">b</span><metadata>m</metadata></p>`:            "a|a b",
		"<p end='1s' xml:space='preserve'>a  b\nc</p>":                                 "a  b/c",
	} {
		s, err := Read([]byte("<tt><body>"+body+"</body></tt>"), "")
		if err != nil {
			t.Errorf("%s: %v", body, err)
		} else if got := texttest.Shown(s); got != want {
			t.Errorf("%s: got %q, want %q", body, got, want)
		}
	}
}

func TestTimeExpressions(t *testing.T) {
	r := readRates(map[string]string{"frameRate": "25", "subFrameRate": "2", "tickRate": "10000000"})
	for s, ms := range map[string]int{
		"00:01:02.5": 62500, "00:00:01:05.1": 1220, "50f": 2000, "72000000000t": 7200000, "1.5m": 90000, "20ms": 20, "x": 0,
		"00:00:01,5": 1500, "2min": 120000, ":30": 30000, "1:2:3:4:5": 0,
	} {
		if got, ok := r.parse(s); got != time.Duration(ms)*time.Millisecond || ok != (ms > 0) {
			t.Errorf("%s: got %v, %v", s, got, ok)
		}
	}
}

func TestStylesAndRegions(t *testing.T) {
	s, err := Read([]byte(styled), "")
	if err != nil {
		t.Fatal(err)
	}
	want := typeset.Style{Size: text.CaptionSize, Weight: 700, Italic: true, Underline: true, Color: color.NRGBA{R: 255, A: 128}}
	if p := texttest.Find(t, s, "x"); p.Style != want || p.Anchor != (text.Anchor{Left: 0.25, Right: 0.25, Up: 1, Below: 1}) {
		t.Errorf("got %+v at %+v", p.Style, p.Anchor)
	}
}

func TestTimesAreBounded(t *testing.T) {
	if got, _ := readRates(nil).parse("999999:00:00:01"); got != text.MaxTime {
		t.Errorf("got %v", got)
	}
}
