package xmltree

import "strings"

// attributes reads the rest of a start tag into p.attrs, and reports whether
// it ended with "/>".
func (p *parser) attributes(e *Element, tag string) (empty bool, err error) {
	p.attrs = p.attrs[:0]
	seen := map[Name]string{}
	for {
		spaced := p.skipTagSpace(tag)
		empty = p.consume("/>")
		if empty || p.consume(">") {
			return empty, p.addDefaults(e, tag, seen)
		}
		attr, err := p.attribute(tag)
		if err != nil {
			return false, err
		}
		if err := p.checkAttributeLimits(tag, attr); err != nil {
			return false, err
		}
		if !spaced {
			p.slip(attr.Pos, "<%s> needs a space before %s", tag, attr.Name)
		}
		switch earlier, twice := seen[attr.Name]; {
		case !twice:
			seen[attr.Name] = attr.Value
			p.attrs = append(p.attrs, attr)
		case earlier == attr.Value:
			p.slip(attr.Pos, "<%s> has %s twice", tag, attr.Name)
		default:
			return false, malformed(attr.Pos, "<%s> has %s twice, as %.60q and %.60q", tag, attr.Name, earlier, attr.Value)
		}
	}
}

// skipTagSpace is skipSpace, but also skips the no-break spaces that text copied from a
// web page has.
func (p *parser) skipTagSpace(tag string) bool {
	spaced := p.skipSpace()
	if p.hasPrefix("\u00a0") {
		p.slip(p.pos(), "<%s> has a no-break space where a space should be", tag)
	}
	for p.consume("\u00a0") {
		p.skipSpace()
		spaced = true
	}
	return spaced
}

// checkAttributeLimits refuses one more attribute of a tag if that would pass a limit.
func (p *parser) checkAttributeLimits(tag string, attr Attr) error {
	if len(p.attrs) == MaxAttributes {
		return pastLimit(attr.Pos, "<%s> has more than %d attributes", tag, MaxAttributes)
	}
	if _, declares := declaredPrefix(attr.Name); declares && len(attr.Value) > MaxName {
		return pastLimit(attr.Pos, "<%s> %s: the namespace is longer than %d bytes", tag, attr.Name, MaxName)
	}
	return nil
}

func (p *parser) attribute(tag string) (Attr, error) {
	pos := p.pos()
	name := p.name()
	switch {
	case p.done():
		return Attr{}, malformed(pos, "the text ends inside the tag <%s>", tag)
	case len(name) > MaxName:
		return Attr{}, pastLimit(pos, "<%s> %.40s…: the name is longer than %d bytes", tag, name, MaxName)
	case name == "":
		return Attr{}, malformed(pos, `<%s> has %.1q where an attribute or ">" should be`, tag, p.rest())
	}
	p.skipSpace()
	if !p.consume("=") {
		return Attr{}, malformed(pos, "<%s> %s has no value", tag, name)
	}
	p.skipSpace()
	quote := p.quote()
	if quote == "" {
		value, err := p.bareValue(tag, name)
		return Attr{Name: splitName(name), Value: value, Pos: pos}, err
	}
	if !strings.Contains(p.rest(), quote) {
		return Attr{}, malformed(pos, "<%s> %s: the value lacks its closing quote", tag, name)
	}
	value, err := p.attributeValue(quote, tag, name)
	return Attr{Name: splitName(name), Value: value, Pos: pos}, err
}

// bareValue reads a value without quotes, if it is a plain word or number.
func (p *parser) bareValue(tag, name string) (string, error) {
	pos, rest := p.pos(), p.rest()
	end := strings.IndexAny(rest, " \t\n>")
	value := strings.TrimSuffix(rest[:max(end, 0)], "/")
	if value == "" || strings.ContainsAny(value, `"'=<&`) {
		return "", malformed(pos, "<%s> %s: the value must be in quotes", tag, name)
	}
	p.slip(pos, "<%s> %s=%.80s: the value must be in quotes", tag, name, value)
	p.consume(value)
	return value, nil
}

// attributeValue reads through the closing quote, normalising as XML 1.0
// section 3.3.3 asks.
func (p *parser) attributeValue(quote, tag, name string) (string, error) {
	const special = "&<\n\t"
	raw, _, _ := strings.Cut(p.rest(), quote)
	if !strings.ContainsAny(raw, special) {
		p.readThrough(quote)
		return raw, nil
	}
	var value strings.Builder
	write := func(text string) { value.WriteString(text) }
	var read func(closing string) error
	read = func(closing string) error {
		for {
			write(p.readUntil(special + closing))
			switch pos := p.pos(); {
			case p.done(), closing != "" && p.consume(closing):
				return nil
			case p.consume("<"):
				p.slip(pos, `<%s> %s: "<" must be written as "&lt;"`, tag, name)
				write("<")
			case p.consume("\n"), p.consume("\t"):
				write(" ")
			default:
				slips := len(p.doc.Slips)
				if err := p.reference(write, func() error { return read("") }); err != nil {
					return err
				}
				if closing != "" && len(p.doc.Slips) > slips {
					slip := &p.doc.Slips[slips]
					slip.Message = "<" + tag + "> " + name + ": " + slip.Message
				}
			}
		}
	}
	err := read(quote)
	return value.String(), err
}

func (p *parser) addDefaults(e *Element, tag string, seen map[Name]string) error {
	for _, attr := range p.defaults[tag] {
		if err := p.countExpansion(e.Pos, len(attr.Name.Local)+len(attr.Value)); err != nil {
			return err
		}
		if _, given := seen[attr.Name]; !given {
			seen[attr.Name] = attr.Value
			attr.Pos = e.Pos
			if err := p.checkAttributeLimits(tag, attr); err != nil {
				return err
			}
			p.attrs = append(p.attrs, attr)
		}
	}
	return nil
}

func splitName(name string) Name {
	if prefix, local, _ := strings.Cut(name, ":"); prefix != "" && local != "" {
		return Name{Prefix: prefix, Local: local}
	}
	return Name{Local: name}
}

// bind gives e the attributes in p.attrs and resolves its names.
func (p *parser) bind(e *Element) {
	e.Attrs = make([]Attr, 0, len(p.attrs))
	for _, attr := range p.attrs {
		prefix, declares := declaredPrefix(attr.Name)
		if !declares {
			e.Attrs = append(e.Attrs, attr)
			continue
		}
		if e.Prefixes == nil {
			e.Prefixes = map[string]string{}
		}
		e.Prefixes[prefix] = attr.Value
	}
	for prefix, space := range e.Prefixes {
		p.bindings[prefix] = append(p.bindings[prefix], space)
	}
	p.resolve(&e.Name, e.Pos)
	for i := range e.Attrs {
		if attr := &e.Attrs[i]; attr.Name.Prefix != "" {
			p.resolve(&attr.Name, attr.Pos)
		}
	}
}

func (p *parser) unbind(e *Element) {
	for prefix := range e.Prefixes {
		p.bindings[prefix] = p.bindings[prefix][:len(p.bindings[prefix])-1]
	}
}

func declaredPrefix(name Name) (prefix string, declares bool) {
	if name.Prefix == "" {
		return "", strings.EqualFold(name.Local, "xmlns")
	}
	return name.Local, strings.EqualFold(name.Prefix, "xmlns")
}

func (p *parser) resolve(name *Name, pos Pos) {
	switch spaces := p.bindings[name.Prefix]; {
	case len(spaces) > 0:
		name.Space = spaces[len(spaces)-1]
	case name.Prefix != "":
		p.slip(pos, "%s has a prefix that no xmlns:%s declares", name, name.Prefix)
	}
}
