package typeset

import (
	"bytes"
	"io"
	"log"
	"strings"
	"sync"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/fontscan"
	"github.com/go-text/typesetting/language"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gobolditalic"
	"golang.org/x/image/font/gofont/goitalic"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/gofont/gomonobolditalic"
	"golang.org/x/image/font/gofont/gomonoitalic"
	"golang.org/x/image/font/gofont/goregular"
)

// Fonts finds fonts: the embedded Go fonts, and the system's for other families
// and for characters that those lack. Each is loaded when first needed. The zero
// value is ready, and safe for concurrent use.
type Fonts struct {
	embedded [8]struct {
		once sync.Once
		font *font.Font
	}

	mu     sync.Mutex
	system *fontscan.FontMap
}

// base returns the Go font nearest to style.
func (f *Fonts) base(style Style) *font.Font {
	i := 0
	for bit, set := range []bool{style.Weight >= 600, style.Italic, style.Family == Monospace} {
		if set {
			i |= 1 << bit
		}
	}
	slot := &f.embedded[i]
	slot.once.Do(func() {
		files := [...][]byte{
			goregular.TTF, gobold.TTF, goitalic.TTF, gobolditalic.TTF,
			gomono.TTF, gomonobold.TTF, gomonoitalic.TTF, gomonobolditalic.TTF,
		}
		face, err := font.ParseTTF(bytes.NewReader(files[i]))
		if err != nil {
			panic("typeset: an embedded font is damaged: " + err.Error())
		}
		slot.font = face.Font
	})
	return slot.font
}

// installed returns the system font nearest to style that has r, or nil.
func (f *Fonts) installed(style Style, r rune) *font.Font {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.system == nil {
		f.system = fontscan.NewFontMap(log.New(io.Discard, "", 0))
		_ = f.system.UseSystemFonts("") // Without them, the Go fonts' missing glyph shows.
	}
	query := fontscan.Query{Families: []string{string(SansSerif)}}
	if style.Family != "" {
		query.Families = append(strings.Split(string(style.Family), ","), string(SansSerif))
	}
	query.Aspect.Weight = font.Weight(style.Weight)
	if style.Italic {
		query.Aspect.Style = font.StyleItalic
	}
	f.system.SetQuery(query)
	f.system.SetScript(language.LookupScript(r))
	if face := f.system.ResolveFace(r); face != nil && hasGlyph(face.Font, r) {
		return face.Font
	}
	return nil
}

func hasGlyph(f *font.Font, r rune) bool {
	_, ok := f.NominalGlyph(r)
	return ok
}

// faces picks fonts for one Block, which needs faces of its own because they are
// not safe for concurrent use.
type faces struct {
	fonts *Fonts
	made  map[*font.Font]*font.Face
	style Style
	// fallback is the last system font used in this style. Staying with it keeps
	// a phrase and its punctuation in one design.
	fallback *font.Font
}

func (f *faces) setStyle(style Style) {
	style = Style{Family: style.Family, Weight: style.Weight, Italic: style.Italic, Language: style.Language}
	if style != f.style {
		f.style, f.fallback = style, nil
	}
}

// ResolveFace implements shaping.Fontmap.
func (f *faces) ResolveFace(r rune) *font.Face {
	chosen := f.choose(r)
	if f.made[chosen] == nil {
		f.made[chosen] = font.NewFace(chosen)
	}
	return f.made[chosen]
}

func (f *faces) choose(r rune) *font.Font {
	base := f.fonts.base(f.style)
	embedded := f.style.Family == "" || f.style.Family == SansSerif || f.style.Family == Monospace
	if embedded && hasGlyph(base, r) {
		return base
	}
	if f.fallback != nil && hasGlyph(f.fallback, r) {
		return f.fallback
	}
	if found := f.fonts.installed(f.style, r); found != nil {
		f.fallback = found
		return found
	}
	return base
}
