package html

import (
	"cmp"
	"strings"

	"golang.org/x/net/html"

	"smilplay/media/internal/page"
	"smilplay/media/internal/typeset"
)

const (
	// maxBoxes bounds the blocks, paragraphs and cells of a page.
	maxBoxes = 200_000
	// maxText bounds its text, in bytes. Each run and part counts for runCost more.
	maxText, runCost = 6 << 20, 8
)

// fill makes what is in an element the children of its box.
func (r *reader) fill(box *page.Box, n *html.Node, s *style, depth int) {
	c := &container{reader: r, box: box, style: s, next: 1, step: 1}
	if _, reversed := lookUp(n, "reversed"); reversed {
		c.next, c.step = 0, -1
		for child := range n.ChildNodes() {
			if child.Type == html.ElementNode {
				c.next++
			}
		}
	}
	if start, ok := integer(attribute(n, "start")); ok {
		c.next = start
	}
	c.children(n, s, depth)
	c.endParagraph()
}

func (c *container) children(n *html.Node, s *style, depth int) {
	if depth > maxDepth {
		c.omitted.note("the styles of what nests too deep")
		c.text(textOf(n), s)
		return
	}
	for child := range n.ChildNodes() {
		c.node(child, s, depth+1)
	}
}

func (c *container) node(n *html.Node, parent *style, depth int) {
	switch {
	case c.tooLong():
	case n.Type == html.TextNode:
		c.text(n.Data, parent)
	case n.Type == html.ElementNode:
		c.element(n, c.styleOf(n, parent), depth)
	}
}

func (r *reader) tooLong() bool {
	full := r.boxes > maxBoxes || r.written+runCost*len(r.document.Parts) > maxText
	if full {
		r.omitted.note("its end, as it is too long")
	}
	return full
}

func (c *container) element(n *html.Node, s *style, depth int) {
	if s.display == none {
		return
	}
	defer c.closeParts(c.part)
	switch {
	case n.Data == "img" || imageSource(n) != "":
		c.image(n, s)
	case s.display == inline || n.Data == "br":
		c.inline(n, s, depth)
	default:
		c.block(n, s, depth)
	}
}

func (c *container) block(n *html.Node, s *style, depth int) {
	c.endParagraph()
	outer := c.part
	box := c.newBox(n, s)
	if inList(n.Data, "html body dtbook book") {
		// The page has margins of its own, and takes on the background.
		box.Margin, box.Height = page.Edges{}, 0
		if c.document.Background == nil {
			c.document.Background, box.Background = box.Background, nil
		}
	}
	if s.display == listItem {
		box.Marker = c.itemMarker(n, s, outer)
	}
	if s.display == table {
		c.table(box, n, s, depth)
	} else {
		c.fill(box, n, s, depth)
	}
	c.box.Children = append(c.box.Children, box)
}

// newBox returns the box of an element, and opens its parts.
func (r *reader) newBox(n *html.Node, s *style) *page.Box {
	r.boxes++
	box := &page.Box{Frame: s.frame, RightToLeft: s.rightToLeft}
	if outer := r.part; r.openParts(n) != outer {
		box.Part = r.part
		r.document.Parts[r.part-1].IsBox = true
	}
	return box
}

func (c *container) itemMarker(n *html.Node, s *style, list typeset.Tag) *page.Box {
	if value, ok := integer(attribute(n, "value")); ok {
		c.next = value
	}
	ordinal := c.next
	c.next += c.step
	if s.marker == nil {
		return nil
	}
	// It hangs outside the item, and so outside its highlight.
	run := typeset.Run{Text: s.marker(ordinal), Style: s.text}
	run.Style.Underline, run.Style.Strike, run.Style.Tag = false, false, list
	p := &typeset.Paragraph{Runs: []typeset.Run{run}}
	if s.rightToLeft {
		p.Direction = typeset.RightToLeft
	}
	return &page.Box{Paragraph: p}
}

