package smil

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"smilplay/player/internal/smil/motionpath"
)

// animationReader reads the attributes of one animation, once its target is known.
type animationReader struct {
	*Animation
	r *reader
	n *node
	// failed is set by any error, which leaves the animation without effect
	// (SMIL 3.0 §12.11.1).
	failed bool
}

// finishAnimation finds the target of n, and reads the attributes that were stored.
func (r *reader) finishAnimation(n *node) {
	a := &animationReader{Animation: n.element.Animation, r: r, n: n}
	if !r.findTarget(n) || !a.readAttributeName() {
		a.Attribute = AnimateNothing
		return
	}
	if n.name == "set" {
		a.CalcMode = CalcDiscrete
		if !a.read("to", a.appendValue) {
			a.reportMissing("to")
		}
	} else {
		a.readFunction()
	}
	if a.failed {
		a.Attribute, a.Values, a.Path = AnimateNothing, nil, nil
	}
}

func (a *animationReader) has(name string) bool { return a.written[name].attr != nil }

// read applies a rule to an attribute, and reports whether it is there.
func (a *animationReader) read(name string, rule func(*value) error) bool {
	s, ok := a.written[name]
	if ok {
		v := &value{reader: a.r, attributeSite: s, text: strings.TrimSpace(s.attr.Value)}
		err := rule(v)
		v.reportResult(err)
		a.failed = a.failed || err != nil
	}
	return ok
}

func (a *animationReader) reportMissing(what string) {
	a.r.report(a.n.xml.Pos, Warning, CodeMissingAttribute, "<%s> has no %s, and so no effect", a.n.name, what)
	a.failed = true
}

func (a *animationReader) readAttributeName() bool {
	switch {
	case a.n.elementType == onTransitionFilter:
		a.Attribute = AnimateProgress
	case a.n.name == "animateMotion":
		a.Attribute, a.CalcMode = AnimatePosition, CalcPaced
		if a.targetType()&(onRegion|onMedia) == 0 {
			a.r.report(a.n.xml.Pos, Error, CodeBadValue, "<animateMotion> moves only a region or a media object")
			return false
		}
	case !a.read("attributeName", a.attributeName):
		a.reportMissing("attributeName")
	}
	return !a.failed
}

func (a *animationReader) readFunction() {
	a.read("calcMode", func(v *value) error {
		return choose(v, &a.CalcMode, []keyword[CalcMode]{
			{"discrete", CalcDiscrete, SMIL20}, {"linear", CalcLinear, SMIL20},
			{"paced", CalcPaced, SMIL20}, {"spline", CalcSpline, SMIL20},
		})
	})
	a.read("additive", func(v *value) error {
		return choose(v, &a.Additive, []keyword[bool]{{"replace", false, SMIL20}, {"sum", true, SMIL20}})
	})
	a.read("accumulate", func(v *value) error {
		return choose(v, &a.Accumulate, []keyword[bool]{{"none", false, SMIL20}, {"sum", true, SMIL20}})
	})
	// Only "default" is in the Recommendation. The other values are the 2000 draft's.
	a.read("origin", func(v *value) error {
		return choose(v, &a.FromLayout, []keyword[bool]{
			{"default", false, SMIL20}, {"parent", false, SMIL20}, {"element", true, SMIL20}, {"layout", true, SMIL20},
		})
	})
	a.readValues()
	if a.failed {
		return
	}
	a.adjustCalcMode()
	if a.CalcMode != CalcPaced {
		a.read("keyTimes", a.keyTimes)
	}
	if a.CalcMode == CalcSpline && !a.read("keySplines", a.keySplines) {
		a.reportMissing("keySplines")
	}
}

