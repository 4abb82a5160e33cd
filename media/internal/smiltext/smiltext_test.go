package smiltext

import (
	"image"
	"image/color"
	"strings"
	"testing"
	"time"

	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

func read(t *testing.T, attrs, content string) *text.Script {
	t.Helper()
	s, err := Read([]byte(`<?xml version="1.1"?><smilText `+attrs+">"+content+"</smilText>"), "")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func shown(s *text.Script, second int) string {
	var lines []string
	for _, p := range s.Paragraphs(time.Duration(second) * time.Second) {
		line := ""
		for _, run := range p.Runs {
			line += run.Text
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "/")
}

func TestContentOverTime(t *testing.T) {
	tests := []struct {
		attrs, content string
		want           string // at each second, up to the duration
	}{
		{"", "\n a \t<span> b</span>c ", "a bc"},
		{"", "a\u00a0 <br/> <br/>b<br/>", "a\u00a0//b"},
		{"", "a<div><p>b</p> <p>c</p></div>d", "a/b/c/d"},
		{`xml:space="preserve"`, "\na  b\n<span xml:space='default'>c  d</span>", "/a  b/c d"},
		{"", `a <tev begin="1s"/>b<clear next="1000ms"/> c`, "a|a b|c"},
		{"", `a<tev begin="2"/>b<tev begin="1"/>c<tev next="0:01"/>d`, "a|a|abc|abcd"},
		{"", `a<tev begin="x.click;3;1" next="2"/>b`, "a|ab"},
		{"", `<span>a<clear begin="1"/></span>`, "a|"},
		{`textMode="replace"`, `a<tev next="1"/>b`, "a|b"},
		{`textMode="crawl" textRate="9"`, `a<br/><p>b</p><tev next="1"/>c`, "a b|a b c"},
		{`textMode="scroll"`, `a<clear next="1"/>b`, "a/b"},
		{`dur="1s"`, `a<tev next="5"/>b`, "a|a"},
		{"", `a<metadata>b</metadata><p xmlns="urn:x" skip-content="false">c</p>`, "ac"},
	}
	for _, tt := range tests {
		s := read(t, tt.attrs, tt.content)
		var got []string
		for second := range int(s.Duration/time.Second) + 1 {
			got = append(got, shown(s, second))
		}
		if got := strings.Join(got, "|"); got != tt.want {
			t.Errorf("%s %s: got %q, want %q", tt.attrs, tt.content, got, tt.want)
		}
	}
}

func TestStyles(t *testing.T) {
	red := color.NRGBA{255, 0, 0, 255}
	for attrs, want := range map[string]typeset.Style{
		`textFontSize="150%"`:                            {Size: 15},
		`textFontSize="12pt" textColor="nonsense"`:       {Size: 16},
		`textColor="rgb(100%,-4,0)"`:                     {Size: 10, Color: red},
		`textStyle="s" textFontSize="larger"`:            {Size: 12, Color: red},
		`textFontFamily="'Arial', sansSerif, x"`:         {Size: 10, Family: "arial,sans-serif"},
		`textFontFamily="x" textFontWeight="bold"`:       {Size: 10, Family: "x,monospace", Weight: 700},
		`textColor="WindowText"`:                         {Size: 10, Color: color.NRGBA{A: 255}},
		`textFontStyle="reverseOblique"`:                 {Size: 10, Slant: -0.2},
		`textBackgroundColor="red" textColor="#FF0000" `: {Size: 10, Color: red, Background: red},
	} {
		s := read(t, `textFontSize="10"`, `<textStyle xml:id="s" textColor="#f00" textFontSize="40"/><span `+attrs+`>a</span>b`)
		if s.Pieces[0].Style != want || s.Pieces[1].Style != (typeset.Style{Size: 10}) {
			t.Errorf("%s: got %+v", attrs, s.Pieces)
		}
	}
}

func TestRoot(t *testing.T) {
	s := read(t, `width="60px" height="40" dur="indefinite"`, `<tev xml:id="m" begin="0.5min"/>`)
	if s.Size != image.Pt(60, 40) || !s.Endless || s.Duration != 0 || s.Markers["m"] != 30*time.Second {
		t.Errorf("got %+v", s)
	}
	for _, bad := range []string{"", "words", "<html/>", "<smilText>a", "<smilText><p></smilText>"} {
		if _, err := Read([]byte(bad), ""); err == nil {
			t.Errorf("%q was read", bad)
		}
	}
}

func TestLenientDuration(t *testing.T) {
	for dur, want := range map[string]time.Duration{"00:90": 90 * time.Second, ":30": 30 * time.Second, "1:30s": 90 * time.Second, "1:2:3:4": 0} {
		if got := read(t, `dur="`+dur+`"`, "a").Duration; got != want {
			t.Errorf("%s: got %v, want %v", dur, got, want)
		}
	}
}
