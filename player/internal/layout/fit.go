package layout

import (
	"image"
	"math"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// place fits item to frame, the rectangle of its region, of which clip shows.
func place(item Item, region *smil.Region, frame, clip render.Rect) Placement {
	p := Placement{Size: item.Size, Clip: clip, Box: image.Pt(wholeRoom(frame.W), wholeRoom(frame.H))}
	if item.Fills {
		p.Size, p.Target = p.Box, frame
		return p
	}
	if item.Flows {
		p.Size = p.Box
		if item.Measure != nil {
			p.Size = item.Measure(p.Box)
		}
		p.Target = render.Rect{X: frame.X, Y: frame.Y, W: float64(p.Size.X), H: float64(p.Size.Y)}
	} else {
		p.Target = fit(item.Size, region, frame)
	}
	if region.Fit == smil.FitScroll {
		p.scroll(item.Scroll)
	}
	return p
}

// wholeRoom rounds down, so that content which takes the room does not overflow it.
func wholeRoom(v float64) int { return int(clamp(math.Floor(v), 1, maxCanvasSide)) }

// fit returns where a picture lands in frame.
func fit(size image.Point, region *smil.Region, frame render.Rect) render.Rect {
	w, h := float64(size.X), float64(size.Y)
	if region.Centred {
		frame = channelFrame(region.Box, frame, w, h)
	}
	target := render.Rect{X: frame.X, Y: frame.Y}
	target.W, target.H = scaled(region.Fit, w, h, frame)
	// The draft centres what meets; a slice still loses its right or bottom.
	if region.Centred && region.Fit == smil.FitMeet {
		target.X += (frame.W - target.W) / 2
		target.Y += (frame.H - target.H) / 2
	}
	return target
}

// channelFrame applies the draft's rule that a channel with no width or height
// takes its picture's, w or h (section 7.1).
func channelFrame(box smil.Box, frame render.Rect, w, h float64) render.Rect {
	if box.Width.Unit == smil.Auto {
		frame.W = w
	}
	if box.Height.Unit == smil.Auto {
		frame.H = h
	}
	return frame
}

// scaled returns the size that a picture of w by h is shown at.
func scaled(mode smil.Fit, w, h float64, frame render.Rect) (float64, float64) {
	wider := w*frame.H > h*frame.W
	switch {
	case mode == smil.FitFill:
		return frame.W, frame.H
	case mode == smil.FitHidden, mode == smil.FitScroll,
		mode == smil.FitMeetBest && w <= frame.W && h <= frame.H:
		return w, h
	case wider == (mode == smil.FitSlice):
		return w * frame.H / h, frame.H
	}
	return frame.W, h * frame.W / w
}
