// Package smiltext reads a smilText document (SMIL 3.0, chapters 8 and 21) into a
// timed text. An attribute with a bad value is ignored.
package smiltext

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"io"
	"strings"
	"time"

	"smilplay/media/clockvalue"
	"smilplay/media/internal/text"
)

// Read reads a document. Its transport may have declared a charset.
//
// Beyond the standard, roomWidth and roomHeight on the root tell text that was
// inline how large its region is, and stepped="true" leaves the timing of its tev and
// clear elements to the presentation.
func Read(data []byte, declared string) (*text.Script, error) {
	d := xml.NewDecoder(strings.NewReader(text.DecodeXML(data, declared)))
	d.Entity = xml.HTMLEntity
	r := reader{script: &text.Script{Markers: map[string]time.Duration{}}, styles: map[string][]xml.Attr{}}
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil, errors.New("smilText: there is no root element")
		}
		if err == nil {
			err = r.token(d, token)
		}
		if err != nil {
			return nil, fmt.Errorf("smilText: %w", err)
		}
		if _, closes := token.(xml.EndElement); closes && len(r.open) == 0 {
			if !r.script.Stepped {
				r.script.Duration = r.dur.or(r.now)
			}
			return r.script, nil
		}
	}
}

const maxDepth = 1000

type reader struct {
	script *text.Script
	styles map[string][]xml.Attr
	// space is the root's namespace.
	space string
	// open holds the style of each open element.
	open    []style
	replace bool
	dur     rootDur

	now time.Duration
	// firstUncleared is the first piece since the last clear.
	firstUncleared int
	// midLine is set once the line has text, and pendingSpace is white space that counts only
	// if more follows.
	midLine      bool
	pendingSpace *style
}

// rootDur is the root's dur attribute.
type rootDur struct {
	value time.Duration
	set   bool
}

func (d rootDur) or(intrinsic time.Duration) time.Duration {
	if d.set {
		return d.value
	}
	return intrinsic
}

func (r *reader) token(d *xml.Decoder, token xml.Token) error {
	switch t := token.(type) {
	case xml.StartElement:
		return r.start(d, t)
	case xml.EndElement:
		if isBlock(t.Name.Local) {
			r.lineBreak(text.BlockBreak)
		}
		r.open = r.open[:len(r.open)-1]
	case xml.CharData:
		if len(r.open) > 0 {
			r.characters(string(t))
		}
	}
	return nil
}

func isBlock(name string) bool { return name == "div" || name == "p" }

func (r *reader) start(d *xml.Decoder, e xml.StartElement) error {
	if len(r.open) == 0 {
		return r.root(e)
	}
	if len(r.open) == maxDepth {
		return fmt.Errorf("elements are nested more than %d deep", maxDepth)
	}
	s, name := r.open[len(r.open)-1], e.Name.Local
	if e.Name.Space != r.space {
		name = ""
	}
	switch name {
	case "div", "p", "span":
		if isBlock(name) {
			r.lineBreak(text.BlockBreak)
		}
		s = s.with(r.styled(e), isBlock(name))
	case "br":
		r.lineBreak(text.LineBreak)
	case "tev", "clear":
		r.timeMarker(e)
	case "textStyle":
		r.styles[attribute(e.Attr, "id")] = r.styled(e)
	case "head", "body", "textStyling", "a":
	default:
		if attribute(e.Attr, "skip-content") != "false" {
			return d.Skip()
		}
	}
	r.open = append(r.open, s)
	return nil
}

// styled returns an element's attributes, after those of its textStyle.
func (r *reader) styled(e xml.StartElement) []xml.Attr {
	var attrs []xml.Attr
	if id := attribute(e.Attr, "textStyle"); id != "" && e.Name.Local != "textStyle" {
		attrs = append(attrs, r.styles[id]...)
	}
	return append(attrs, e.Attr...)
}

func (r *reader) root(e xml.StartElement) error {
	if name := strings.ToLower(e.Name.Local); name != "smiltext" && name != "smil" {
		return fmt.Errorf("the root element is <%.60s>", e.Name.Local)
	}
	get := func(name string) string { return attribute(e.Attr, name) }
	side := func(name string) int {
		n, _ := pixels(get(name))
		return int(min(n, 1<<14))
	}
	s := r.script
	r.space, r.open = e.Name.Space, []style{initialStyle().with(e.Attr, true)}
	s.Size = image.Pt(side("width"), side("height"))
	s.Background, _ = parseColor(get("backgroundColor"))
	s.Endless, s.Stepped = get("dur") == "indefinite", get("stepped") == "true"
	r.dur.value, r.dur.set = clockvalue.ParseLenient(get("dur"))
	r.dur.set = r.dur.set || s.Endless
	s.Flow = map[string]text.Flow{"tb-rl": text.Leftward, "tb-lr": text.Rightward}[get("textWritingMode")]
	s.Place = map[string]float64{"center": 0.5, "end": 1}[get("textPlace")]
	r.replace = get("textMode") == "replace"

	rate, given := pixels(get("textRate"))
	conceal := get("textConceal")
	s.Motion = text.Motion{
		Mode: map[string]text.Mode{"crawl": text.Crawl, "scroll": text.Scroll, "jump": text.Jump}[get("textMode")],
		Rate: rate, Auto: !given,
		Enters: conceal == "initial" || conceal == "both", Leaves: conceal == "final" || conceal == "both",
		RegionSize: image.Pt(cmp.Or(side("roomWidth"), s.Size.X, 320), cmp.Or(side("roomHeight"), s.Size.Y, 240)),
	}
	return nil
}

// timeMarker reads a tev or a clear (SMIL 3.0 §8.3.1).
func (r *reader) timeMarker(e xml.StartElement) {
	clears := e.Name.Local == "clear" || r.replace
	if m := r.script.Motion; m.IsSmooth() && m.Auto { // An automatic rate overrules all timing.
		if clears {
			r.lineBreak(text.BlockBreak)
		}
		return
	}
	s, begin := r.script, attribute(e.Attr, "begin")
	switch next, hasNext := clockvalue.ParseLenient(attribute(e.Attr, "next")); {
	case s.Stepped:
		r.now++
	case begin != "":
		r.now = max(r.now, earliest(begin))
	case hasNext:
		r.now = min(r.now+next, clockvalue.Max)
	}
	if id := attribute(e.Attr, "id"); id != "" && !s.Stepped {
		if _, taken := s.Markers[id]; !taken {
			s.Markers[id] = r.now
		}
	}
	if clears {
		for ; r.firstUncleared < len(s.Pieces); r.firstUncleared++ {
			s.Pieces[r.firstUncleared].End = r.now
		}
		s.Clears = append(s.Clears, r.now)
		r.midLine, r.pendingSpace = false, nil
	}
}

// earliest returns the first time in a begin list. A file of its own has no events to
// wait for, so any are ignored.
func earliest(list string) time.Duration {
	first, found := time.Duration(0), false
	for item := range strings.SplitSeq(list, ";") {
		if at, ok := clockvalue.ParseLenient(item); ok && (!found || at < first) {
			first, found = at, true
		}
	}
	return first
}

// attribute returns an attribute's trimmed value.
func attribute(attrs []xml.Attr, name string) string {
	for _, a := range attrs {
		if a.Name.Local == name && isSMILTextName(a.Name) {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

func isSMILTextName(name xml.Name) bool {
	return name.Space == "" || name.Space == "http://www.w3.org/XML/1998/namespace"
}
