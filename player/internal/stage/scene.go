package stage

import (
	"image"
	"image/color"
	"math"
	"time"

	"smilplay/media"
	"smilplay/render"
)

// Camera is how a stage is looked at.
type Camera struct {
	// Scale is how many device pixels one canvas pixel takes.
	Scale float64
	// Size and Picture are those of a media.Projector, waiting or not.
	Size    func(*media.Object, media.View) image.Point
	Picture func(o *media.Object, v media.View, owner int) media.Picture
	// Scrolled is how far the user has scrolled each owner.
	Scrolled map[int]render.Point
}

func (c *Camera) measure(a *actor, box image.Point) image.Point {
	return c.Size(a.object, media.View{At: a.mediaTime, Box: box, Scale: c.Scale})
}

// Shot is what a camera sees.
type Shot struct {
	Scene render.Scene
	// Holds is for how long nothing in it changes.
	Holds     time.Duration
	Scrollers []Scroller
}

// Shoot returns the picture as it is now.
func (s *Stage) Shoot(camera *Camera) *Shot {
	a := s.arrange(camera)
	shot := &Shot{Holds: s.Next() - s.now}
	shot.Scene = render.Scene{Width: a.canvas.X, Height: a.canvas.Y, Background: s.Document().Layout.Background(), Areas: a.areas()}
	for i := range a.placed {
		switch p := &a.placed[i]; {
		case p.actor == nil:
			shot.fill(p.into.rect(p.Target), p.into.clipped(p.Clip), p.Color)
		case p.actor.isBrush():
			shot.fill(p.into.rect(p.Target), p.into.clipped(p.Clip), p.actor.el.Media.Brush.Value)
		case p.actor.embedded == nil:
			shot.draw(camera, p, s.top().owner(p.actor.ID))
			shot.addScroller(p, s.top().owner(p.actor.ID))
		case p.closing:
			shot.addScroller(p, s.top().owner(p.actor.ID))
		default:
			shot.fill(p.into.rect(p.Target), p.into.clipped(p.Clip), p.actor.embedded.Layout.Background())
		}
	}
	return shot
}

func (shot *Shot) fill(target, clip render.Rect, c color.NRGBA) {
	shot.Scene.Layers = append(shot.Scene.Layers, render.Layer{Color: c, Target: target, Clip: clip, Opacity: 1})
}

func (shot *Shot) draw(camera *Camera, p *placed, owner int) {
	inner, a := p.inner(), p.actor
	if inner.clip.Empty() {
		return
	}
	picture := camera.Picture(a.object, media.View{
		At: a.mediaTime, Box: p.Box, Visible: inner.visible(), Scale: p.scale() * camera.Scale, Backdrop: p.Backdrop,
	}, owner)
	shot.Holds = min(shot.Holds, a.Steady.Duration())
	if a.Rate != 0 && picture.Holds > 0 {
		shot.Holds = min(shot.Holds, time.Duration(float64(picture.Holds)/math.Abs(a.Rate)))
	}
	if picture.Image == nil {
		return
	}
	layer := render.Layer{
		Image: picture.Image, Revision: picture.Revision, Source: rectFrom(picture.Image.Bounds()),
		Target: inner.rect(rectFrom(picture.Covers)), Clip: inner.clip, Opacity: 1,
	}
	if a.standIn && a.el.Media.Alt == "" {
		layer.Opacity = 0.5
	}
	shot.Scene.Layers = append(shot.Scene.Layers, layer)
}

// visible returns the part of the content that lies within the clip.
func (t transform) visible() image.Rectangle {
	const slack = 1e-6 // so that rounding adds no row of pixels
	x, y := (t.clip.X-t.offset.X)/t.scale.X, (t.clip.Y-t.offset.Y)/t.scale.Y
	return image.Rect(int(x+slack), int(y+slack),
		int(math.Ceil(x+t.clip.W/t.scale.X-slack)), int(math.Ceil(y+t.clip.H/t.scale.Y-slack)))
}

func rectFrom(r image.Rectangle) render.Rect {
	return render.Rect{X: float64(r.Min.X), Y: float64(r.Min.Y), W: float64(r.Dx()), H: float64(r.Dy())}
}
