package smil

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"smilplay/player/internal/smil/xmltree"
)

// syncbaseOrEvent reads the forms that SMIL 2.0 added (SMIL 3.0 §5.4.3, "Parsing timing
// specifiers").
func (v *value) syncbaseOrEvent(text string) (timeRef, error) {
	var ref timeRef
	if i := strings.LastIndexAny(text, "+-"); i > 0 && text[i-1] != '\\' {
		if offset, ok := v.signedClock(text[i:]); ok {
			text, ref.Offset = strings.TrimSpace(text[:i]), offset
		}
	}
	symbol, argument, call := strings.Cut(text, "(")
	argument, closed := strings.CutSuffix(argument, ")")
	if i := strings.LastIndex(symbol, "."); i > 0 && symbol[i-1] != '\\' {
		ref.id, symbol = unescapeID(symbol[:i]), symbol[i+1:]
	}
	symbol = strings.TrimSpace(symbol)
	var err error
	switch {
	case call != closed || !xmltree.IsName(unescapeID(symbol)) || ref.id != "" && allDigits(ref.id):
		return timeRef{}, errNotTime
	case call:
		err = v.timeFunction(&ref, symbol, argument)
	case ref.id != "" && v.matches(symbol, "begin"):
		ref.Kind = TimeSyncBegin
	case ref.id != "" && v.matches(symbol, "end"):
		ref.Kind = TimeSyncEnd
	case ref.id != "" && v.matches(symbol, "tevEvent"):
		ref.Kind, ref.Name, ref.EachPass = TimeMarker, ref.id, true
	case !v.event(&ref, symbol):
		ref.TimeValue, ref.unknownEvent, ref.symbol = TimeValue{Kind: TimeIndefinite}, true, symbol
		if ref.id == "" {
			return ref, nil
		}
	}
	if ref.id == prefetchEnd {
		v.reader.dialect.noteSignage()
	}
	v.noteVersion(SMIL20)
	return ref, err
}

// event reads an event symbol (SMIL 3.0 §17.4.6), and reports whether it is known. The
// 2000 draft used the DOM's names, such as click.
func (v *value) event(ref *timeRef, symbol string) bool {
	for _, known := range []struct {
		names string
		event Event
	}{
		{"beginEvent", BeginEvent}, {"endEvent", EndEvent}, {"repeatEvent repeat", RepeatEvent},
		{"activateEvent click", ActivateEvent},
		{"focusInEvent focus", FocusInEvent}, {"focusOutEvent blur", FocusOutEvent},
		{"inBoundsEvent mouseover", InBoundsEvent}, {"outOfBoundsEvent mouseout", OutOfBoundsEvent},
		{"topLayoutOpenEvent viewportOpenEvent", TopLayoutOpenEvent},
		{"topLayoutCloseEvent viewportCloseEvent", TopLayoutCloseEvent},
		{"contentControlChange", ContentControlChangeEvent},
	} {
		for name := range strings.FieldsSeq(known.names) {
			if !v.matches(symbol, name) {
				continue
			}
			ref.Kind, ref.Event = TimeEvent, known.event
			if ref.Event == TopLayoutOpenEvent || ref.Event == TopLayoutCloseEvent {
				ref.Name = ref.id
			}
			return true
		}
	}
	return false
}

func (v *value) timeFunction(ref *timeRef, name, argument string) (err error) {
	ref.Kind, ref.Name = TimeEvent, strings.TrimSpace(argument)
	switch {
	case ref.id == "" && strings.EqualFold(name, "accesskey"): // SMIL 2.0 spelt it both ways
		ref.Event = AccessKeyEvent
		if ref.Name == "" {
			ref.Name = argument
		}
		if utf8.RuneCountInString(ref.Name) != 1 {
			return errors.New("an accesskey is one character")
		}
	case ref.id == "" && v.matches(name, "wallclock"):
		ref.Kind = TimeWallclock
		ref.Wallclock, err = v.wallclock(argument)
	case v.matches(name, "repeat"):
		ref.Event = RepeatEvent
		ref.Iteration, err = strconv.ParseInt(ref.Name, 10, 64)
		if err != nil || ref.Iteration < 0 {
			return errors.New("repeat() takes the number of an iteration")
		}
		if ref.Iteration == 0 {
			ref.Iteration = -1 // the first pass raises no event
		}
	case ref.id != "" && ref.Name != "" && v.matches(name, "marker"):
		ref.Kind = TimeMarker
	case ref.Name != "" && v.matches(name, "stateChange"):
		ref.Event = StateChangeEvent
	case v.matches(name, "contentControlChange"):
		ref.Event = ContentControlChangeEvent
	default:
		return errNotTime
	}
	return err
}
