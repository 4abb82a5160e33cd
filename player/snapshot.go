package player

import (
	"context"
	"image"
	"time"

	"smilplay/media"
	"smilplay/render"
)

// Snapshot returns the canvas at a playing time. At or after the end it is the
// last picture.
func (p *Presentation) Snapshot(ctx context.Context, at time.Duration) (*image.RGBA, error) {
	s := p.newStage(ctx)
	s.Advance(at)
	projector := media.NewProjector()
	defer projector.Close()
	scene := &s.Frame(s.ExactComposer(projector, 1)).Scene
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return painted(scene, 1), nil
}

func painted(scene *render.Scene, scale float64) *image.RGBA {
	size := func(n int) int { return max(int(float64(n)*scale+0.5), 1) }
	picture := image.NewRGBA(image.Rect(0, 0, size(scene.Width), size(scene.Height)))
	render.Paint(picture, scene)
	return picture
}
