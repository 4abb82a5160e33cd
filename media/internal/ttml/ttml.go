// Package ttml reads the basic part of TTML, and of DFXP before it, into captions.
// An attribute with a bad value is ignored.
package ttml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"smilplay/media/internal/text"
)

const maxDepth = 200

// node is an element or, if it has no name, character data.
type node struct {
	name, text string
	// attrs are by local name, as drafts of the standard had other namespaces.
	attrs    map[string]string
	children []*node
	// styles is kept by reader.specified.
	styles map[string]string
}

// Read reads a document. Its transport may have declared a charset.
func Read(data []byte, declared string) (*text.Script, error) {
	root, err := parse(text.DecodeXML(data, declared))
	if err != nil {
		return nil, fmt.Errorf("TTML: %w", err)
	}
	r := reader{script: &text.Script{Captions: true}, root: root, rates: readRates(root.attrs), named: map[string]*node{}}
	r.index(root)
	for _, n := range root.children {
		if n.name == "body" {
			r.element(n, r.styled(initialInherited(), root), 0)
		}
	}
	for i := range r.script.Pieces {
		p := &r.script.Pieces[i]
		if p.End != text.Forever && p.End > p.Begin {
			r.script.Duration = max(r.script.Duration, p.End)
		}
		// Text with no end stays, so the last of it needs time to be read.
		if p.End == text.Forever && p.Text != "" && p.Begin > 0 {
			r.script.Duration = max(r.script.Duration, p.Begin+5*time.Second)
		}
	}
	return r.script, nil
}

func parse(source string) (*node, error) {
	d := xml.NewDecoder(strings.NewReader(source))
	d.Strict, d.Entity, d.AutoClose = false, xml.HTMLEntity, []string{"br"}
	var open []*node
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return nil, errors.New("there is no root element")
		} else if err != nil {
			return nil, err
		}
		n := new(node)
		switch t := token.(type) {
		case xml.StartElement:
			n.name, n.attrs = t.Name.Local, map[string]string{}
			for _, a := range t.Attr {
				n.attrs[a.Name.Local] = strings.TrimSpace(a.Value)
			}
		case xml.EndElement:
			if len(open) == 1 {
				return open[0], nil
			}
			open = open[:len(open)-1]
			continue
		case xml.CharData:
			n.text = text.Clean(string(t))
		}
		switch {
		case len(open) == maxDepth:
			return nil, fmt.Errorf("elements are nested more than %d deep", maxDepth)
		case len(open) > 0:
			open[len(open)-1].children = append(open[len(open)-1].children, n)
		case n.name != "" && n.name != "tt":
			return nil, fmt.Errorf("the root element is <%.60s>", n.name)
		}
		if n.name != "" {
			open = append(open, n)
		}
	}
}

type reader struct {
	script *text.Script
	root   *node
	rates  rates
	// named holds the styles and regions.
	named map[string]*node
	// midLine is set once the line has text, and pendingSpace is white space that counts only
	// if more follows.
	midLine      bool
	pendingSpace *text.Piece
}

// element reads n, whose times count from base, and returns when it ends.
func (r *reader) element(n *node, parent inherited, base time.Duration) time.Duration {
	p := r.styled(parent, n)
	offset, _ := r.rates.parse(n.attrs["begin"])
	p.Begin = min(base+offset, text.MaxTime)
	end := text.Forever
	if at, ok := r.rates.parse(n.attrs["end"]); ok {
		end = base + at
	}
	if dur, ok := r.rates.parse(n.attrs["dur"]); ok {
		end = min(end, p.Begin+dur)
	}
	p.End, p.inText = min(p.End, end), p.inText || n.name == "p"
	first := len(r.script.Pieces)
	implicit := r.children(n, p)
	if n.name == "p" {
		r.endLine(p, text.BlockBreak)
	}
	if end != text.Forever {
		return max(end, p.Begin)
	}
	// A paragraph, with its breaks, is over when its spans are.
	for i := first; n.name == "p" && i < len(r.script.Pieces); i++ {
		r.script.Pieces[i].End = min(r.script.Pieces[i].End, implicit)
	}
	return implicit
}

// children reads what is in n, and returns when the last of it ends.
func (r *reader) children(n *node, p inherited) time.Duration {
	seq, last := n.attrs["timeContainer"] == "seq", p.Begin
	for _, child := range n.children {
		switch child.name {
		case "div", "p", "span":
			switch {
			case !seq:
				last = max(last, r.element(child, p, p.Begin))
			case last != text.Forever:
				last = r.element(child, p, last)
			}
		case "br":
			r.endLine(p, text.LineBreak)
		case "":
			// Bare text lasts as long as a par, and no time in a seq.
			if p.inText && !seq && r.characters(child.text, p) {
				last = text.Forever
			}
		}
	}
	return last
}

// characters reports whether there was more than white space.
func (r *reader) characters(s string, p inherited) bool {
	if p.preserve {
		for i, line := range strings.Split(s, "\n") {
			if i > 0 {
				r.endLine(p, text.LineBreak)
			}
			r.words(line, p)
		}
		return strings.TrimSpace(s) != ""
	}
	isSpace := func(c rune) bool { return c == ' ' || c == '\t' || c == '\n' }
	words := strings.Join(strings.FieldsFunc(s, isSpace), " ")
	if strings.TrimLeftFunc(s, isSpace) != s {
		r.pendingSpace = cmp.Or(r.pendingSpace, &p.Piece)
	}
	r.words(words, p)
	if strings.TrimRightFunc(s, isSpace) != s {
		r.pendingSpace = cmp.Or(r.pendingSpace, &p.Piece)
	}
	return words != ""
}

func (r *reader) words(s string, p inherited) {
	if s == "" || p.hidden {
		return
	}
	if r.pendingSpace != nil && r.midLine {
		space := *r.pendingSpace
		space.Text, space.Begin, space.End = " ", max(space.Begin, p.Begin), min(space.End, p.End)
		r.script.Pieces = append(r.script.Pieces, space)
	}
	p.Text = s
	r.script.Pieces = append(r.script.Pieces, p.Piece)
	r.midLine, r.pendingSpace = true, nil
}

func (r *reader) endLine(p inherited, kind text.Break) {
	p.Break, p.Style.Background = kind, nil
	r.script.Pieces = append(r.script.Pieces, p.Piece)
	r.midLine, r.pendingSpace = false, nil
}
