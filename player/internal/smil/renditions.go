package smil

import (
	"slices"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// noteRenditions recognises the switch of a streaming server's manifest, which
// lists one programme at several bitrates in no order. Such a document has no
// layout and nothing else to play; in any other, the order is the author's choice.
func (r *reader) noteRenditions(n *node) {
	sw := n.element
	if len(r.doc.Layouts) > 0 || len(sw.Children) == 0 {
		return
	}
	written := map[Pos]*xmltree.Element{}
	for _, child := range n.xml.Children {
		if child.Element != nil {
			written[Pos(child.Element.Pos)] = child.Element
		}
	}
	rates, pictures := map[*Element]int64{}, false
	for _, e := range sw.Children {
		if e.Name == "textstream" { // subtitles, listed among the renditions
			continue
		}
		if e.Kind != MediaObject || written[e.Pos] == nil {
			return
		}
		rates[e] = streamBitrate(written[e.Pos])
		if e.Tests != nil {
			rates[e] = e.Tests.Bitrate.Or(rates[e])
		}
		if rates[e] == 0 {
			return
		}
		pictures = pictures || e.Name == "video" || e.Name == "ref"
	}
	r.afterReading(func() {
		if pictures && playsAlone(sw) {
			sw.Order, sw.Renditions = Renditions, rates
		}
	})
}

// playsAlone reports whether nothing but subtitles plays beside e.
func playsAlone(e *Element) bool {
	for ; e.Parent != nil; e = e.Parent {
		if slices.ContainsFunc(e.Parent.Children, func(s *Element) bool { return s != e && s.Name != "textstream" }) {
			return false
		}
	}
	return true
}

// streamBitrate adds up the rates that servers give as attributes or params of their own.
func streamBitrate(x *xmltree.Element) int64 {
	rates := map[string]float64{}
	note := func(name, text string) {
		if rate, ok := parseNumber(strings.TrimSpace(text)); ok && rate > 0 {
			rates[strings.ToLower(strings.ReplaceAll(name, "-", ""))] = min(rate, 1<<50)
		}
	}
	for _, attr := range x.Attrs {
		note(attr.Name.Local, attr.Value)
	}
	for _, child := range x.Children {
		if child.Element != nil && strings.EqualFold(child.Element.Name.Local, "param") {
			name, _ := attribute(child.Element, "name")
			text, _ := attribute(child.Element, "value")
			note(name, text)
		}
	}
	return int64(max(rates["bitrate"], rates["videobitrate"]+rates["audiobitrate"]))
}
