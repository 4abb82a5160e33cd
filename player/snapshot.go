package player

import (
	"context"
	"image"
	"time"

	"smilplay/media"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

// Snapshot returns the canvas at a playing time. At or after the end it is the
// last picture.
func (p *Presentation) Snapshot(ctx context.Context, at time.Duration) (*image.RGBA, error) {
	s := p.newStage(ctx)
	s.Advance(at)
	projector := media.NewProjector()
	defer projector.Close()
	scene := &s.Shoot(patientCamera(ctx, s, projector, 1)).Scene
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	picture := image.NewRGBA(image.Rect(0, 0, scene.Width, scene.Height))
	render.Paint(picture, scene)
	return picture, nil
}

// patientCamera waits for every picture to be exact.
func patientCamera(ctx context.Context, s *stage.Stage, projector *media.Projector, scale float64) *stage.Camera {
	return &stage.Camera{
		Scale: scale,
		Size: func(o *media.Object, v media.View) image.Point {
			_, _ = projector.Await(ctx, o, v) // Picture reports a failure.
			return projector.Size(o, v)
		},
		Picture: func(o *media.Object, v media.View, owner int) media.Picture {
			picture, err := projector.Await(ctx, o, v)
			if err != nil {
				s.Fail(media.Failure{Owner: owner, Err: err})
			}
			return picture
		},
	}
}
