package player

import (
	"context"
	"image"
	"time"

	"smilplay/media"
)

// Snapshot returns the canvas at a playing time. At or after the end it is the
// last picture.
func (p *Presentation) Snapshot(ctx context.Context, at time.Duration) (*image.RGBA, error) {
	s := p.newStage(ctx)
	s.Advance(at)
	projector := media.NewProjector()
	defer projector.Close()
	scene := &s.Shoot(s.PatientCamera(projector, 1)).Scene
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return painted(scene, 1), nil
}
