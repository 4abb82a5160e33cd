package compose

import (
	"image/color"
	"time"

	"smilplay/media"
	"smilplay/render"
)

// Frame is the picture of one instant.
type Frame struct {
	Scene render.Scene
	// Holds is for how long nothing in it changes.
	Holds     time.Duration
	Scrollers []Scroller
	// Shown holds the owners of the media objects that have a picture or a colour on the canvas. A
	// picture that is held counts for the owner that it belongs to, not for the one that is late.
	Shown []int
	// stills are the indices of the layers that show still pictures.
	stills []int
}

// holdAtMost says that something in f changes after d.
func (f *Frame) holdAtMost(d time.Duration) { f.Holds = min(f.Holds, d) }

// fill adds a layer of one colour. The result is valid until another is added.
func (f *Frame) fill(target, clip render.Rect, c color.NRGBA) *render.Layer {
	f.Scene.Layers = append(f.Scene.Layers, render.Layer{Color: c, Target: target, Clip: clip, Opacity: 1})
	return &f.Scene.Layers[len(f.Scene.Layers)-1]
}

func (f *Frame) fillUnlessClear(target, clip render.Rect, c color.NRGBA) {
	if c.A > 0 {
		f.fill(target, clip, c)
	}
}

// addPicture adds a layer that shows a picture, which may be a still one.
func (f *Frame) addPicture(layer render.Layer, still bool) {
	if still {
		f.stills = append(f.stills, len(f.Scene.Layers))
	}
	f.Scene.Layers = append(f.Scene.Layers, layer)
}

// fade multiplies the opacity of the layers from first on.
func (f *Frame) fade(first int, opacity float64) {
	for i := first; i < len(f.Scene.Layers); i++ {
		f.Scene.Layers[i].Opacity *= opacity
	}
}

// pictureLayer stretches the whole of a picture, which must have an image, over target.
func pictureLayer(picture media.Picture, target, clip render.Rect) render.Layer {
	return render.Layer{
		Image: picture.Image, Revision: picture.Revision, Source: render.RectOf(picture.Image.Bounds()),
		Target: target, Fitted: picture.Fitted, Clip: clip, Opacity: 1,
	}
}
