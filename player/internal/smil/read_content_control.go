package smil

import (
	"errors"
	"image"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// testsModule has the rules of BasicContentControl (SMIL 3.0 §6.3): switch and the test
// attributes.
func testsModule() module {
	rule := func(spellings names, read func(*Tests, *value) error) attributeRule {
		return testRule(spellings, func(_ *node, t *Tests, v *value) error { return read(t, v) })
	}
	token := func(name string, field func(*Tests) *string) attributeRule {
		return rule(smil2(name), func(t *Tests, v *value) error {
			if v.text == "" {
				return errors.New("expected a name")
			}
			*field(t) = v.text
			return nil
		})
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
			testRule(names{"", "system-required", "systemRequired"}, readRequired),
			testRule(smil2("systemComponent"), readComponents),
			rule(smil2("systemAudioDesc"), func(t *Tests, v *value) error { return v.onOrOff(&t.AudioDesc) }),
			token("systemCPU", func(t *Tests) *string { return &t.CPU }),
			token("systemOperatingSystem", func(t *Tests) *string { return &t.OperatingSystem }),
			token("systemVersion", func(t *Tests) *string { return &t.Version }),
			token("systemBaseProfile", func(t *Tests) *string { return &t.BaseProfile }),
			rule(smil2("customTest uGroup"), readCustomTestNames),
			{smil2("allowReorder"), onSwitch, readAllowReorder},
			{smil1("video-bitrate audio-bitrate"), onMedia, ignore}, // see streamBitrate
		},
	}
}

func testRule(spellings names, read func(*node, *Tests, *value) error) attributeRule {
	return attributeRule{spellings, anywhere &^ (onState | onHead), func(n *node, v *value) error {
		tests := n.tests
		if tests == nil {
			tests = &Tests{}
		}
		return set(&n.tests)(tests, read(n, tests, v))
	}}
}

// passesHeadTests reports whether an element of the head passes its tests, and is the
// choice of any switch around it. Layouts and regions always pass: they keep their tests,
// to be chosen among later.
func (r *reader) passesHeadTests(n *node) bool {
	if r.accepts == nil || n.element != nil || n.elementType&(onSMIL|onHead|onBody|onSwitch|onLayout|onRegion) != 0 {
		return true
	}
	quiet, probe := r.withOwnDiagnostics(), *n
	for i := range n.xml.Attrs {
		attr := &n.xml.Attrs[i]
		if found := r.vocabulary.tests.find(attr.Name.Local); found != nil && r.dialect.isSMILName(attr.Name) && found[0].rule.on&n.elementType != 0 {
			quiet.readAttribute(&probe, attr, attr.Name.Local)
		}
	}
	for at := &probe; at == &probe || at.elementType == onSwitch; at = at.parent {
		if at.chosen || !r.accepts(at.tests) {
			return false
		}
	}
	for at := n.parent; at.elementType == onSwitch; at = at.parent {
		at.chosen = true
	}
	return true
}

func readAllowReorder(n *node, v *value) error {
	order := new(Order)
	if n.element != nil {
		order = &n.element.Order
	}
	return choose(v, order, []keyword[Order]{{"yes", ByPreference, SMIL20}, {"no", AsWritten, SMIL20}})
}

// readComponents ignores systemComponent on the body. The Language Profile allows no tests
// there, and authors use it to name their own player.
func readComponents(n *node, t *Tests, v *value) error {
	if n.elementType != onBody {
		t.Components = strings.Fields(v.text)
	}
	return nil
}

func readSwitch(r *reader, n *node) {
	if n.element == nil { // in the head
		r.readAttributes(n)
		r.readChildren(n.xml, n)
		return
	}
	r.addElement(n, Switch)
	r.readBodyElement(n)
	r.noteRenditions(n)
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

func readRequired(n *node, t *Tests, v *value) error {
	t.Required, t.Namespaces = splitList(v.text, '+'), nil
	for _, prefix := range t.Required {
		if space := n.namespaceOf(prefix); space != "" {
			t.Namespaces = append(t.Namespaces, space)
		}
	}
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

func readCaptions(t *Tests, v *value) error { return v.onOrOff(&t.Captions) }

func (v *value) onOrOff(target *Optional[bool]) error {
	return choose(v, target, []keyword[Optional[bool]]{{"on", Some(true), SMIL10}, {"off", Some(false), SMIL10}})
}

func readOverdub(t *Tests, v *value) error {
	return choose(v, &t.Overdub, []keyword[Optional[bool]]{
		{"overdub", Some(true), SMIL10}, {"caption", Some(false), SMIL10}, {"subtitle", Some(false), SMIL20},
	})
}
