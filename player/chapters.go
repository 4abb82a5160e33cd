package player

import (
	"cmp"
	"time"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/stage"
)

const maxChapters = 1000

// Chapter is a titled or identified part of a document.
type Chapter struct {
	At    time.Duration
	Title string
}

// chaptersOf finds the parts of a document: its titled containers, else the
// titled or identified children of its main seq.
func chaptersOf(doc *source.Document, rows []stage.Row) []Chapter {
	titled := func(el *smil.Element) string {
		if el.Kind != smil.Par && el.Kind != smil.Seq && doc.ReadAlong == nil {
			return ""
		}
		return el.Title
	}
	main := mainSeq(doc.Body)
	child := func(el *smil.Element) string {
		if el.TimeParent() != main {
			return ""
		}
		return cmp.Or(el.Title, el.ID)
	}
	byTitle, byChild := chaptersBy(rows, titled), chaptersBy(rows, child)
	if len(byTitle) < 2 || len(byChild) > len(byTitle) && doc.ReadAlong == nil {
		byTitle = byChild
	}
	if len(byTitle) < 2 || len(byTitle) > maxChapters {
		return nil
	}
	return byTitle
}

// chaptersBy takes the first interval of each element that name names. Of those
// that begin together, the innermost wins.
func chaptersBy(rows []stage.Row, name func(*smil.Element) string) (chapters []Chapter) {
	seen := map[*smil.Element]bool{}
	for _, row := range rows {
		title := name(row.Element)
		if title == "" || seen[row.Element] {
			continue
		}
		seen[row.Element] = true
		if n := len(chapters); n > 0 && chapters[n-1].At == row.Begin {
			chapters = chapters[:n-1]
		}
		chapters = append(chapters, Chapter{row.Begin, title})
	}
	return chapters
}

// mainSeq returns the outermost seq with several containers or media in it that
// does not just wrap a longer one.
func mainSeq(body *smil.Element) *smil.Element {
	best := body
	for level := []*smil.Element{body}; len(level) > 0 && len(best.Children) < 3; {
		var below []*smil.Element
		for _, el := range level {
			if el.Kind == smil.Seq && len(el.Children) > len(best.Children) {
				best = el
			}
			below = append(below, el.Children...)
		}
		level = below
	}
	return best
}
