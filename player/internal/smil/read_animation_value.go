package smil

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// targetType returns the type of the target, or 0 if that has nothing to animate.
func (a *Animation) targetType() elementType {
	switch {
	case a.Param != "":
		return onParam
	case a.Regions != nil:
		return onRegion
	case a.Windows != nil:
		return onRootLayout
	case a.Target != nil && a.Target.Kind == MediaObject:
		return onMedia
	case a.Target != nil && a.Target.Kind == Area:
		return onArea
	}
	return 0
}

// animatable lists the attributes in the table of SMIL 3.0 §17.4.13, and others whose
// change can be shown.
func animatable() []animatableRule {
	const placed = onRegion | onMedia
	const surface = placed | onRootLayout
	return []animatableRule{
		{"left", AnimateLeft, placed}, {"top", AnimateTop, placed},
		{"right", AnimateRight, placed}, {"bottom", AnimateBottom, placed},
		{"width", AnimateWidth, placed}, {"height", AnimateHeight, placed},
		{"position", AnimatePosition, placed}, // the 2000 draft's
		{"z-index", AnimateZIndex, placed},
		{"backgroundColor", AnimateBackgroundColor, surface}, {"background-color", AnimateBackgroundColor, surface},
		{"backgroundOpacity", AnimateBackgroundOpacity, surface},
		{"color", AnimateColor, onMedia},
		{"mediaOpacity", AnimateMediaOpacity, placed}, {"mediaBackgroundOpacity", AnimateMediaBackgroundOpacity, placed},
		{"chromaKey", AnimateChromaKey, placed}, {"chromaKeyOpacity", AnimateChromaKeyOpacity, placed},
		{"chromaKeyTolerance", AnimateChromaKeyTolerance, placed},
		{"panZoom", AnimatePanZoom, placed}, {"fit", AnimateFit, placed},
		{"soundLevel", AnimateSoundLevel, placed}, {"soundAlign", AnimateSoundAlign, placed},
		{"regionName", AnimateRegionName, onRegion}, {"region", AnimateRegion, onMedia},
		{"coords", AnimateCoords, onArea},
		{"value", AnimateParam, onParam},
	}
}

type animatableRule struct {
	name      string
	attribute Attribute
	on        elementType
}

func (a Attribute) isColor() bool {
	return a == AnimateBackgroundColor || a == AnimateColor || a == AnimateChromaKey || a == AnimateChromaKeyTolerance
}

func (a *animationReader) attributeName(v *value) error {
	for _, rule := range animatable() {
		if rule.on&a.targetType() == 0 || !v.is(rule.name) {
			continue
		}
		a.Attribute = rule.attribute
		switch {
		case a.Attribute == AnimateColor && !a.Target.Media.Brush.Set:
			return errors.New("only a <brush> has a color")
		case a.n.name == "animateColor" && !a.Attribute.isColor():
			return errors.New("the attribute is not a colour")
		}
		return nil
	}
	return errors.New("the target has no such attribute that can be animated")
}

func plainValue(numbers ...float64) AnimatedValue {
	lengths := make([]Length, len(numbers))
	for i, number := range numbers {
		lengths[i] = Length{number, Pixels}
	}
	return AnimatedValue{Numbers: lengths}
}

// value reads one value of the attribute. It does not clamp, because only the sum of all
// animations must be in range.
func (a *animationReader) value(v *value) (AnimatedValue, error) {
	switch a.Attribute {
	case AnimateLeft, AnimateTop, AnimateRight, AnimateBottom, AnimateWidth, AnimateHeight:
		if v.is("auto") {
			return AnimatedValue{Word: "auto"}, nil
		}
		return v.lengths(1)
	case AnimatePosition:
		return v.lengths(2)
	case AnimatePanZoom:
		return v.lengths(4)
	case AnimateCoords:
		return v.animatedCoords(a.Target.Link.Shape)
	case AnimateBackgroundColor, AnimateColor, AnimateChromaKey, AnimateChromaKeyTolerance:
		return v.animatedColor()
	case AnimateSoundLevel:
		return v.animatedLevel(a.Decibels)
	case AnimateSoundAlign:
		return option(v, []keyword[int]{{"left", -1, SMIL20}, {"both", 0, SMIL20}, {"right", 1, SMIL20}})
	case AnimateFit:
		return option(v, []keyword[int]{
			{"hidden", int(FitHidden), SMIL20}, {"fill", int(FitFill), SMIL20}, {"meet", int(FitMeet), SMIL20},
			{"meetBest", int(FitMeetBest), SMIL20}, {"scroll", int(FitScroll), SMIL20}, {"slice", int(FitSlice), SMIL20},
		})
	case AnimateRegionName, AnimateRegion:
		return AnimatedValue{Word: v.text}, nil
	case AnimateParam:
		if number, ok := boundedNumber(v.text); ok {
			return plainValue(number), nil
		}
		return AnimatedValue{Word: strings.ReplaceAll(v.text, "\n", " ")}, nil
	}
	if percent, ok := boundedPercent(v.text); ok && a.Attribute != AnimateZIndex {
		return plainValue(percent / 100), nil
	}
	if number, ok := boundedNumber(v.text); ok || a.Attribute == AnimateZIndex && v.is("auto") {
		return plainValue(number), nil
	}
	return AnimatedValue{}, errors.New("expected a number")
}

