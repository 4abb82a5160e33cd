package smil

import (
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// This file times a smilText whose tev or clear elements wait for events (SMIL 3.0 §8.3.1).
// Each becomes an element of no length in a seq below the smilText. A child of a seq takes
// events only once the one before it has played, which is the spec's rule for these too.

// textMarkers returns the tev and clear elements within x, in document order.
func textMarkers(r *reader, x *xmltree.Element, markers []*xmltree.Element) []*xmltree.Element {
	for _, child := range x.Children {
		if child.Element == nil {
			continue
		}
		name := textElement(r, child.Element)
		if name == "tev" || name == "clear" {
			markers = append(markers, child.Element)
		}
		if name != "" || keepsContent(child.Element) {
			markers = textMarkers(r, child.Element, markers)
		}
	}
	return markers
}

// validAttribute returns an attribute of a tev or a clear that has been read without error, or nil.
func (t *textReader) validAttribute(x *xmltree.Element, name string) *xmltree.Attr {
	for i := range x.Attrs {
		if attr := &x.Attrs[i]; t.values[attr].name == name {
			return attr
		}
	}
	return nil
}

// waitsForEvent reports whether a marker's begin has more than numbers of seconds in it.
func (t *textReader) waitsForEvent(marker *xmltree.Element) bool {
	return strings.Trim(t.values[t.validAttribute(marker, "begin")].value, "0123456789.;") != ""
}

// pacesItself reports whether a smilText crawls or scrolls at an automatic rate, which
// overrules all its timing (SMIL 3.0 §8.5.1).
func (t *textReader) pacesItself(x, region *xmltree.Element) bool {
	attrs := map[string]string{}
	t.cascade(attrs, region)
	t.cascade(attrs, x)
	mode, rate := attrs["textMode"], attrs["textRate"]
	return (mode == "crawl" || mode == "scroll") && (rate == "" || rate == "auto")
}

// addMarkers adds the seq of markers below the smilText n.
func (t *textReader) addMarkers(r *reader, n *node, markers []*xmltree.Element) {
	text := n.element
	inSeq := node{xml: n.xml, name: "seq", element: text}
	seq := r.addElement(&inSeq, Seq)
	seq.attrs, text.Media.Stepped = nil, true
	// The last marker gives the text its intrinsic duration.
	if timing := &text.Timing; timing.EndSync == EndSyncDefault || timing.EndSync == EndSyncMedia {
		timing.EndSync, timing.EndSyncChild = EndSyncID, seq
	}
	if text.Timing.Dur.Kind == DurationMedia {
		text.Timing.Dur = Duration{}
	}
	for _, x := range markers {
		marker := r.addElement(&node{xml: x, name: textElement(r, x), element: seq}, TextMarker)
		marker.Timing.Dur = Duration{Kind: DurationClock}
		attrs := map[string]string{}
		t.addOwn(attrs, x)
		marker.ID = strings.TrimSpace(attrs["xml:id"])
		if marker.ID != "" && r.doc.IDs[marker.ID] == nil {
			r.doc.IDs[marker.ID] = marker
		}
		t.readMarkerBegin(r, text, marker, x)
	}
}

func (t *textReader) readMarkerBegin(r *reader, text, marker *Element, x *xmltree.Element) {
	attr := t.validAttribute(x, "begin")
	isNext := attr == nil
	if isNext {
		attr = t.validAttribute(x, "next")
	}
	if attr == nil {
		return
	}
	// An event that names no element is the smilText's own.
	v := &value{reader: r, attributeSite: attributeSite{marker.Name, attr}, text: strings.TrimSpace(attr.Value)}
	_ = v.timeList(text, &marker.Timing.Begin) // It has been checked.
	r.afterReading(func() {
		for i := range marker.Timing.Begin {
			marker.Timing.Begin[i].FromParent = !isNext
		}
	})
}

// markerNamed returns the TextMarker that x.tevEvent or x.marker(name) stands for, or nil.
func (r *reader) markerNamed(ref *timeRef) *Element {
	marker, base := r.doc.IDs[ref.Name], r.doc.IDs[ref.id]
	if ref.Kind != TimeMarker || marker == nil || marker.Kind != TextMarker || base != marker && base != marker.Parent.Parent {
		return nil
	}
	return marker
}
