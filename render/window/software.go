package window

import (
	"image"

	"smilplay/render"
	"smilplay/render/window/internal/shmwindow"
)

// softwarePainter paints the whole window with render.Painter.
type softwarePainter struct {
	painter render.Painter

	window  *shmwindow.Window // nil if the frames go through Ebitengine
	surface screenSurface
	parts   []image.Rectangle

	image    *image.RGBA // the frame, where there is no window
	revision uint64
}

// paintWindow puts a frame on the screen.
func (p *softwarePainter) paintWindow(v view, r Rotation, s *render.Scene, overlay []render.Layer) error {
	size := r.Size(v.screen)
	pixels, err := p.window.Pixels(size)
	if err != nil {
		return err
	}
	p.surface = screenSurface{pixels, size, r}
	p.parts = p.parts[:0]
	for _, part := range p.painter.Paint(&p.surface, s, v.pictureBounds(), overlay) {
		p.parts = append(p.parts, p.surface.toScreen(part))
	}
	p.window.Show(p.parts)
	return nil
}

// paintImage returns a frame as one layer for Ebitengine, which rotates it.
func (p *softwarePainter) paintImage(v view, s *render.Scene, overlay []render.Layer) render.Layer {
	if p.image == nil || p.image.Rect.Max != v.screen {
		p.image = image.NewRGBA(image.Rectangle{Max: v.screen})
	}
	if len(p.painter.Paint(render.ImageSurface{RGBA: p.image}, s, v.pictureBounds(), overlay)) > 0 {
		p.revision++
	}
	all := render.RectOf(p.image.Rect)
	return render.Layer{Image: p.image, Revision: p.revision, Source: all, Target: all, Clip: all, Opacity: 1}
}

// closeWindow also forgets what was painted there.
func (p *softwarePainter) closeWindow() {
	if p.window != nil {
		p.window.Close()
		*p = softwarePainter{}
	}
}
