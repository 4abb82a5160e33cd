package smil

import (
	"errors"
	"strings"
	"time"

	"smilplay/media/clockvalue"
)

var errNotTime = errors.New("expected a time such as 5s, id(x)(end), x.end+2s or indefinite")

// timeRef is a begin or end value whose base is not yet looked up.
type timeRef struct {
	TimeValue
	id string // empty without a base
	// sibling is set for SMIL 1.0's form, whose base should be a sibling.
	sibling bool
	// unknownEvent is set for an event that is never raised. Without an id before it, it is
	// not taken as a sign of SMIL 2.0, since it is more often a mistake.
	unknownEvent bool
	// symbol is the name of that event.
	symbol string
}

func readBegin(n *node, v *value) error { return v.timeList(n.element, &n.element.Timing.Begin) }
func readEnd(n *node, v *value) error   { return v.timeList(n.element, &n.element.Timing.End) }

// timeList reads a begin or end list of e into target (SMIL 3.0 §5.4.3). One bad entry
// makes the whole list invalid.
func (v *value) timeList(e *Element, target *[]TimeValue) error {
	entries := splitTimeList(v.text)
	var refs []timeRef
	for _, entry := range entries {
		entry = strings.TrimSpace(entry)
		if entry == "" {
			v.loose = "the list has an empty entry"
			continue
		}
		ref, err := v.timeValue(entry)
		if err != nil {
			return err
		}
		refs = append(refs, ref)
	}
	if len(refs) == 0 {
		return errNotTime
	}
	if len(refs) > 1 {
		v.noteVersion(SMIL20)
	}
	r, s := v.reader, v.attributeSite
	r.afterReading(func() { *target = r.resolveTimes(s, e, refs) })
	return nil
}

// splitTimeList splits at semicolons, except that of accesskey(;).
func splitTimeList(text string) (entries []string) {
	start := 0
	for i := range len(text) {
		if text[i] == ';' && !strings.HasSuffix(text[:i], "(") {
			entries = append(entries, text[start:i])
			start = i + 1
		}
	}
	return append(entries, text[start:])
}

func (v *value) timeValue(text string) (timeRef, error) {
	if v.matches(text, "indefinite") {
		v.noteVersion(SMIL20)
		return timeRef{TimeValue: TimeValue{Kind: TimeIndefinite}}, nil
	}
	if id, rest, ok := v.cutIDRef(text); ok {
		return v.elementEvent(id, rest)
	}
	if offset, ok := v.signedClock(text); ok {
		if text[0] == '+' || text[0] == '-' {
			v.noteVersion(SMIL20)
		}
		return timeRef{TimeValue: TimeValue{Offset: offset}}, nil
	}
	return v.syncbaseOrEvent(text)
}

// signedClock reads a clock value with an optional sign.
func (v *value) signedClock(text string) (time.Duration, bool) {
	text, negative := cutSign(text)
	clock, err := v.clock(text)
	if err != nil {
		return 0, false
	}
	if negative {
		return -clock, true
	}
	return clock, true
}

// cutIDRef splits off a leading "id(x)".
func (v *value) cutIDRef(text string) (id, rest string, ok bool) {
	word, rest, opened := strings.Cut(text, "(")
	id, rest, closed := strings.Cut(rest, ")")
	if !opened || !closed || !v.matches(strings.TrimSpace(word), "id") {
		return "", "", false
	}
	return strings.TrimSpace(id), strings.TrimSpace(rest), true
}

// elementEvent reads what follows "id(x)": the event, and the draft's delay.
func (v *value) elementEvent(id, text string) (timeRef, error) {
	text, opened := strings.CutPrefix(text, "(")
	event, delay, closed := strings.Cut(text, ")")
	if id == "" || !opened || !closed {
		return timeRef{}, errNotTime
	}
	ref := timeRef{TimeValue: TimeValue{Kind: TimeSyncBegin}, id: id, sibling: true}
	event = strings.TrimSpace(event)
	switch {
	case v.matches(event, "begin"):
	case v.matches(event, "end"):
		ref.Kind = TimeSyncEnd
	default:
		if err := set(&ref.Offset)(v.clock(event)); err != nil {
			return timeRef{}, errors.New("expected begin, end or a clock value as the event")
		}
	}
	delay = strings.TrimSpace(delay)
	if delay != "" {
		offset, ok := v.signedClock(delay)
		if !ok || delay[0] != '+' && delay[0] != '-' {
			return timeRef{}, errNotTime
		}
		ref.Offset = min(ref.Offset+offset, clockvalue.Max)
	}
	return ref, nil
}

func unescapeID(id string) string { return strings.ReplaceAll(id, `\`, "") }
