package smil

import (
	"html"
	"math"
	"strings"
	"testing"

	"smilplay/player/internal/smil/motionpath"
)

// FuzzValues gives one text to every parser of values, which FuzzParse reaches only by luck.
func FuzzValues(f *testing.F) {
	for _, seed := range []string{
		"1.5min", "12:30:01.25", "a.end-1s; accesskey(;)+2; b.repeat(2); c.marker(m)", "id(a)(4s)",
		"wallclock(2026-03-02T09:30:00.5+01:00)", "wallclock(R5/2026-01-31+w3T09:00/P1M2DT3H)",
		"smpte-30-drop=00:01:00:02.01", "npt=1:02", "marker=#a", "rgb(1,50%,3)", "#abc", "-5.5%", "0,0,50%,9",
		"M1 2l3-4h.5v1e2C1 2 3 4 5 6s1 2 3 4Q1 2 3 4t5 6a5 9 30 1 0 7 7z",
		`/* a */ @media x { a {} } [region="a"], #a, img.b { left: 5%; z-index: 2; background: url(a) red }`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if d, err := ParseClock(text); err == nil && d < 0 {
			t.Errorf("the clock value is %v", d)
		}
		checkPathData(t, text)
		for _, root := range []string{`<smil>`, `<smil xmlns="http://www.w3.org/ns/SMIL">`} {
			checkValuesInDocument(t, root, text)
		}
	})
}

func checkPathData(t *testing.T, text string) {
	t.Helper()
	segments, err := motionpath.Parse(text)
	if (err == nil) != (len(segments) > 0) || len(segments) > len(text) {
		t.Fatalf("%d segments with the error %v", len(segments), err)
	}
	for _, s := range segments {
		middle := s.At(0.5)
		if sum := middle.X + middle.Y + s.Length; math.IsNaN(sum) || math.IsInf(sum, 0) || s.Length < 0 {
			t.Fatalf("a segment is %v long, and passes %v", s.Length, middle)
		}
	}
}

func checkValuesInDocument(t *testing.T, root, text string) {
	t.Helper()
	source := root + strings.ReplaceAll(`<head><layout type="text/css">$</layout></head><body><par>
<ref id="a" src="a" begin="$" end="$" dur="$" clip-begin="$" clip-end="$" range="$"><anchor href="a" coords="$"/></ref>
</par></body></smil>`, "$", html.EscapeString(text))
	if root != `<smil>` {
		source = root + strings.ReplaceAll(`<body><par>
<brush id="a" begin="$" end="$" repeatCount="$" clipBegin="$" color="$" left="$" panZoom="$" soundLevel="$">
<animate attributeName="left" values="$" keyTimes="$" keySplines="$"/></brush></par></body></smil>`, "$", html.EscapeString(text))
	}
	_, diagnostics := Parse([]byte(source), Options{})
	lines := 1 + strings.Count(source, "\n") + strings.Count(source, "\r")
	for _, d := range diagnostics {
		if d.Pos.Line < 1 || d.Pos.Line > lines || d.Pos.Column < 1 || d.Pos.Column > len(source) || d.Code == "" {
			t.Errorf("in %d lines: %+v", lines, d)
		}
	}
}
