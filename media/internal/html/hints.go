package html

import (
	"cmp"
	"strings"

	"golang.org/x/net/html"

	"smilplay/media/css"
)

// hints returns the CSS that an element's presentational attributes stand for.
func hints(n *html.Node) []css.Declaration {
	var texts []string
	if n.Data == "td" || n.Data == "th" {
		texts = cellHints(n)
	}
	for _, a := range n.Attr {
		if text := hint(n.Data, a.Key, strings.TrimSpace(a.Val)); text != "" {
			texts = append(texts, text)
		}
	}
	return parseDeclarations(strings.Join(texts, ";"))
}

func hint(element, name, value string) string {
	switch {
	case name == "bgcolor":
		return "background-color:" + value
	case name == "dir":
		return "direction:" + value
	case name == "valign":
		return "vertical-align:" + value
	case name == "nowrap":
		return "white-space:nowrap"
	case name == "align":
		return alignHint(element, strings.ToLower(value))
	case (name == "width" || name == "height") && inList(element, "img image object table td th hr"):
		return name + ":" + value
	case name == "type" && inList(element, "ul ol li"), name == "enum" && element == "list":
		kinds := map[string]string{"1": "decimal", "a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman", "I": "upper-roman"}
		return "list-style-type:" + cmp.Or(kinds[value], value)
	}
	switch element + " " + name {
	case "body text", "font color":
		return "color:" + value
	case "font face":
		return "font-family:" + value
	case "font size":
		return "font-size:" + legacySize(value)
	case "hr color", "table bordercolor":
		return "border-color:" + value
	case "hr size":
		return "border-top-width:" + value
	case "table border":
		return "border-style:solid;border-width:" + cmp.Or(value, "1")
	case "table cellspacing":
		return "border-spacing:" + value
	}
	return ""
}

func alignHint(element, value string) string {
	switch element {
	case "table", "hr":
		return map[string]string{
			"left": "margin-left:0", "right": "margin-left:auto;margin-right:0", "center": "margin-left:auto;margin-right:auto",
		}[value]
	case "img", "object", "caption":
		return ""
	}
	return "text-align:-html-" + value
}

// cellHints returns what a table's attributes say of its cells.
func cellHints(n *html.Node) (texts []string) {
	for n != nil && n.Data != "table" {
		n = n.Parent
	}
	if n == nil {
		return nil
	}
	if border, ok := lookUp(n, "border"); ok && border != "0" {
		texts = append(texts, "border:1px solid "+attribute(n, "bordercolor"))
	}
	if padding, ok := lookUp(n, "cellpadding"); ok {
		texts = append(texts, "padding:"+padding)
	}
	return texts
}

// legacySize returns the keyword for a font element's size, from 1 to 7 or relative to 3.
func legacySize(value string) string {
	n, ok := integer(value)
	if !ok {
		return ""
	}
	if value[0] == '+' || value[0] == '-' {
		n += 3
	}
	return strings.Fields("x-small small medium large x-large xx-large xxx-large")[min(max(n, 1), 7)-1]
}
