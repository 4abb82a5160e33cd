package smil

import (
	"errors"
	"math"
	"strings"
)

// The largest factors of the amplitude: for soundLevel, and for links and animations.
const (
	maxSoundLevel = 1000
	maxLevel      = 100
)

// appearanceAttributes are those of AudioLayout, AlignmentLayout, MediaOpacity and
// MediaPanZoom (SMIL 3.0 §7.5, §7.8, §4.7 and §4.13).
func appearanceAttributes() []attributeRule {
	rule := func(name string, read func(*Appearance, *value) error) attributeRule {
		return attributeRule{smil2(name), onMedia | onRegion, func(n *node, v *value) error {
			if n.elementType == onRegion {
				return read(&n.region.Appearance, v)
			}
			return read(&n.element.Media.Appearance, v)
		}}
	}
	return []attributeRule{
		rule("regPoint", readRegPointName),
		rule("regAlign", func(a *Appearance, v *value) error { return choose(v, &a.RegAlign, aligns()) }),
		rule("mediaAlign", func(a *Appearance, v *value) error { return choose(v, &a.MediaAlign, aligns()) }),
		{smil2("regAlign"), onRegPoint, func(n *node, v *value) error { return choose(v, &n.regPoint.RegAlign, aligns()) }},
		rule("soundLevel", func(a *Appearance, v *value) error { return setSome(&a.SoundLevel)(v.gain(maxSoundLevel)) }),
		rule("soundAlign", func(a *Appearance, v *value) error {
			return choose(v, &a.SoundAlign, []keyword[Optional[int]]{
				{"both", Some(0), SMIL20}, {"left", Some(-1), SMIL20}, {"right", Some(1), SMIL20},
			})
		}),
		rule("panZoom", func(a *Appearance, v *value) error { return setSome(&a.PanZoom)(v.panZoom()) }),
		rule("mediaOpacity", func(a *Appearance, v *value) error { return setSome(&a.MediaOpacity)(v.opacity()) }),
		rule("mediaBackgroundOpacity", func(a *Appearance, v *value) error { return setSome(&a.MediaBackgroundOpacity)(v.opacity()) }),
		rule("chromaKey", func(a *Appearance, v *value) error { return setSome(&a.ChromaKey)(v.color()) }),
		rule("chromaKeyOpacity", func(a *Appearance, v *value) error { return setSome(&a.ChromaKeyOpacity)(v.opacity()) }),
		rule("chromaKeyTolerance", func(a *Appearance, v *value) error { return setSome(&a.ChromaKeyTolerance)(v.color()) }),
	}
}

func aligns() []keyword[Align] {
	return []keyword[Align]{
		{"topLeft", TopLeft, SMIL20}, {"topMid", TopMid, SMIL20}, {"topRight", TopRight, SMIL20},
		{"midLeft", MidLeft, SMIL20}, {"center", Center, SMIL20}, {"midRight", MidRight, SMIL20},
		{"bottomLeft", BottomLeft, SMIL20}, {"bottomMid", BottomMid, SMIL20}, {"bottomRight", BottomRight, SMIL20},
	}
}

// AlignNamed returns the predefined registration point of that name, or NoAlign.
func AlignNamed(name string) Align {
	for _, k := range aligns() {
		if strings.EqualFold(k.name, name) {
			return k.value
		}
	}
	return NoAlign
}

func readRegPointName(a *Appearance, v *value) error {
	a.RegPoint = v.text
	if r := v.reader; v.text != "" && AlignNamed(v.text) == NoAlign {
		r.afterReading(func() {
			if _, declared := r.references.ids[v.text]; !declared {
				r.reportDangling(v.attributeSite, "regPoint", v.text)
			}
		})
	}
	return nil
}

// gain reads a percentage or decibels as a factor of the amplitude, of at most loudest.
func (v *value) gain(loudest float64) (float64, error) {
	if percent, ok := numberIn(v.text, "%"); ok && percent >= 0 {
		return min(percent/100, loudest), nil
	}
	if decibels, ok := numberIn(strings.ToLower(v.text), "db"); ok {
		return min(math.Pow(10, decibels/20), loudest), nil
	}
	return 0, errors.New("expected a percentage or decibels, such as 50% or -6dB")
}

// opacity reads an opacity, and holds it between 0 and 1.
func (v *value) opacity() (float64, error) {
	number, ok := numberIn(v.text, "%")
	if ok {
		number /= 100
	} else {
		number, ok = parseNumber(v.text)
	}
	if !ok {
		return 0, errors.New("expected a percentage, or a number from 0 to 1")
	}
	if number < 0 || number > 1 {
		v.loose = "an opacity runs from 0 to 1, or to 100%"
	}
	return min(max(number, 0), 1), nil
}

// panZoom reads a panZoom. A width or height that is left out is the media's own.
func (v *value) panZoom() ([4]Length, error) {
	box := [4]Length{2: {100, Percent}, 3: {100, Percent}}
	fields := strings.Fields(strings.ReplaceAll(v.text, ",", " "))
	if len(fields) < 2 || len(fields) > len(box) {
		return box, errors.New("expected left, top, width and height")
	}
	for i, field := range fields {
		if err := set(&box[i])(v.length(field)); err != nil {
			return box, err
		}
	}
	if box[2].Value < 0 || box[3].Value < 0 {
		return box, errors.New("a size cannot be negative")
	}
	return box, nil
}
