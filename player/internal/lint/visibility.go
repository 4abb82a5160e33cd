package lint

import (
	"slices"

	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
	"smilplay/render"
)

// visibility knows which regions can never show anything.
type visibility struct {
	*linter
	movedRegions  map[*smil.Region]bool
	movedElements map[*smil.Element]bool
	// reasons holds why nothing shows in the regions of a name, or "".
	reasons map[string]string
	hidden  map[*smil.Region]string
}

// checkVisibility finds the pictures that have no room on the canvas.
func (l *linter) checkVisibility() {
	if len(l.Layouts) > 1 || len(l.Layouts) == 1 && l.Layouts[0].Tests != nil {
		return // The preferences decide which layout applies.
	}
	v := visibility{l, map[*smil.Region]bool{}, map[*smil.Element]bool{}, map[string]string{}, map[*smil.Region]string{}}
	for _, el := range l.Elements {
		if a := el.Animation; a != nil {
			if len(a.Windows) > 0 {
				return
			}
			v.movedElements[a.Target] = true
			for _, region := range a.Regions {
				v.movedRegions[region] = true
			}
		}
	}
	if len(l.Layouts) == 1 {
		v.findHidden(l.Layouts[0].Regions)
	}
	for _, el := range l.Elements {
		if l.shows(el) && el.Template == nil && !v.movedElements[el] {
			v.check(el)
		}
	}
}

func (v visibility) findHidden(regions []*smil.Region) {
	if slices.ContainsFunc(regions, func(r *smil.Region) bool { return r.Tests != nil || r.Switch != smil.Pos{} }) {
		return
	}
	bounds, uses := map[string]render.Rect{}, map[string]int{}
	v.Layout.EachRegion(v.Canvas, layout.Overrides{}, func(o layout.Outline) {
		bounds[o.Name] = o.Bounds
		uses[o.Name]++
	})
	canvas := render.Rect{W: float64(v.Canvas.X), H: float64(v.Canvas.Y)}
	for _, r := range regions {
		v.movedRegions[r] = v.movedRegions[r] || v.movedRegions[r.Parent] || r.Grows || r.Markup != nil
		if v.movedRegions[r] {
			continue
		}
		switch box := bounds[r.ID]; {
		case v.hidden[r.Parent] != "":
			v.hidden[r] = "is inside one that cannot be seen"
		case hasNoArea(r.Box):
			v.hidden[r] = "has no width or no height"
		case canvas.Empty() || uses[r.ID] != 1 || r.Window != nil:
		case box.Empty():
			v.hidden[r] = "has no width or no height"
		case box.Intersect(canvas).Empty():
			v.hidden[r] = "is outside the canvas"
		case r.Parent != nil && uses[r.Parent.ID] == 1 && box.Intersect(bounds[r.Parent.ID]).Empty():
			v.hidden[r] = "is outside the region around it"
		}
	}
}

func hasNoArea(box smil.Box) bool {
	zero := func(l smil.Length) bool { return l.Unit != smil.Auto && l.Value == 0 }
	return zero(box.Width) || zero(box.Height)
}

func (v visibility) reason(name string) string {
	reason, known := v.reasons[name]
	if !known {
		for _, region := range v.Layout.Regions(name) {
			reason = v.hidden[region]
			if reason == "" {
				break
			}
		}
		v.reasons[name] = reason
	}
	return reason
}

func (v visibility) check(el *smil.Element) {
	m := el.Media
	// What cannot be seen may still be there to take clicks.
	clickable := el.ID != "" || len(el.Children) > 0 || el.Parent.Kind == smil.A
	switch reason := v.reason(m.Region); {
	case m.Region != "" && reason != "":
		v.warn(el, codeNeverSeen, "never seen, as its region "+reason, "region", "channel")
	case hasNoArea(smil.Box{Width: m.Box.Width}):
		v.warn(el, codeNeverSeen, "never seen, as it has no width", "width")
	case hasNoArea(m.Box):
		v.warn(el, codeNeverSeen, "never seen, as it has no height", "height")
	case v.outsideRegion(el):
		v.warn(el, codeNeverSeen, "never seen, as it is outside its region", "left", "top", "right", "bottom")
	case m.MediaOpacity == smil.Some(0.0) && !clickable && !m.BackgroundColor.Set:
		v.warn(el, codeNeverSeen, "never seen, as it is wholly transparent", "mediaOpacity")
	}
}

func (v visibility) outsideRegion(el *smil.Element) bool {
	if el.Media.Box == (smil.Box{}) || v.Canvas.X == 0 || len(v.Layouts) == 0 {
		return false
	}
	regions := v.Layout.Regions(el.Media.Region)
	if moved, settled := v.movedRegions[firstOf(regions)]; len(regions) != 1 || moved || !settled {
		return false
	}
	box, room := v.Layout.MediaBox(v.Canvas, el, layout.Overrides{})
	return box.Intersect(render.Rect{W: room.X, H: room.Y}).Empty()
}

func firstOf(regions []*smil.Region) *smil.Region {
	if len(regions) == 0 {
		return nil
	}
	return regions[0]
}