func (c *container) inline(n *html.Node, s *style, depth int) {
	outer, written := c.part, c.written
	c.openParts(n)
	before, after := generatedText(n)
	c.text(before, s)
	if n.Data == "br" {
		c.breakLine(s)
	}
	c.children(n, s, depth)
	c.text(after, s)
	if s.frame.Margin[page.Right]+s.frame.Padding[page.Right] > 0 {
		c.text(" ", c.style)
	}
	// An anchor with nothing in it lies at the top of its paragraph.
	for tag := c.part; tag != outer && c.written == written; tag = c.document.Parts[tag-1].Parent {
		c.box.Children = append(c.box.Children, &page.Box{Part: tag})
		c.boxes++
	}
}

// generatedText returns the text that an element puts before and after its content.
func generatedText(n *html.Node) (before, after string) {
	_, checked := lookUp(n, "checked")
	switch dir := strings.ToLower(attribute(n, "dir")); {
	case n.Data == "q":
		return "“", "”"
	case n.Data == "wbr":
		return "\u200b", ""
	case isCheckbox(n) && checked:
		return "☑", ""
	case isCheckbox(n):
		return "☐", ""
	case dir == "ltr": // These are Unicode's directional isolates.
		return "\u2066", "\u2069"
	case dir == "rtl":
		return "\u2067", "\u2069"
	case dir == "auto" || n.Data == "bdi":
		return "\u2068", "\u2069"
	}
	return "", ""
}

func imageSource(n *html.Node) string {
	switch {
	case n.Data == "img":
		return attribute(n, "src")
	case n.Data == "image": // SVG's, in which books wrap their covers.
		return attribute(n, "href")
	case n.Data == "object" && strings.HasPrefix(attribute(n, "type"), "image/"):
		return attribute(n, "data")
	}
	return ""
}

func (c *container) image(n *html.Node, s *style) {
	floats := strings.ToLower(attribute(n, "align"))
	if s.display != inline || floats == "right" {
		c.endParagraph()
		s.format.Align = s.frame.Align
		if floats == "right" {
			s.format.Align = typeset.Right
		}
		outer := c.style
		c.style = s
		defer func() { c.endParagraph(); c.style = outer }()
	}
	c.openParts(n)
	c.openPart(page.Part{Image: &page.Image{Source: imageSource(n), Width: s.frame.Width, Height: s.frame.Height}})
	alt := strings.Join(strings.Fields(cmp.Or(attribute(n, "alt"), textOf(n))), " ")
	c.word(strings.Map(printable, strings.ToValidUTF8(alt[:min(len(alt), maxParagraph)], "")), s)
}

// openParts opens the parts that an element is, and returns the innermost open one.
func (r *reader) openParts(n *html.Node) typeset.Tag {
	part := page.Part{ID: cmp.Or(attribute(n, "id"), attribute(n, "xml:id")), Title: attribute(n, "title")}
	if n.Data == "a" {
		name := attribute(n, "name")
		part.Href, part.ID = attribute(n, "href"), cmp.Or(part.ID, name)
		file, _, _ := strings.Cut(part.Href, "#")
		part.Narration = strings.HasSuffix(strings.ToLower(file), ".smil")
		if name != "" && name != part.ID {
			r.openPart(page.Part{ID: name})
		}
	}
	if part.ID != "" || part.Href != "" {
		r.openPart(part)
	}
	return r.part
}

func (r *reader) openPart(part page.Part) {
	part.Parent = r.part
	r.document.Parts = append(r.document.Parts, part)
	r.part = typeset.Tag(len(r.document.Parts))
}

// closeParts closes every part that has been opened inside outer.
func (r *reader) closeParts(outer typeset.Tag) {
	for r.part != outer {
		part := &r.document.Parts[r.part-1]
		part.Last, r.part = typeset.Tag(len(r.document.Parts)), part.Parent
	}
}
