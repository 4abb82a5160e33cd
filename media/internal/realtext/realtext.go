// Package realtext reads RealText, the tag soup of RealPlayer's text streams, into a
// window. Unknown tags and bad values are ignored.
package realtext

import (
	"cmp"
	"errors"
	"image"
	"image/color"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/net/html"

	"smilplay/media/css"
	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

const (
	// emShare is the em's part of a RealText font size, which is the height of a line.
	emShare = 0.875
	maxSide = 4096
)

// Read reads a file. Its transport may have declared a charset; failing that, the
// first font tag with one gives that of the whole file.
func Read(data []byte, declared string) (*text.Script, error) {
	named := regexp.MustCompile(`(?i)<font\s[^>]*charset\s*=\s*["']?([\w-]+)`)
	for _, m := range named.FindAllSubmatch(data, -1) {
		if label := strings.ToLower(string(m[1])); label != "us-ascii" {
			declared = cmp.Or(declared, strings.Replace(label, "mac-roman", "macintosh", 1))
		}
	}
	z := html.NewTokenizer(strings.NewReader(text.Clean(text.DecodeXML(data, declared))))
	var r *reader
	for z.Next() != html.ErrorToken {
		z.NextIsNotRawText()
		switch t := z.Token(); {
		case r == nil && t.Data == "window" && (t.Type == html.StartTagToken || t.Type == html.SelfClosingTagToken):
			r = newReader(t.Attr)
		case r == nil:
		case t.Type == html.TextToken:
			r.characters(t.Data)
		case t.Type == html.EndTagToken && t.Data == "window":
			return r.script, nil
		case t.Type == html.EndTagToken:
			r.end(t.Data)
		case t.Type == html.StartTagToken, t.Type == html.SelfClosingTagToken:
			r.start(t.Data, t.Attr)
		}
	}
	if r == nil {
		return nil, errors.New("RealText: there is no <window> tag")
	}
	return r.script, nil
}

func newReader(a attributes) *reader {
	w := &text.Window{Sections: []text.Section{{}}}
	s := &text.Script{Window: w, Size: image.Pt(320, 180), Background: color.NRGBA{255, 255, 255, 255}, Duration: time.Minute}
	r := &reader{script: s, until: text.Forever, depth: map[string]int{}, fonts: []typeset.Style{{Size: 16 * emShare}}}
	kind := strings.ToLower(a.get("type"))
	switch kind {
	case "tickertape", "marquee":
		s.Size, s.Place, r.oneLine = image.Pt(500, 30), 0.5, true
		w.CrawlRate, w.Enters, w.Loops = 20, true, a.flag("loop", true)
	case "scrollingnews":
		w.ScrollRate = 10
	}
	if kind == "tickertape" {
		s.Background, r.ticker, r.upper = color.NRGBA{A: 255}, true, true
		r.upperColor, r.lowerColor = a.color("uppercolor", nil), a.color("lowercolor", color.NRGBA{G: 255, A: 255})
	}
	s.Size.X = cmp.Or(int(min(a.number("width", 0), maxSide)), s.Size.X)
	s.Size.Y = cmp.Or(int(min(a.number("height", 0), maxSide)), s.Size.Y)
	if c, ok := parseColor(a.get("bgcolor")); ok {
		s.Background = c
	}
	if s.Background.A == 0 { // There is no background to choose the text colour by.
		r.fonts[0].Color = color.Black
	}
	if d, ok := text.RealTime(cmp.Or(a.get("duration"), a.get("endtime"))); ok && d > 0 {
		s.Duration = d
	}
	w.FollowsLastLine = kind == "teleprompter"
	if !w.FollowsLastLine {
		w.CrawlRate = a.number("crawlrate", w.CrawlRate)
	}
	if !w.FollowsLastLine && !r.oneLine {
		w.ScrollRate = a.number("scrollrate", w.ScrollRate)
	}
	r.noWrap = !a.flag("wordwrap", true) || r.oneLine || w.CrawlRate > 0 && w.ScrollRate == 0
	r.collapse = strings.EqualFold(a.get("extraspaces"), "ignore")
	r.linkColor, r.underlineLinks = a.color("link", linkOn(s.Background)), a.flag("underline_hyperlinks", true)
	return r
}

// linkOn returns the blue of a link, lighter on a dark background.
func linkOn(background color.NRGBA) color.NRGBA {
	if background.A > 0 && max(background.R, background.G) < 0x60 {
		return color.NRGBA{R: 0x80, G: 0xb0, B: 255, A: 255}
	}
	return color.NRGBA{B: 255, A: 255}
}

type attributes []html.Attribute

// get returns a value, less the slash that an unquoted one takes from "/>".
func (a attributes) get(name string) string {
	return strings.TrimSpace(strings.TrimSuffix(a.raw(name), "/"))
}

func (a attributes) raw(name string) string {
	if i := slices.IndexFunc(a, func(attr html.Attribute) bool { return attr.Key == name }); i >= 0 {
		return strings.TrimSpace(a[i].Val)
	}
	return ""
}

func (a attributes) number(name string, otherwise float64) float64 {
	if n, _, ok := text.Quantity(a.get(name)); ok {
		return min(n, 1e5)
	}
	return otherwise
}

func (a attributes) flag(name string, otherwise bool) bool {
	switch strings.ToLower(a.get(name)) {
	case "true", "yes", "1":
		return true
	case "false", "no", "0":
		return false
	}
	return otherwise
}

func (a attributes) color(name string, otherwise color.Color) color.Color {
	if c, ok := parseColor(a.get(name)); ok {
		return c
	}
	return otherwise
}

// parseColor ignores spaces, as in "light blue".
func parseColor(s string) (color.NRGBA, bool) {
	return css.ParseColor(strings.ReplaceAll(s, " ", ""))
}
