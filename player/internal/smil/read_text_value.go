package smil

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

func textAttributes() []string {
	return strings.Fields(`textAlign textBackgroundColor textColor textConceal textDirection textFontFamily textFontSize
		textFontStyle textFontWeight textMode textPlace textRate textStyle textWrapOption textWritingMode`)
}

// textKeywords returns the values, besides inherit, of an attribute that has a list.
func textKeywords(name string) string {
	switch name {
	case "textAlign":
		return "start end left right center"
	case "textConceal":
		return "none initial final both"
	case "textDirection":
		return "ltr rtl ltro rtlo"
	case "textFontSize":
		return "xx-small x-small small medium large x-large xx-large larger smaller"
	case "textFontStyle":
		return "normal italic oblique reverseOblique"
	case "textFontWeight":
		return "normal bold"
	case "textMode":
		return "append replace crawl scroll jump"
	case "textPlace":
		return "start center end"
	case "textRate":
		return "auto"
	case "textWrapOption":
		return "wrap noWrap"
	case "textWritingMode":
		return "lr-tb rl-tb tb-rl tb-lr lr rl"
	}
	return ""
}

// readValue checks an attribute, and keeps it if it has an effect.
func (t *textReader) readValue(name string, v *value) error {
	if name == "textStyle" {
		r, s, id := v.reader, v.attributeSite, v.text
		r.afterReading(func() {
			if t.styles[id] == nil {
				r.reportDangling(s, "textStyle", id)
			}
		})
		return nil
	}
	if v.is("inherit") {
		return nil
	}
	plain, err := v.normalizedText(name)
	if err == nil {
		t.values[v.attributeSite.attr] = textValue{name, plain}
	}
	return err
}

// normalizedText returns a text attribute's value in its simplest spelling.
func (v *value) normalizedText(name string) (string, error) {
	keywords := strings.Fields(textKeywords(name))
	if i := slices.IndexFunc(keywords, v.is); i >= 0 {
		return keywords[i], nil
	}
	switch name {
	case "begin":
		return v.textBegin()
	case "next":
		next, err := v.clock(v.text)
		return strconv.FormatFloat(next.Seconds(), 'f', -1, 64), err
	case "textFontFamily":
		return v.text, nil
	case "textColor", "textBackgroundColor":
		c, err := v.color()
		if c.A == 0 {
			return "transparent", err
		}
		return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B), err
	case "textFontSize":
		return v.quantity("px pt pc in cm mm em ex %", "expected a length such as 12px, or a size such as large")
	case "textRate":
		return v.quantity("px", "expected auto or a number of pixels")
	}
	return "", fmt.Errorf("expected one of %s, inherit", strings.Join(keywords, ", "))
}

// quantity checks for a number that is not negative, with one of the units or none.
func (v *value) quantity(units, expected string) (string, error) {
	unit := strings.TrimLeft(v.text, "+0123456789.")
	_, ok := parseNumber(strings.TrimSuffix(v.text, unit))
	if !ok || unit != "" && !slices.Contains(strings.Fields(units), strings.ToLower(unit)) {
		return "", errors.New(expected)
	}
	return v.text, nil
}

// textBegin checks the begin of a tev or a clear, and writes its clock values as seconds.
func (v *value) textBegin() (string, error) {
	var times []string
	for _, item := range splitTimeList(v.text) {
		item = strings.TrimPrefix(strings.TrimSpace(item), "+")
		switch at, err := v.clock(item); {
		case err == nil:
			times = append(times, strconv.FormatFloat(at.Seconds(), 'f', -1, 64))
		case item == "" || strings.ContainsAny(item[:1], "-.0123456789"):
			return "", err
		default:
			if _, err := v.timeValue(item); err != nil {
				return "", err
			}
			times = append(times, item)
		}
	}
	return strings.Join(times, ";"), nil
}
