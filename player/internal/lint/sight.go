package lint

import (
	"slices"

	"smilplay/player/internal/layout"
	"smilplay/player/internal/smil"
	"smilplay/render"
)

// sight knows which regions can never show anything.
type sight struct {
	*linter
	movedRegions  map[*smil.Region]bool
	movedElements map[*smil.Element]bool
	// reasons holds why nothing shows in the regions of a name, or "".
	reasons map[string]string
	hidden  map[*smil.Region]string
}

// checkSight finds the pictures that have no room on the canvas.
func (l *linter) checkSight() {
	if len(l.Layouts) > 1 || len(l.Layouts) == 1 && l.Layouts[0].Tests != nil {
		return // which one applies is up to the preferences
	}
	s := sight{l, map[*smil.Region]bool{}, map[*smil.Element]bool{}, map[string]string{}, map[*smil.Region]string{}}
	for _, el := range l.Elements {
		if a := el.Animation; a != nil {
			if len(a.Windows) > 0 {
				return
			}
			s.movedElements[a.Target] = true
			for _, region := range a.Regions {
				s.movedRegions[region] = true
			}
		}
	}
	if len(l.Layouts) == 1 {
		s.findHidden(l.Layouts[0].Regions)
	}
	for _, el := range l.Elements {
		if l.shows(el) && el.Template == nil && !s.movedElements[el] {
			s.check(el)
		}
	}
}

func (s sight) findHidden(regions []*smil.Region) {
	if slices.ContainsFunc(regions, func(r *smil.Region) bool { return r.Tests != nil || r.Switch != smil.Pos{} }) {
		return
	}
	bounds, uses := map[string]render.Rect{}, map[string]int{}
	s.Layout.EachRegion(s.Canvas, layout.Overrides{}, func(o layout.Outline) {
		bounds[o.Name] = o.Bounds
		uses[o.Name]++
	})
	canvas := render.Rect{W: float64(s.Canvas.X), H: float64(s.Canvas.Y)}
	for _, r := range regions {
		if s.movedRegions[r] = s.movedRegions[r] || s.movedRegions[r.Parent] || r.Grows; s.movedRegions[r] {
			continue
		}
		switch box := bounds[r.ID]; {
		case s.hidden[r.Parent] != "":
			s.hidden[r] = "is inside one that cannot be seen"
		case flat(r.Box):
			s.hidden[r] = "has no width or no height"
		case canvas.Empty() || uses[r.ID] != 1 || r.Window != nil:
		case box.Empty():
			s.hidden[r] = "has no width or no height"
		case box.Intersect(canvas).Empty():
			s.hidden[r] = "is outside the canvas"
		case r.Parent != nil && uses[r.Parent.ID] == 1 && box.Intersect(bounds[r.Parent.ID]).Empty():
			s.hidden[r] = "is outside the region around it"
		}
	}
}

func flat(box smil.Box) bool {
	zero := func(l smil.Length) bool { return l.Unit != smil.Auto && l.Value == 0 }
	return zero(box.Width) || zero(box.Height)
}

func (s sight) reason(name string) string {
	reason, known := s.reasons[name]
	if !known {
		for _, region := range s.Layout.Regions(name) {
			if reason = s.hidden[region]; reason == "" {
				break
			}
		}
		s.reasons[name] = reason
	}
	return reason
}

func (s sight) check(el *smil.Element) {
	m := el.Media
	// What cannot be seen may still be there to take clicks.
	clickable := el.ID != "" || len(el.Children) > 0 || el.Parent.Kind == smil.A
	switch reason := s.reason(m.Region); {
	case m.Region != "" && reason != "":
		s.warn(el, codeNeverSeen, "never seen, as its region "+reason, "region", "channel")
	case flat(smil.Box{Width: m.Box.Width}):
		s.warn(el, codeNeverSeen, "never seen, as it has no width", "width")
	case flat(m.Box):
		s.warn(el, codeNeverSeen, "never seen, as it has no height", "height")
	case s.outsideRegion(el):
		s.warn(el, codeNeverSeen, "never seen, as it is outside its region", "left", "top", "right", "bottom")
	case m.MediaOpacity == smil.Some(0.0) && !clickable && !m.BackgroundColor.Set:
		s.warn(el, codeNeverSeen, "never seen, as it is wholly transparent", "mediaOpacity")
	}
}

func (s sight) outsideRegion(el *smil.Element) bool {
	if el.Media.Box == (smil.Box{}) || s.Canvas.X == 0 || len(s.Layouts) == 0 {
		return false
	}
	regions := s.Layout.Regions(el.Media.Region)
	if moved, settled := s.movedRegions[firstOf(regions)]; len(regions) != 1 || moved || !settled {
		return false
	}
	box, room := s.Layout.MediaBox(s.Canvas, el, layout.Overrides{})
	return box.Intersect(render.Rect{W: room.X, H: room.Y}).Empty()
}

func firstOf(regions []*smil.Region) *smil.Region {
	if len(regions) == 0 {
		return nil
	}
	return regions[0]
}
