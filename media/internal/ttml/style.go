package ttml

import (
	"cmp"
	"fmt"
	"image/color"
	"maps"
	"strings"

	"smilplay/media/css"
	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

// inherited is what content inherits: its times, style and place.
type inherited struct {
	text.Piece
	inText, preserve, hidden bool
	region                   string
	// own is the styles that content, not its region, has set.
	own map[string]string
}

func initialInherited() inherited {
	return inherited{Piece: text.Piece{
		End: text.Forever, Run: typeset.Run{Style: typeset.Style{Size: text.CaptionSize}},
		Format: typeset.Format{Align: typeset.Center},
	}}
}

// index finds the styles and regions.
func (r *reader) index(n *node) {
	if id := n.attrs["id"]; id != "" && (n.name == "style" || n.name == "region") {
		r.named[n.name+" "+id] = n
	}
	for _, child := range n.children {
		r.index(child)
	}
}

// specified returns the styles of n. Its attributes override its style children, which
// override the styles that it refers to.
func (r *reader) specified(n *node) map[string]string {
	if n.styles != nil {
		return n.styles
	}
	n.styles = map[string]string{} // Setting this first ends a loop of references.
	for _, id := range strings.Fields(n.attrs["style"]) {
		if style := r.named["style "+id]; style != nil {
			maps.Copy(n.styles, r.specified(style))
		}
	}
	for _, child := range n.children {
		if child.name == "style" {
			maps.Copy(n.styles, r.specified(child))
		}
	}
	for _, name := range strings.Fields("color backgroundColor fontFamily fontSize fontStyle fontWeight " +
		"textDecoration textAlign direction display visibility origin extent displayAlign") {
		if value, ok := n.attrs[name]; ok {
			n.styles[name] = value
		}
	}
	return n.styles
}

// styled returns what the content of n inherits.
func (r *reader) styled(p inherited, n *node) inherited {
	if id := n.attrs["region"]; id != "" && id != p.region && r.named["region "+id] != nil {
		styles := r.specified(r.named["region "+id])
		p.region, p.Anchor = id, r.anchor(styles)
		p.set(styles, true)
	}
	styles := r.specified(n)
	p.set(styles, false)
	if c, ok := parseColor(styles["backgroundColor"]); ok && c.A > 0 && (n.name == "p" || n.name == "span") {
		p.Style.Background = c
	}
	if n.name == "p" && styles["origin"] != "" {
		p.Anchor = r.anchor(styles)
	}
	if space, ok := n.attrs["space"]; ok {
		p.preserve = space == "preserve"
	}
	return p
}

// set takes styles. Those of a region give way to any that the content has set.
func (p *inherited) set(styles map[string]string, ofRegion bool) {
	if !ofRegion && len(styles) > 0 {
		own := map[string]string{}
		maps.Copy(own, p.own)
		maps.Copy(own, styles)
		p.own = own
	}
	for name, value := range styles {
		if _, outranked := p.own[name]; !ofRegion || !outranked {
			p.setStyle(name, value)
		}
	}
}

func (p *inherited) setStyle(name, value string) {
	switch s := &p.Style; name {
	case "color":
		if c, ok := parseColor(value); ok {
			s.Color = c
		}
	case "fontFamily":
		s.Family = text.Face(value)
	case "fontSize": // Only relative sizes count: the ordinary size follows the region.
		n, unit, _ := text.Quantity(value[strings.LastIndex(value, " ")+1:])
		if scale := map[string]float64{"%": s.Size / 100, "em": s.Size, "c": text.CaptionSize}[unit]; n*scale > 0 {
			s.Size = min(max(n*scale, 0.75*text.CaptionSize), 2*text.CaptionSize)
		}
	case "fontStyle":
		s.Italic = value == "italic" || value == "oblique"
	case "fontWeight":
		s.Weight = map[string]int{"bold": 700}[value]
	case "textDecoration":
		for _, word := range strings.Fields(value) {
			s.Underline = word == "underline" || s.Underline && word != "noUnderline" && word != "none"
			s.Strike = word == "lineThrough" || s.Strike && word != "noLineThrough" && word != "none"
		}
	case "textAlign":
		if align, ok := map[string]typeset.Align{
			"start": typeset.Start, "end": typeset.End, "left": typeset.Left, "right": typeset.Right, "center": typeset.Center,
		}[value]; ok {
			p.Format.Align = align
		}
	case "direction":
		p.Format.Direction = map[string]typeset.Direction{"ltr": typeset.LeftToRight, "rtl": typeset.RightToLeft}[value]
	case "display", "visibility":
		p.hidden = p.hidden || value == "none" || value == "hidden"
	}
}

// parseColor reads a colour, whose alpha in rgba() goes up to 255.
func parseColor(s string) (color.NRGBA, bool) {
	var c color.NRGBA
	if _, err := fmt.Sscanf(strings.ReplaceAll(s, " ", ""), "rgba(%d,%d,%d,%d)", &c.R, &c.G, &c.B, &c.A); err == nil {
		return c, true
	}
	return css.ParseColor(s)
}

// anchor returns the place of a region. One that gives none is at the bottom.
func (r *reader) anchor(styles map[string]string) text.Anchor {
	origin, placed := r.shares(styles["origin"])
	extent, sized := r.shares(styles["extent"])
	down, aligned := map[string]float64{"before": 0, "center": 0.5, "after": 1}[styles["displayAlign"]]
	if !placed && !aligned {
		return text.Anchor{}
	}
	if !sized {
		extent = [2]float64{1 - origin[0], 1 - origin[1]}
	}
	return text.Anchor{Left: origin[0], Right: max(1-origin[0]-extent[0], 0), Up: 1 - origin[1] - down*extent[1], Below: 1 - down}
}

// shares reads two lengths as shares of the root's width and height.
func (r *reader) shares(value string) (xy [2]float64, ok bool) {
	fields := strings.Fields(value)
	if len(fields) != 2 {
		return xy, false
	}
	for i, field := range fields {
		n, unit, _ := text.Quantity(field)
		wholes := strings.Fields(map[string]string{
			"%": "100 100", "px": r.root.attrs["extent"], "c": cmp.Or(r.root.attrs["cellResolution"], "32 15"),
		}[unit])
		if len(wholes) != 2 {
			return [2]float64{}, false
		}
		whole, _, _ := text.Quantity(wholes[i])
		xy[i] = min(n/max(whole, 1), 1)
	}
	return xy, true
}
