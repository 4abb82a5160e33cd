package smil

import (
	"errors"
	"strings"
)

// transitionReader holds the transition classes of one document.
type transitionReader struct {
	classes map[string]transitionClass
	// current is the transition whose attributes are being read.
	current *Transition
	out     bool
}

type transitionClass struct {
	*Transition
	knownKind, knownSubtype bool
}

// transitionModule has the rules for transitions (SMIL 3.0 §11.6 to §11.8).
func transitionModule() module {
	const both = onTransition | onTransitionFilter
	t := &transitionReader{classes: map[string]transitionClass{}}
	return module{
		elements: []elementRule{
			// Signage playlists put them in the layout.
			{smil2("transition"), onTransition, onHead | onLayout, t.readTransition},
			{smil2("transitionFilter"), onTransitionFilter, inTimeline, t.readFilter},
		},
		attributes: []attributeRule{
			{smil2("transIn"), onMedia, t.readList(func(to *Transitions) **Transition { return &to.In })},
			{smil2("transOut"), onMedia, t.readList(func(to *Transitions) **Transition { return &to.Out })},
			{smil2("type subtype transitionName"), both, ignore}, // read with their element
			{smil2("dur"), onTransition, func(_ *node, v *value) error { return set(&t.current.Dur)(v.clock(v.text)) }},
			{smil2("startProgress"), onTransition, func(_ *node, v *value) error { return set(&t.current.StartProgress)(v.progress()) }},
			{smil2("endProgress"), onTransition, func(_ *node, v *value) error { return set(&t.current.EndProgress)(v.progress()) }},
			{smil2("direction"), both, func(_ *node, v *value) error {
				return choose(v, &t.current.Reverse, []keyword[bool]{{"forward", false, SMIL20}, {"reverse", true, SMIL20}})
			}},
			{smil2("scope"), onTransition, func(_ *node, v *value) error {
				return choose(v, &t.current.Screen, []keyword[bool]{{"region", false, SMIL20}, {"screen", true, SMIL20}})
			}},
			{smil2("mode"), onTransitionFilter, func(_ *node, v *value) error {
				return choose(v, &t.out, []keyword[bool]{{"in", false, SMIL20}, {"out", true, SMIL20}})
			}},
			{smil2("fadeColor"), both, func(_ *node, v *value) error { return set(&t.current.FadeColor)(parseColor(v.text)) }},
			{smil2("horzRepeat"), both, func(_ *node, v *value) error { return set(&t.current.HorzRepeat)(v.atLeast(1)) }},
			{smil2("vertRepeat"), both, func(_ *node, v *value) error { return set(&t.current.VertRepeat)(v.atLeast(1)) }},
			{smil2("borderWidth"), both, func(_ *node, v *value) error { return set(&t.current.BorderWidth)(v.atLeast(0)) }},
			{smil2("borderColor"), both, func(_ *node, v *value) error {
				t.current.Blend = v.is("blend")
				if t.current.Blend {
					return nil
				}
				return set(&t.current.BorderColor)(parseColor(v.text))
			}},
		},
	}
}

// startClass makes a new transition of the type that n names the current one.
func (t *transitionReader) startClass(r *reader, n *node) transitionClass {
	t.current, t.out = defaultTransition(), false
	kind, _ := attribute(n.xml, "type")
	subtype, _ := attribute(n.xml, "subtype")
	class := transitionClass{Transition: t.current}
	class.knownKind, class.knownSubtype = t.current.setType(kind, subtype)
	class.knownSubtype = class.knownSubtype || subtype == ""
	switch {
	case kind == "":
		r.require(n, "type")
	case strings.Contains(kind+subtype, ":"): // an extension, for other players
	case !class.knownKind:
		r.report(attributePos(n.xml, "type"), Error, CodeBadValue, "<%s> type=%.80q: there is no such type of transition", n.name, kind)
	case !class.knownSubtype:
		r.report(attributePos(n.xml, "subtype"), Error, CodeBadValue, "<%s> subtype=%.80q: %s has no such subtype", n.name, subtype, kind)
	}
	return class
}

func (t *transitionReader) readTransition(r *reader, n *node) {
	class := t.startClass(r, n)
	r.readAttributes(n)
	if class.EndProgress < class.StartProgress {
		r.report(n.xml.Pos, Error, CodeBadValue, "<transition> endProgress is less than startProgress, and is ignored")
		class.EndProgress = 1
	}
	name, _ := attribute(n.xml, "transitionName")
	for _, id := range []string{n.id, name} {
		if _, taken := t.classes[id]; id != "" && !taken {
			t.classes[id] = class
		}
	}
	r.skip(n.xml) // its params are for extended types
}

func (t *transitionReader) readFilter(r *reader, n *node) {
	class := t.startClass(r, n)
	r.addElement(n, TransitionFilter)
	r.readAnimated(n)
	if class.knownKind {
		n.element.Transitions = &Transitions{In: class.Transition}
		if t.out {
			n.element.Transitions = &Transitions{Out: class.Transition}
		}
	}
}

// readList returns the rule for transIn or transOut, which picks the first transition
// whose type and subtype are known (SMIL 3.0 §11.6.5). Failing that, it picks the first
// with a known type, in its default subtype (§11.6.4).
func (t *transitionReader) readList(field func(*Transitions) **Transition) func(*node, *value) error {
	return func(n *node, v *value) error {
		r, e := v.reader, n.element
		r.afterReading(func() {
			var best transitionClass
			for _, id := range splitList(v.text, ';') {
				switch class, declared := t.classes[id]; {
				case !declared:
					r.reportDangling(v.attributeSite, "transition", id)
				case class.knownKind && (best.Transition == nil || !best.knownSubtype && class.knownSubtype):
					best = class
				}
			}
			if best.Transition == nil {
				return
			}
			if e.Transitions == nil {
				e.Transitions = &Transitions{}
			}
			*field(e.Transitions) = best.Transition
		})
		return nil
	}
}

func (v *value) progress() (float64, error) {
	if progress, ok := parseNumber(v.text); ok && progress >= 0 && progress <= 1 {
		return progress, nil
	}
	return 0, errors.New("expected a number from 0 to 1")
}

func (v *value) atLeast(least int) (int, error) {
	number, err := v.integer()
	if err == nil && number < least {
		return 0, errors.New("the number is too small")
	}
	return number, err
}
