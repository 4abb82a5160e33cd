package layout

import (
	"cmp"
	"image"
	"math"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// fitting is how a picture is scaled and aligned in a frame.
type fitting struct {
	fit smil.Fit
	// point is the registration point from the frame's corner, and align the
	// point of the picture that lies on it, as shares of its size.
	point, align render.Point
}

// place fits item to f, its region or sub-region. With panZoom, the part of the
// media that it selects is what is fitted (SMIL 3.0 §4.13.2).
func (l *Layout) place(item *Item, region *smil.Region, f frame) Placement {
	m := mediaOf(item.Element)
	p := Placement{Size: item.Size, Frame: f.clip, Clip: f.clip, Box: image.Pt(floorSide(f.rect.W), floorSide(f.rect.H))}
	if item.Fills {
		p.Size, p.Target = p.Box, f.rect
		return p
	}
	if item.Flows {
		p.Size = p.Box
		if item.Measure != nil {
			p.Size = item.Measure(p.Box)
		}
	}
	whole := render.RectOf(image.Rectangle{Max: p.Size})
	view, panZoom := whole, cmp.Or(m.PanZoom, region.PanZoom)
	if v := panZoom.Value; panZoom.Set {
		view = render.Rect{X: pixels(v[0], whole.W), Y: pixels(v[1], whole.H), W: pixels(v[2], whole.W), H: pixels(v[3], whole.H)}
	}
	switch {
	case item.Flows && !panZoom.Set:
		p.Target = render.Rect{X: f.rect.X, Y: f.rect.Y, W: whole.W, H: whole.H}
	case view.Empty():
		p.Clip = render.Rect{}
		return p
	default:
		p.Target = l.fit(view.W, view.H, m, region, f)
	}
	if m.Fit.Or(region.Fit) == smil.FitScroll {
		p.scroll(item.Scroll)
	}
	if panZoom.Set {
		p.applyPanZoom(view, whole)
	}
	return p
}

// applyPanZoom takes Target as the place of view, a part of the whole content.
// It makes Target the place of the whole, and clips that to the view.
func (p *Placement) applyPanZoom(view, whole render.Rect) {
	t := p.Target
	x, y := t.W/view.W, t.H/view.H
	p.Clip = p.Clip.Intersect(t)
	p.Target = render.Rect{X: t.X - view.X*x, Y: t.Y - view.Y*y, W: whole.W * x, H: whole.H * y}
}

// floorSide rounds a side down, so that content of that size does not overflow its region.
func floorSide(v float64) int { return int(clamp(math.Floor(v), 1, maxCanvasSide)) }

// fit returns where a picture of w by h lands in f.
func (l *Layout) fit(w, h float64, m *smil.Media, region *smil.Region, f frame) render.Rect {
	room := f.rect
	if region.Centred {
		room = channelFrame(region.Box, room, w, h)
	}
	how := l.fitting(m, region, room)
	var target render.Rect
	target.W, target.H = how.scaled(w, h, room)
	x, y := how.point.X-how.align.X*target.W, how.point.Y-how.align.Y*target.H
	if !f.animated && !region.Centred && target.W == w && target.H == h && !m.PanZoom.Set && !region.PanZoom.Set {
		x, y = math.Round(x), math.Round(y) // An unscaled picture would blur between pixels.
	}
	target.X, target.Y = room.X+x, room.Y+y
	return target
}

// fitting works out fit, regPoint and regAlign. A media object's attributes
// override its region's. On either, regPoint and regAlign override mediaAlign
// (SMIL 3.0 §7.8.1).
func (l *Layout) fitting(m *smil.Media, region *smil.Region, room render.Rect) fitting {
	how := fitting{fit: m.Fit.Or(region.Fit)}
	var point, align smil.Align
	// The SMIL 1.0 draft (§7.1) centres a picture for meet, but not for slice.
	if how.fit == smil.FitCover || region.Centred && how.fit == smil.FitMeet {
		point, align = smil.Center, smil.Center
	}
	var declared *smil.RegPoint
	for _, a := range [...]*smil.Appearance{&region.Appearance, &m.Appearance} {
		if a.MediaAlign != smil.NoAlign {
			point, align, declared = a.MediaAlign, a.MediaAlign, nil
		}
		if a.RegPoint != "" {
			declared = l.regPoints[a.RegPoint]
			if declared == nil {
				point = smil.AlignNamed(a.RegPoint)
			} else {
				align = cmp.Or(declared.RegAlign, align)
			}
		}
		align = cmp.Or(a.RegAlign, align)
	}
	how.align.X, how.align.Y = align.Shares()
	if declared != nil {
		how.point = render.Point{X: horizontal(declared.Box).point(room.W), Y: vertical(declared.Box).point(room.H)}
	} else {
		x, y := point.Shares()
		how.point = render.Point{X: x * room.W, Y: y * room.H}
	}
	return how
}

// channelFrame gives a channel with no width or height that of its picture, w
// or h (SMIL 1.0 draft §7.1).
func channelFrame(box smil.Box, frame render.Rect, w, h float64) render.Rect {
	if box.Width.Unit == smil.Auto {
		frame.W = w
	}
	if box.Height.Unit == smil.Auto {
		frame.H = h
	}
	return frame
}

// scaled returns the size that a picture of w by h is shown at (SMIL 3.0 §7.4.2,
// and §7.8.4 for registration points).
func (how fitting) scaled(w, h float64, room render.Rect) (float64, float64) {
	nearW, farW := lengthsToEdges(how.point.X, how.align.X, room.W)
	nearH, farH := lengthsToEdges(how.point.Y, how.align.Y, room.H)
	switch mode := how.fit; {
	case mode == smil.FitFill:
		return nearW, nearH
	case mode == smil.FitHidden, mode == smil.FitScroll,
		mode == smil.FitMeetBest && w <= nearW && h <= nearH:
		return w, h
	case mode == smil.FitSlice, mode == smil.FitCover:
		if w*farH > h*farW {
			return w * farH / h, farH
		}
		return farW, h * farW / w
	case w*nearH > h*nearW:
		return nearW, h * nearW / w
	}
	return w * nearH / h, nearH
}

// lengthsToEdges is for a picture that is aligned on point and grows from there.
// It returns the picture's length when it touches the nearer edge of extent, and
// when it touches the farther. A picture aligned by its side grows one way only.
func lengthsToEdges(point, align, extent float64) (near, far float64) {
	before, after := max(point, 0), max(extent-point, 0)
	switch align {
	case 0:
		return after, after
	case 1:
		return before, before
	}
	return 2 * min(before, after), 2 * max(before, after)
}
