package xmltree

import "strings"

// doctype reads what follows "<!DOCTYPE".
func (p *parser) doctype(start Pos) error {
	var identifiers []string
	for {
		p.readUntil(`"'[<>`)
		switch {
		case p.consume(">"):
			p.doc.Doctype = strings.Join(identifiers, " ")
			return nil
		case p.consume("["):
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
		p.readUntil("<]")
		pos := p.pos()
		if p.doc.Subset == (Pos{}) && strings.HasPrefix(p.src[p.at:], "<!") && !strings.HasPrefix(p.src[p.at:], "<!--") {
			p.doc.Subset = pos
		}
		var err error
		switch {
		case p.consume("]"):
			return nil
		case p.consume("<!--"):
			err = p.comment(pos)
		case p.consume("<?"):
			err = p.instruction(pos)
		case p.consume("<!ENTITY"):
			p.entityDeclaration()
			err = p.endDeclaration(pos)
		case p.consume("<!ATTLIST"):
			err = p.attlistDeclaration()
			if err == nil {
				err = p.endDeclaration(pos)
			}
		case p.consume("<!"):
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
		p.readUntil(`"'>`)
		if p.consume(">") {
			return nil
		}
		_, ok := p.literal()
		if !ok {
			return malformed(start, "the declaration is never closed")
		}
	}
}

func (p *parser) entityDeclaration() {
	p.skipSpace()
	name := p.name()
	p.skipSpace()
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
	p.skipSpace()
	tag := p.name()
	for {
		p.skipSpace()
		name := p.name()
		p.readUntil(`#"'>`) // the type
		if p.consume("#") && p.name() != "FIXED" {
			continue
		}
		p.skipSpace()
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
