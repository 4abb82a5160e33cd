package xmltree

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// entity is a general entity of the internal DTD subset.
type entity struct {
	text     string
	external bool
}

// reference reads from an "&". Plain text goes to write. For a declared entity,
// read is called with the scanner on its replacement text.
func (p *parser) reference(write func(string), read func() error) error {
	pos := p.pos()
	if char, length := characterReference(p.rest()); length > 0 {
		p.at += length
		write(char)
		return nil
	}
	p.consume("&")
	name := leadingName(p.rest())
	if name == "" || !strings.HasPrefix(p.rest()[len(name):], ";") {
		p.slip(pos, `"&" must be written as "&amp;"`)
		write("&")
		return nil
	}
	p.at += len(name) + len(";")

	written := "&" + name + ";"
	switch declared, ok := p.entities[name]; {
	case isPredefined(name):
		write(html.UnescapeString(written))
	case declared.external:
		p.slip(pos, "%.80s is an external entity, which is never read", written)
	case ok:
		return p.expand(pos, name, read)
	default:
		p.slip(pos, "the entity %.80s is not declared", written)
		write(htmlEntity(written))
	}
	return nil
}

func isPredefined(name string) bool {
	return name == "amp" || name == "lt" || name == "gt" || name == "quot" || name == "apos"
}

// htmlEntity returns what HTML means by a reference, else the reference itself.
func htmlEntity(written string) string {
	text := html.UnescapeString(written)
	if text != ";" && strings.HasSuffix(text, ";") {
		return written // HTML matched only a prefix, as "&copy" in "&copyright;"
	}
	return text
}

// characterReference reads a leading "&#n;" or "&#xn;". Its length is 0 if there is none.
func characterReference(text string) (char string, length int) {
	digits, ok := strings.CutPrefix(text, "&#")
	if !ok {
		return "", 0
	}
	base := 10
	if strings.HasPrefix(digits, "x") || strings.HasPrefix(digits, "X") {
		digits, base = digits[1:], 16
	}
	after := strings.TrimLeft(digits, "0123456789abcdefABCDEF")
	code, err := strconv.ParseInt(digits[:len(digits)-len(after)], base, 32)
	if err != nil || code == 0 || !utf8.ValidRune(rune(code)) || !strings.HasPrefix(after, ";") {
		return "", 0
	}
	return string(rune(code)), len(text) - len(after) + len(";")
}

func (p *parser) expand(pos Pos, name string, read func() error) error {
	if slices.Contains(p.expanding, name) {
		return malformed(pos, "the entity &%s; refers to itself", name)
	}
	if len(p.expanding) == MaxEntityDepth {
		return pastLimit(pos, "the entity &%s; is nested more than %d entities deep", name, MaxEntityDepth)
	}
	text := p.entities[name].text
	if err := p.countExpansion(pos, len(text)); err != nil {
		return err
	}
	outer := p.scanner
	p.scanner = scanner{src: text, markPos: pos, inEntity: true}
	p.expanding = append(p.expanding, name)
	err := read()
	if err == nil && !p.done() {
		err = malformed(pos, "the entity &%s; closes an element that it did not open", name)
	}
	p.expanding = p.expanding[:len(p.expanding)-1]
	p.scanner = outer
	return err
}

// countExpansion counts an expansion against MaxExpansion. Each has a fixed cost too,
// for the node that holds it.
func (p *parser) countExpansion(pos Pos, bytes int) error {
	const overhead = 16
	p.expanded += bytes + overhead
	if p.expanded > MaxExpansion {
		return pastLimit(pos, "entity expansion adds more than %d MiB", MaxExpansion>>20)
	}
	return nil
}
