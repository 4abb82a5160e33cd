package media

import (
	"context"
	"image"
	"image/color"
	"math"
	"strings"
	"unicode"

	"smilplay/media/internal/typeset"
)

// A label may quote a document, so its cost is bounded.
const (
	maxLabelRunes = 8192
	maxLabelSide  = 4096
	maxLabelSize  = 512
)

// Label is a short plain text in any script. Size and Width are in pixels.
type Label struct {
	Text       string
	Size       float64
	Bold, Mono bool
	Color      color.NRGBA
	// Width is where lines wrap; 0 wraps none.
	Width int
}

// Typesetter draws labels. The zero value is ready, and safe for concurrent use.
type Typesetter struct {
	fonts typeset.Fonts
}

// Typeset returns the picture of a label, as large as its text but never empty.
// A text of many thousand characters or pixels is cut off.
func (t *Typesetter) Typeset(l Label) *image.RGBA {
	block, _ := typeset.Shape(context.Background(), &t.fonts, l.paragraphs()) // Only its context can fail it.
	page := block.Wrap(0)
	if l.Width > 0 && page.Width > float64(l.Width) {
		page = block.Wrap(float64(l.Width))
	}
	side := func(length float64) int { return int(min(max(math.Ceil(length), 1), maxLabelSide)) }
	width, height := side(page.Width), side(page.Height)
	picture := image.NewRGBA(image.Rect(0, 0, width, height))
	page.Draw(picture, typeset.Area{Width: float64(width), Height: float64(height)}, l.Color)
	return picture
}

func (l Label) paragraphs() []typeset.Paragraph {
	style := typeset.Style{Size: 1}
	if l.Size > 1 {
		style.Size = min(l.Size, maxLabelSize)
	}
	if l.Bold {
		style.Weight = 700
	}
	if l.Mono {
		style.Family = typeset.Monospace
	}
	count := 0
	text := strings.Map(func(r rune) rune {
		count++
		if count > maxLabelRunes || unicode.IsControl(r) && r != '\n' && r != '\t' {
			return -1
		}
		return r
	}, l.Text)
	var paragraphs []typeset.Paragraph
	for line := range strings.SplitSeq(text, "\n") {
		paragraphs = append(paragraphs, typeset.Paragraph{Runs: []typeset.Run{{Text: line, Style: style}}})
	}
	return paragraphs
}
