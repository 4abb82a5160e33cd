package smil

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"smilplay/media/redact"
	"smilplay/player/internal/smil/xmltree"
)

// attributeSite is an attribute together with the name of its element, as a message shows
// them.
type attributeSite struct {
	element string
	attr    *xmltree.Attr
}

func (s attributeSite) String() string {
	name := s.attr.Name.String() + `="`
	return fmt.Sprintf("<%s> %s=%.80q", s.element, s.attr.Name, redact.Markup(name + s.attr.Value)[len(name):])
}

// value is an attribute's value while it is being read.
type value struct {
	reader        *reader
	attributeSite attributeSite
	text          string // without surrounding space
	// loose says how the value departs from its grammar, if it has one reading all the same.
	loose string
	// looseInSMIL1 is a departure that SMIL 2.0 made legal.
	looseInSMIL1 string
}

// verbatim returns the value with the spaces around it, which are no mistake in free text.
func (v *value) verbatim() string {
	v.text = v.attributeSite.attr.Value
	return v.text
}

func (v *value) noteVersion(version Version) { v.reader.dialect.noteVersion(version) }

// unsupported warns of a legal form of value that is not played.
func (v *value) unsupported(feature string) {
	v.noteVersion(SMIL20)
	v.reader.unsupported(v.attributeSite.attr.Pos, feature, v.attributeSite.String()+": "+feature)
}

// reportResult reports err, or else how the value departs from its grammar.
func (v *value) reportResult(err error) {
	r, pos := v.reader, v.attributeSite.attr.Pos
	if v.text != v.attributeSite.attr.Value {
		v.looseInSMIL1 = "there are stray spaces"
	}
	switch {
	case err != nil:
		r.report(pos, Error, CodeBadValue, "%s: %v", v.attributeSite, err)
	case v.loose != "":
		r.report(pos, Warning, CodeLooseValue, "%s: %s", v.attributeSite, v.loose)
	case v.looseInSMIL1 != "":
		r.warnInSMIL1(v.attributeSite, v.looseInSMIL1)
	}
}

func (r *reader) mayBeSMIL1() bool { return r.dialect.declared.Or(SMIL10) < SMIL20 }

func (r *reader) warnInSMIL1(s attributeSite, reason string) {
	if r.mayBeSMIL1() {
		r.smil1Diagnostics = append(r.smil1Diagnostics,
			Diagnostic{Pos(s.attr.Pos), Warning, CodeLooseValue, s.String() + ": " + reason})
	}
}

// matches reports whether text is the keyword, loosely if in another letter case.
func (v *value) matches(text, keyword string) bool {
	if !strings.EqualFold(text, keyword) {
		return false
	}
	if text != keyword {
		v.loose = fmt.Sprintf("%q should be written %q", text, keyword)
	}
	return true
}

func (v *value) is(keyword string) bool { return v.matches(v.text, keyword) }

// keyword is one value of an enumeration, and the version that it is a sign of.
type keyword[T any] struct {
	name    string
	value   T
	version Version
}

// choose sets target to the keyword that v is.
func choose[T any](v *value, target *T, keywords []keyword[T]) error {
	for _, k := range keywords {
		if v.is(k.name) {
			v.noteVersion(k.version)
			*target = k.value
			return nil
		}
	}
	legal := make([]string, len(keywords))
	for i, k := range keywords {
		legal[i] = k.name
	}
	return fmt.Errorf("expected one of %s%s", strings.Join(legal, ", "), didYouMean(v.text, slices.Values(legal)))
}

// set stores a parser's result in target unless it failed: set(&x)(v.parse()).
func set[T any](target *T) func(T, error) error {
	return func(parsed T, err error) error {
		if err == nil {
			*target = parsed
		}
		return err
	}
}

// setSome is set for an optional target.
func setSome[T comparable](target *Optional[T]) func(T, error) error {
	return func(parsed T, err error) error { return set(target)(Some(parsed), err) }
}

// ignore reads an attribute that is legal and has no effect on playing.
func ignore(_ *node, v *value) error {
	v.verbatim()
	return nil
}

func allDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// cutSign splits off a leading plus or minus.
func cutSign(text string) (rest string, negative bool) {
	rest, negative = strings.CutPrefix(text, "-")
	if negative {
		return rest, true
	}
	return strings.TrimPrefix(text, "+"), false
}

// parseNumber reads a plain decimal number, with no exponent.
func parseNumber(text string) (float64, bool) {
	unsigned, _ := cutSign(text)
	whole, fraction, _ := strings.Cut(unsigned, ".")
	if !allDigits(whole) || !allDigits(fraction) {
		return 0, false
	}
	number, err := strconv.ParseFloat(text, 64)
	return number, err == nil
}

// integer reads a whole number, held to the range of 32 bits.
func (v *value) integer() (int, error) {
	number, ok := parseNumber(v.text)
	if !ok || number != math.Trunc(number) {
		return 0, errors.New("expected a whole number")
	}
	if strings.Contains(v.text, ".") {
		v.loose = "a whole number should have no decimal point"
	}
	return int(max(math.MinInt32, min(number, math.MaxInt32))), nil
}

// maxLength keeps sums of lengths far from overflow.
const maxLength = 1e9

// length reads pixels or a percentage.
func (v *value) length(text string) (Length, error) {
	digits := strings.TrimRight(text, "pPxX%")
	unit := Pixels
	switch suffix := text[len(digits):]; {
	case suffix == "%":
		unit = Percent
	case suffix != "" && !v.matches(suffix, "px"):
		digits = ""
	}
	number, ok := parseNumber(strings.TrimSpace(digits))
	switch {
	case !ok:
		return Length{}, errors.New("expected pixels or a percentage, such as 20 or 50%")
	case math.Abs(number) > maxLength:
		return Length{}, errors.New("the length is out of range")
	case strings.HasSuffix(digits, " "):
		v.loose = "there should be no space before the unit"
	}
	return Length{number, unit}, nil
}

// offset reads a position, which may be auto.
func (v *value) offset() (Length, error) {
	if v.is("auto") {
		return Length{}, nil
	}
	return v.length(v.text)
}

// size reads a width or height, which may be auto.
func (v *value) size() (Length, error) {
	length, err := v.offset()
	if length.Value < 0 {
		return Length{}, errors.New("a size cannot be negative")
	}
	return length, err
}
