package subtitle

import (
	"image/color"
	"testing"

	"smilplay/media/internal/text"
	"smilplay/media/internal/text/texttest"
	"smilplay/media/internal/typeset"
)

const first = "00:00:00,000 --> 00:00:01,000"

func TestCuesOverTime(t *testing.T) {
	tests := []struct {
		read         func([]byte, string) (*text.Script, error)
		source, want string
	}{
		{ReadSubRip, "\ufeff1\r\n00:00:01,000 --> 00:00:02,000\r\na\r\nb\r\n\r\n2\r\n0:0:3.0-->0:0:3.5\r\n42\r\n", "|a/b||42"},
		{ReadSubRip, "00:00:01 --> 00:00:03\nb\n7\n00:00:00,000 --> 00:00:02,000 X1:4\na\n\nc", "a/c|a/c/b|b"},
		{ReadSubRip, first + "\n{\\an8}<I>a</I> <sighs> 1 < 2 &amp; b\\Nc<br/>d", "a <sighs> 1 < 2 & b/c/d"},
		{ReadSubRip, first + "\ncaf\xe9\n\n2\n00:xx:01,000 --> 00:00:02,000\nlost", "café"},
		{ReadSubRip, "\xff\xfe0\x00:\x000\x00-\x00-\x00>\x000\x00:\x001\x00\n\x00a\x00", "a"},
		{ReadSubRip, "-00:00:05,000 --> 00:00:01,000\na", "a"},
		{ReadSubRip, "00:00:05,000 --> 00:00:01,000\nbackwards", ""},
		{ReadWebVTT, "WEBVTT\n\nSTYLE\n::cue{}\n\nid\n00:00.000 --> 00:01.000\n<v.loud Ann>a<00:00.500> &lt;b\n\nNOTE x\n\nid\n00:01.000 --> 00:02.000\nc", "a <b|c"},
	}
	for _, tt := range tests {
		s, err := tt.read([]byte(tt.source), "")
		if err != nil {
			t.Errorf("%q: %v", tt.source, err)
		} else if got := texttest.Shown(s); got != tt.want {
			t.Errorf("%q: got %q, want %q", tt.source, got, tt.want)
		}
	}
}

func TestOtherTextIsRefused(t *testing.T) {
	for _, read := range []func([]byte, string) (*text.Script, error){ReadSubRip, ReadWebVTT} {
		if _, err := read([]byte("no times"), ""); err == nil {
			t.Error("got no error")
		}
	}
}

func TestStyleAndPlace(t *testing.T) {
	red := color.NRGBA{R: 255, A: 255}
	tests := []struct {
		cue    string
		style  typeset.Style
		anchor text.Anchor
	}{
		{"\n<b><i>a</b>x", typeset.Style{}, text.Anchor{}},
		{"\n<font color='#ff0000'><u>x", typeset.Style{Color: red, Underline: true}, text.Anchor{}},
		{"\n<c.bg_red>x{\\an8}", typeset.Style{Background: red}, text.Anchor{Up: 1, Below: 1}},
		{" line:1\n{\\i1}x", typeset.Style{Italic: true}, text.Anchor{Up: 1, Below: 1, Lines: 1}},
		{" line:-2 position:25% align:start\nx", typeset.Style{}, text.Anchor{Left: 0.25, Lines: -1}},
		{" line:50%,center size:50%\nx", typeset.Style{}, text.Anchor{Left: 0.25, Right: 0.25, Up: 0.5, Below: 0.5}},
	}
	for _, tt := range tests {
		s, err := ReadWebVTT([]byte(first+tt.cue), "")
		if err != nil {
			t.Fatal(err)
		}
		tt.style.Size = text.CaptionSize
		if p := texttest.Find(t, s, "x"); p.Style != tt.style || p.Anchor != tt.anchor {
			t.Errorf("%q: got %+v at %+v", tt.cue, p.Style, p.Anchor)
		}
	}
}
