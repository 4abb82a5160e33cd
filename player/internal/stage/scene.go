package stage

import (
	"image"
	"image/color"
	"math"
	"time"

	"smilplay/media"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// Camera is how a stage is looked at. A shot is valid until its camera takes the next,
// in the same memory. A camera must not be copied once it has been used.
type Camera struct {
	// Scale is how many device pixels one canvas pixel takes.
	Scale float64
	// Size and Picture are those of a media.Projector, waiting or not.
	Size    func(*media.Object, media.View) image.Point
	Picture func(o *media.Object, v media.View, owner int) media.Picture
	// Scrolled is how far the user has scrolled each owner.
	Scrolled map[int]render.Point

	darkroom    darkroom
	reading     reading
	arrangement arrangement
	shot        Shot
}

func (c *Camera) measure(a *actor, box image.Point) image.Point {
	return c.Size(a.object, a.view(box, c.Scale))
}

// PatientCamera returns a camera that waits for every picture to be exact.
func (s *Stage) PatientCamera(projector *media.Projector, scale float64) *Camera {
	return &Camera{
		Scale: scale,
		Size: func(o *media.Object, v media.View) image.Point {
			_, _ = projector.Await(s.ctx, o, v) // Picture reports a failure.
			return projector.Size(o, v)
		},
		Picture: func(o *media.Object, v media.View, owner int) media.Picture {
			picture, err := projector.Await(s.ctx, o, v)
			if err != nil {
				s.Fail(media.Failure{Owner: owner, Err: err})
			}
			return picture
		},
	}
}

// Shot is what a camera sees.
type Shot struct {
	Scene render.Scene
	// Holds is for how long nothing in it changes.
	Holds     time.Duration
	Scrollers []Scroller
	// stills are the layers that show still pictures.
	stills []int
}

// Shoot returns the picture as it is now.
func (s *Stage) Shoot(camera *Camera) *Shot {
	a := s.arrange(camera)
	shot := &camera.shot
	layers, areas := emptied(shot.Scene.Layers), emptied(shot.Scene.Areas)
	*shot = Shot{Holds: s.Next() - s.now, Scrollers: emptied(shot.Scrollers), stills: shot.stills[:0]}
	if a.poses.moving {
		shot.Holds = 0
	}
	shot.Scene = render.Scene{Width: a.canvas.X, Height: a.canvas.Y, Background: a.ground, Layers: layers}
	for rest := a.placed; len(rest) > 0; {
		rest = shot.add(camera, rest)
	}
	shot.Scene.Areas = a.areas(areas)
	camera.darkroom.tidy()
	return shot
}

// emptied returns a buffer for reuse, which keeps nothing that it held in memory.
func emptied[T any](buffer []T) []T {
	clear(buffer)
	return buffer[:0]
}

// add draws the first of list, with all that is embedded in it, and returns the rest.
func (shot *Shot) add(camera *Camera, list []placed) (rest []placed) {
	p, rest := &list[0], list[1:]
	if p.actor == nil {
		shot.fillUnlessClear(p.into.rect(p.Target), p.into.clipped(p.Clip), p.Color)
		shot.drawDecor(camera, p)
		return rest
	}
	first := len(shot.Scene.Layers)
	shot.fillUnlessClear(p.into.rect(p.Frame), p.into.clipped(p.Frame), p.Color)
	content := len(shot.Scene.Layers)
	switch {
	case p.actor.isBrush():
		shot.fill(p.into.rect(p.Target), p.into.clipped(p.Clip), p.actor.el.Media.Brush.Value)
	case p.actor.embedded == nil:
		if shot.draw(camera, p); p.actor.isPhrase() {
			shot.prompt(camera, p)
		}
	default:
		shot.fill(p.into.rect(p.Target), p.into.clipped(p.Clip), p.ground)
		for !rest[0].closing {
			rest = shot.add(camera, rest)
		}
		rest = rest[1:]
	}
	for i := content; i < len(shot.Scene.Layers); i++ {
		shot.Scene.Layers[i].Opacity *= p.Opacity
	}
	if p.actor.embedded == nil {
		shot.greyOut(p)
	}
	if p.actor.guest == nil {
		shot.addScroller(p, camera.Scale)
		shot.transit(p, first)
	}
	return rest
}

func (shot *Shot) fillUnlessClear(target, clip render.Rect, c color.NRGBA) {
	if c.A > 0 {
		shot.fill(target, clip, c)
	}
}

func (shot *Shot) fill(target, clip render.Rect, c color.NRGBA) {
	shot.Scene.Layers = append(shot.Scene.Layers, render.Layer{Color: c, Target: target, Clip: clip, Opacity: 1})
}

// greyOut veils what an excl has paused with pauseDisplay="disable".
func (shot *Shot) greyOut(p *placed) {
	if p.actor.Disabled {
		shot.fill(p.into.rect(p.Target), p.into.clipped(p.Clip), color.NRGBA{R: 0x80, G: 0x80, B: 0x80, A: 0x99})
	}
}

func (shot *Shot) draw(camera *Camera, p *placed) {
	// A picture says only how long it holds going forwards.
	const backwardStep = time.Second / 60
	a := p.actor
	if p.inner().clip.Empty() {
		return
	}
	if a.object.Info().Flows {
		p.Backdrop = shot.backdrop(p)
	}
	picture := camera.darkroom.keyed(p, camera.Picture(a.object, p.view(camera.Scale), a.owner()))
	shot.Holds = min(shot.Holds, a.Steady.Duration())
	if a.Rate < 0 {
		shot.Holds = min(shot.Holds, backwardStep)
	} else if a.Rate > 0 && picture.Holds > 0 {
		shot.Holds = min(shot.Holds, timing.TimeOf(picture.Holds).Times(1/a.Rate).Duration())
	}
	if picture.Image != nil {
		p.mask = p.layer(picture)
		if info := a.object.Info(); !info.Flows && isDiscrete(info) {
			shot.stills = append(shot.stills, len(shot.Scene.Layers))
		}
		shot.Scene.Layers = append(shot.Scene.Layers, p.mask)
	}
}

// view returns how p is looked at, with scale device pixels per canvas pixel.
func (p *placed) view(scale float64) media.View {
	view := p.actor.view(p.Box, p.scale()*scale)
	view.Visible, view.Backdrop = p.inner().visible(), p.Backdrop
	return view
}

func (a *actor) view(box image.Point, scale float64) media.View {
	return media.View{
		At: a.mediaTime, Until: a.until, Box: box, Scale: scale, Params: a.rendering.Params, Once: a.rendering.StripRepeat,
		Reading: a.isPhrase(), Highlight: a.highlight(),
	}
}

func (p *placed) layer(picture media.Picture) render.Layer {
	if picture.Image == nil {
		return render.Layer{}
	}
	inner := p.inner()
	layer := render.Layer{
		Image: picture.Image, Revision: picture.Revision, Source: rectFrom(picture.Image.Bounds()),
		Target: inner.rect(rectFrom(picture.Covers)), Clip: inner.clip, Opacity: 1,
	}
	if p.actor.standIn && p.actor.el.Media.Alt == "" {
		layer.Opacity = 0.5
	}
	return layer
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
