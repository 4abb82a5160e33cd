package xmltree

import "strings"

// doctype reads what follows "<!DOCTYPE".
func (p *parser) doctype(start Pos) error {
	var identifiers []string
	for {
		p.until(`"'[<>`)
		switch {
		case p.take(">"):
			p.doc.Doctype = strings.Join(identifiers, " ")
			return nil
		case p.take("["):
			if err := p.internalSubset(start); err != nil {
				return err
			}
		default:
			identifier, ok := p.literal()
			if !ok {
				return malformed(start, "the DOCTYPE is never closed")
			}
			identifiers = append(identifiers, identifier)
		}
	}
}

// internalSubset reads through the closing "]". Parameter entities are passed over.
func (p *parser) internalSubset(start Pos) error {
	for {
		p.until("<]")
		pos := p.pos()
		var err error
		switch {
		case p.take("]"):
			return nil
		case p.take("<!--"):
			err = p.comment(pos)
		case p.take("<?"):
			err = p.instruction(pos)
		case p.take("<!ENTITY"):
			p.entityDeclaration()
			err = p.endDeclaration(pos)
		case p.take("<!ATTLIST"):
			err = p.attlistDeclaration()
			if err == nil {
				err = p.endDeclaration(pos)
			}
		case p.take("<!"):
			err = p.endDeclaration(pos)
		default:
			err = malformed(start, `the DOCTYPE's "[" is never closed`)
		}
		if err != nil {
			return err
		}
	}
}

func (p *parser) endDeclaration(start Pos) error {
	for {
		p.until(`"'>`)
		if p.take(">") {
			return nil
		}
		if _, ok := p.literal(); !ok {
			return malformed(start, "the declaration is never closed")
		}
	}
}

func (p *parser) entityDeclaration() {
	p.space()
	name := p.name()
	p.space()
	if _, declared := p.entities[name]; declared || name == "" {
		return
	}
	text, internal := p.literal()
	p.entities[name] = entity{text: expandCharacters(text), external: !internal}
}

// expandCharacters replaces character references, which XML does when an
// entity is declared rather than when it is used.
func expandCharacters(text string) string {
	var out strings.Builder
	for text != "" {
		char, length := characterReference(text)
		if length == 0 {
			char, length = text[:1], 1
		}
		out.WriteString(char)
		text = text[length:]
	}
	return out.String()
}

// attlistDeclaration records the attributes that have a default value.
func (p *parser) attlistDeclaration() error {
	p.space()
	tag := p.name()
	for {
		p.space()
		name := p.name()
		p.until(`#"'>`) // the type
		if p.take("#") && p.name() != "FIXED" {
			continue
		}
		p.space()
		quote := p.quote()
		if quote == "" || len(tag) > MaxName || len(name) > MaxName {
			p.at -= len(quote)
			return nil
		}
		value, err := p.attributeValue(quote, tag, name)
		if err != nil {
			return err
		}
		if len(p.defaults[tag]) == MaxAttributes {
			return pastLimit(p.pos(), "the DOCTYPE gives <%s> more than %d attributes", tag, MaxAttributes)
		}
		p.defaults[tag] = append(p.defaults[tag], Attr{Name: splitName(name), Value: value})
	}
}
