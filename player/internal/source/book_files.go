package source

import (
	"context"
	"slices"
	"strings"

	"smilplay/player/internal/smil"
)

// longChapter is how many phrases a text has that takes too long to read during a seek.
const longChapter = 2000

// bookContent says which files a talking book plays. Its many elements name few.
type bookContent struct {
	// first has, for each element, the index of the first that names its file. They share one item.
	first []int32
	// slow are the first elements of the files that a seek would wait for: the sounds, whose lengths
	// it needs, and then the long texts.
	slow []*smil.Element
}

func findBookContent(elements []*smil.Element) *bookContent {
	type content struct {
		file, mimeType string
		cacheControl   smil.CacheControl
	}
	b, byContent := &bookContent{first: make([]int32, len(elements))}, map[content]int32{}
	var long []*smil.Element
	uses := make([]int32, len(elements))
	for i, el := range elements {
		b.first[i] = int32(i)
		m := el.Media
		if m == nil || m.Inline != "" || el.Template != nil {
			continue
		}
		key := content{m.Src, m.Type, m.CacheControl}
		if el.Name == "text" && !strings.HasPrefix(m.Src, "data:") {
			key.file, _, _ = strings.Cut(m.Src, "#")
		}
		first, seen := byContent[key]
		if !seen {
			first, byContent[key] = int32(i), int32(i)
		}
		b.first[i] = first
		uses[first]++
		if el.Name == "audio" && !seen {
			b.slow = append(b.slow, el)
		} else if el.Name == "text" && uses[first] == longChapter {
			long = append(long, el)
		}
	}
	b.slow = slices.Concat(b.slow, long)
	return b
}

// OpenForSeeking opens the files of a talking book that a far seek would wait for. It reports nothing, and
// does nothing for any other document.
func (c *Catalog) OpenForSeeking(ctx context.Context, doc *Document) {
	if doc.bookContent == nil {
		return
	}
	for _, el := range doc.bookContent.slow {
		if ctx.Err() == nil && doc.mayPlay(el) {
			c.Item(ctx, doc, el)
		}
	}
}