// readValues turns path, values, or from, to and by into a list of values
// (SMIL 3.0 §12.6.4).
func (a *animationReader) readValues() {
	if a.Attribute == AnimatePosition && a.read("path", func(v *value) error { return set(&a.Path)(motionpath.Parse(v.text)) }) {
		return
	}
	a.Decibels = a.Attribute == AnimateSoundLevel && a.allInDecibels()
	if a.read("values", func(v *value) error { return v.eachEntry(a.appendValue) }) {
		return
	}
	progress := func(number float64) { a.Values = append(a.Values, plainValue(number)) }
	if !a.read("from", a.appendValue) && a.Attribute == AnimateProgress {
		progress(0)
	}
	switch {
	case a.read("to", a.appendValue):
		a.To = len(a.Values) == 1
	case a.read("by", a.appendBy):
	case a.Attribute == AnimateProgress:
		progress(1)
	default:
		a.reportMissing("values, to or by")
	}
}

func (a *animationReader) allInDecibels() bool {
	return !slices.ContainsFunc([]string{"values", "from", "to", "by"}, func(name string) bool {
		return a.has(name) && strings.Contains(a.written[name].attr.Value, "%")
	})
}

func (a *animationReader) appendValue(v *value) error {
	parsed, err := a.value(v)
	a.Values = append(a.Values, parsed)
	return err
}

func (a *animationReader) appendBy(v *value) error {
	by, err := a.value(v)
	switch {
	case err != nil || a.failed:
		return err
	case by.Numbers == nil || len(a.Values) == 1 && len(a.Values[0].Numbers) != len(by.Numbers):
		return errors.New("such values cannot be added")
	case len(a.Values) == 0:
		a.Values, a.Additive = []AnimatedValue{{Numbers: zeroLike(by.Numbers)}}, true
	default:
		by.Plus = a.Values[0].Numbers
	}
	a.Values = append(a.Values, by)
	return nil
}

func zeroLike(numbers []Length) []Length {
	zero := slices.Clone(numbers)
	for i := range zero {
		zero[i].Value = 0
	}
	return zero
}

// adjustCalcMode replaces a calcMode that the values do not allow.
func (a *animationReader) adjustCalcMode() {
	numeric := !slices.ContainsFunc(a.Values, func(v AnimatedValue) bool {
		return v.Numbers == nil || len(v.Numbers) != len(a.Values[0].Numbers)
	})
	// SMIL 3.0 §17.4.13 makes coords a string, which changes in steps. It is interpolated all
	// the same if calcMode or by asks for that, and on an anchor, as documents for the 2000
	// draft expect.
	if a.Attribute == AnimateCoords && !a.has("calcMode") && !a.has("by") && a.Target.Name != "anchor" {
		numeric = false
	}
	switch {
	case !numeric:
		a.CalcMode, a.Additive, a.Accumulate = CalcDiscrete, false, false
	case a.points() == 1:
		a.CalcMode = CalcDiscrete
	case a.CalcMode == CalcPaced && a.Attribute == AnimateProgress:
		a.CalcMode = CalcLinear
	}
}

// points returns how many values the simple duration is divided among.
func (a *animationReader) points() int {
	switch {
	case a.Path != nil:
		return len(a.Path) + 1
	case a.To:
		return 2
	}
	return len(a.Values)
}

func (a *animationReader) keyTimes(v *value) error {
	err := v.eachEntry(func(entry *value) error {
		numbers, err := entry.fractions(1)
		a.KeyTimes = append(a.KeyTimes, numbers...)
		return err
	})
	switch times := a.KeyTimes; {
	case err != nil:
		return err
	case len(times) != a.points() && (!a.To || len(times) != 1):
		return fmt.Errorf("expected %d times, one for each value", a.points())
	case times[0] != 0 || !slices.IsSorted(times):
		return errors.New("the times must start at 0 and never fall")
	case a.CalcMode != CalcDiscrete && times[len(times)-1] != 1:
		return errors.New("the last time must be 1")
	}
	return nil
}

func (a *animationReader) keySplines(v *value) error {
	err := v.eachEntry(func(entry *value) error {
		numbers, err := entry.fractions(4)
		if err == nil {
			a.KeySplines = append(a.KeySplines, [4]float64(numbers))
		}
		return err
	})
	if err == nil && len(a.KeySplines) != a.points()-1 {
		return fmt.Errorf("expected %d sets of control points, one for each interval", a.points()-1)
	}
	return err
}
