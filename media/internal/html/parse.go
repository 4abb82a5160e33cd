package html

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"smilplay/media/internal/charset"
)

// maxDepth is how deep elements nest before only their text is read.
const maxDepth = 128

// decode returns a page as UTF-8. What its server declared outranks what it says itself.
func decode(data []byte, declared string) string {
	if declared == "" {
		label := regexp.MustCompile(`(?i)<(?:\?xml[^>]*encoding|meta[^>]*charset)\s*=\s*["']?\s*([\w:.-]+)`)
		// A label that can be read as ASCII is wrong to say UTF-16.
		if m := label.FindSubmatch(data[:min(len(data), 4096)]); m != nil && !strings.HasPrefix(strings.ToLower(string(m[1])), "utf-16") {
			declared = string(m[1])
		}
	}
	return charset.Decode(data, declared)
}

// parse reads well-formed XHTML and DTBook as XML, and all else as browsers read HTML.
func parse(source string) (*html.Node, error) {
	head := source[:min(len(source), 2048)]
	if strings.Contains(head, "<?xml") || strings.Contains(head, "<dtbook") || strings.Contains(head, "/1999/xhtml") {
		if root, err := parseXML(source); err == nil {
			return root, nil
		}
	}
	noScripts := html.ParseOptionEnableScripting(false)
	root, err := html.ParseWithOptions(strings.NewReader(normalizeTags(source, false)), noScripts)
	if err != nil { // It nests too deep, as pages that never close a tag do.
		return html.ParseWithOptions(strings.NewReader(normalizeTags(source, true)), noScripts)
	}
	return root, nil
}

func parseXML(source string) (*html.Node, error) {
	d := xml.NewDecoder(strings.NewReader(source))
	d.Entity = xml.HTMLEntity
	d.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil } // It is UTF-8 by now.
	root := &html.Node{Type: html.DocumentNode}
	for at, depth := root, 0; depth <= 4*maxDepth; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return root, nil
		}
		if err != nil {
			return nil, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			n := &html.Node{Type: html.ElementNode, Data: strings.ToLower(t.Name.Local)}
			n.DataAtom = atom.Lookup([]byte(n.Data)) // The selector :link goes by it.
			for _, a := range t.Attr {
				n.Attr = append(n.Attr, html.Attribute{Key: strings.ToLower(a.Name.Local), Val: a.Value})
			}
			at.AppendChild(n)
			at, depth = n, depth+1
		case xml.EndElement:
			at, depth = at.Parent, depth-1
		case xml.CharData:
			at.AppendChild(&html.Node{Type: html.TextNode, Data: string(t)})
		case xml.ProcInst:
			if m := stylesheetHref(t); m != nil {
				at.AppendChild(&html.Node{Type: html.ElementNode, Data: "link", Attr: []html.Attribute{{Key: "rel", Val: "stylesheet"}, {Key: "href", Val: m[1]}}})
			}
		}
	}
	return nil, errors.New("elements nest too deep")
}

func stylesheetHref(t xml.ProcInst) []string {
	if t.Target != "xml-stylesheet" || !strings.Contains(string(t.Inst), "css") {
		return nil
	}
	return regexp.MustCompile(`href\s*=\s*["']([^"']*)`).FindStringSubmatch(string(t.Inst))
}

// normalizeTags closes self-closing tags, which HTML takes for open ones, and replaces a
// frameset with its noframes content. With flat set, it drops or replaces the tags that
// nest.
func normalizeTags(source string, flat bool) string {
	var out strings.Builder
	out.Grow(len(source))
	z := html.NewTokenizer(strings.NewReader(source))
	for kind := z.Next(); kind != html.ErrorToken; kind = z.Next() {
		raw := string(z.Raw())
		name := ""
		if kind == html.StartTagToken || kind == html.EndTagToken || kind == html.SelfClosingTagToken {
			bytes, _ := z.TagName()
			name = string(bytes)
		}
		switch {
		case name == "frameset" || name == "noframes":
			z.NextIsNotRawText()
			out.WriteString("<iframe></iframe>")
		case kind == html.SelfClosingTagToken && name != "br":
			z.NextIsNotRawText()
			out.WriteString(strings.TrimSuffix(raw, "/>") + " ></" + name + ">")
		case flat && inList(name, "div li tr dt dd blockquote h1 h2 h3 h4 h5 h6"):
			out.WriteString("<p>")
		case !flat || name == "" || inList(name, "p br hr img script style title link"):
			out.WriteString(raw)
		}
	}
	return out.String()
}

// inList reports whether a word is in a list separated by spaces.
func inList(word, list string) bool {
	for listed := range strings.FieldsSeq(list) {
		if listed == word {
			return true
		}
	}
	return false
}

func lookUp(n *html.Node, name string) (string, bool) {
	if i := slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return a.Key == name }); i >= 0 {
		return strings.TrimSpace(n.Attr[i].Val), true
	}
	return "", false
}

func attribute(n *html.Node, name string) string {
	value, _ := lookUp(n, name)
	return value
}

func textOf(n *html.Node) string {
	var text strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			text.WriteString(d.Data)
		}
	}
	return text.String()
}

func countIDs(root *html.Node) (ids int) {
	for n := range root.Descendants() {
		if _, has := lookUp(n, "id"); has {
			ids++
		}
	}
	return ids
}