func option(v *value, keywords []keyword[int]) (chosen AnimatedValue, err error) {
	err = choose(v, &chosen.Option, keywords)
	return chosen, err
}

func boundedNumber(text string) (float64, bool) {
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return number, err == nil && math.Abs(number) <= maxLength
}

func boundedPercent(text string) (float64, bool) {
	number, ok := numberIn(text, "%")
	return number, ok && math.Abs(number) <= maxLength
}

// eachEntry reads a list separated by semicolons, which may end in one.
func (v *value) eachEntry(read func(*value) error) error {
	for text := range strings.SplitSeq(strings.TrimSuffix(v.text, ";"), ";") {
		entry := *v
		entry.text = strings.TrimSpace(text)
		if err := read(&entry); err != nil {
			return fmt.Errorf("%.40q: %w", entry.text, err)
		}
		v.loose = entry.loose
	}
	return nil
}

// fields splits a vector, which may be in brackets, at commas and spaces.
func (v *value) fields() []string {
	text := v.text
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		text = text[1 : len(text)-1]
	}
	return strings.FieldsFunc(text, func(c rune) bool { return c == ',' || unicode.IsSpace(c) })
}

func (v *value) fractions(count int) ([]float64, error) {
	fields := v.fields()
	if len(fields) != count {
		return nil, fmt.Errorf("expected %d of the numbers from 0 to 1", count)
	}
	numbers := make([]float64, count)
	for i, field := range fields {
		number, ok := boundedNumber(field)
		if !ok || number < 0 || number > 1 {
			return nil, errors.New("expected a number from 0 to 1")
		}
		numbers[i] = number
	}
	return numbers, nil
}

func (v *value) lengths(count int) (AnimatedValue, error) {
	fields := v.fields()
	if count == 1 {
		fields = []string{v.text}
	}
	if len(fields) != count {
		return AnimatedValue{}, fmt.Errorf("expected %d lengths", count)
	}
	lengths := make([]Length, count)
	for i, field := range fields {
		if err := set(&lengths[i])(v.length(field)); err != nil {
			return AnimatedValue{}, err
		}
	}
	return AnimatedValue{Numbers: lengths}, nil
}

func (v *value) animatedCoords(shape Shape) (AnimatedValue, error) {
	switch shape {
	case ShapeCircle:
		return v.lengths(3)
	case ShapePoly:
		return v.lengths(max(6, len(v.fields())/2*2))
	}
	return v.lengths(4)
}

// animatedColor keeps the channels of rgb() even if they are out of gamut
// (SMIL 3.0 §12.7.4).
func (v *value) animatedColor() (AnimatedValue, error) {
	c, err := v.color()
	channels := []float64{float64(c.R), float64(c.G), float64(c.B), float64(c.A)}
	if arguments, ok := strings.CutPrefix(strings.ToLower(v.text), "rgb("); ok && err == nil {
		for i, field := range strings.Split(strings.TrimSuffix(arguments, ")"), ",") {
			if percent, ok := boundedPercent(strings.TrimSpace(field)); ok {
				channels[i] = percent * 255 / 100
			} else if number, ok := boundedNumber(field); ok {
				channels[i] = number
			}
		}
	}
	return plainValue(channels...), err
}

func (v *value) animatedLevel(inDecibels bool) (AnimatedValue, error) {
	if percent, ok := boundedPercent(v.text); ok {
		return plainValue(percent / 100), nil
	}
	level, err := v.gain(maxLevel)
	if inDecibels {
		level = Decibels(level)
	}
	return plainValue(level), err
}

// Decibels converts a gain. Silence becomes -100 dB, so that it can be interpolated.
func Decibels(gain float64) float64 { return 20 * math.Log10(max(gain, 1e-5)) }
