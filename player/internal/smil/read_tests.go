package smil

import (
	"errors"
	"image"
	"math"
	"strconv"
	"strings"
	"unicode"
)

func testsModule() module {
	const testable = onTimed | onPriorityClass | onSwitch | onLayout | onRegion
	rule := func(spellings names, read func(*Tests, *value) error) attributeRule {
		return attributeRule{spellings, testable, func(n *node, v *value) error {
			tests := n.tests
			if tests == nil {
				tests = &Tests{}
			}
			return set(&n.tests)(tests, read(tests, v))
		}}
	}
	return module{
		elements: []elementRule{
			{smil1("switch"), onSwitch, inTimeline | onHead, readSwitch},
			{smil2("switch"), onSwitch, onMedia | onLayout, readSwitch},
		},
		attributes: []attributeRule{
			rule(names{"bitrate", "system-bitrate", "systemBitrate"}, readBitrate),
			rule(names{"language", "system-language", "systemLanguage"}, readLanguages),
			rule(names{"screen-size", "system-screen-size", "systemScreenSize"}, readScreenSize),
			rule(names{"screen-depth", "system-screen-depth", "systemScreenDepth"}, readScreenDepth),
			rule(names{"", "system-captions", "systemCaptions"}, readCaptions),
			rule(names{"", "system-overdub-or-caption", "systemOverdubOrCaption systemOverdubOrSubtitle"}, readOverdub),
			rule(names{"", "system-required", "systemRequired"}, readRequired),
		},
	}
}

func readSwitch(r *reader, n *node) {
	if n.element == nil { // in the head
		r.readAttributes(n)
		r.readChildren(n.xml, n)
		return
	}
	r.addElement(n, Switch)
	r.readBodyElement(n)
}

func readBitrate(t *Tests, v *value) error {
	rate, ok := parseNumber(v.text)
	if !ok || rate < 0 {
		return errors.New("expected a number of bits per second")
	}
	if !allDigits(v.text) {
		v.loose = "the bitrate should be a whole number"
	}
	t.Bitrate = Some(int64(min(math.Ceil(rate), 1<<62)))
	return nil
}

func readLanguages(t *Tests, v *value) error {
	t.Languages = splitList(v.text, ',')
	return nil
}

func readRequired(t *Tests, v *value) error {
	t.Required = splitList(v.text, '+')
	return nil
}

// splitList splits at separator and at spaces. The result is never nil.
func splitList(text string, separator rune) []string {
	return append([]string{}, strings.FieldsFunc(text, func(c rune) bool { return c == separator || unicode.IsSpace(c) })...)
}

func readScreenSize(t *Tests, v *value) error {
	first, second, _ := strings.Cut(strings.ToUpper(v.text), "X")
	x, errX := strconv.Atoi(strings.TrimSpace(first))
	y, errY := strconv.Atoi(strings.TrimSpace(second))
	if errX != nil || errY != nil || x < 0 || y < 0 {
		return errors.New("expected a size in pixels, such as 480X640")
	}
	if !strings.Contains(v.text, "X") {
		v.loose = `the numbers should be joined by a capital "X"`
	}
	t.ScreenSize = Some(image.Pt(x, y))
	return nil
}

func readScreenDepth(t *Tests, v *value) error {
	depth, err := v.integer()
	if err != nil || depth <= 0 {
		return errors.New("expected a number of bits above 0")
	}
	t.ScreenDepth = Some(depth)
	return nil
}

func readCaptions(t *Tests, v *value) error {
	return choose(v, &t.Captions, []keyword[Optional[bool]]{{"on", Some(true), SMIL10}, {"off", Some(false), SMIL10}})
}

func readOverdub(t *Tests, v *value) error {
	return choose(v, &t.Overdub, []keyword[Optional[bool]]{
		{"overdub", Some(true), SMIL10}, {"caption", Some(false), SMIL10}, {"subtitle", Some(false), SMIL20},
	})
}
