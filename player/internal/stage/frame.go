package stage

import (
	"image"

	"smilplay/media"
	"smilplay/player/internal/compose"
	"smilplay/render"
)

// buffers is memory that a stage uses again, so that a steady frame allocates nothing.
type buffers struct {
	playbacks []compose.Playback
	elements  []compose.Element
}

// instant describes what plays now. The result, and what compose makes of it, is
// valid until the stage is moved or instant is called again.
func (s *Stage) instant() compose.Instant {
	playing, views := s.playing(), s.buffers.playbacks
	if len(views) != len(playing) {
		views = make([]compose.Playback, len(playing))
		s.buffers.playbacks = views
	}
	for i, pb := range playing {
		views[i] = compose.Playback{
			Document: pb.doc, Samples: pb.samples(views[i].Samples[:0]), Graph: pb.graph, Host: pb,
			Serial: pb.serial, Origin: pb.origin, Paused: pb.paused(), Level: pb.gain(), LeadsBack: pb.leadsBack(),
		}
		if pb.target != nil {
			views[i].Target = &pb.target.region
		}
	}
	return compose.Instant{Context: s.ctx, Catalog: s.catalog, Now: s.now, Playbacks: views}
}

// Frame returns the picture as it is now. It is valid until composer is used again.
func (s *Stage) Frame(composer *compose.Composer) *compose.Frame {
	in := s.instant()
	return composer.Compose(in, s.Focused(), s.Next()-s.now)
}

// ExactComposer returns a composer that waits for the exact picture of everything,
// and reports to s what fails. scale is device pixels per canvas pixel.
func (s *Stage) ExactComposer(projector *media.Projector, scale float64) *compose.Composer {
	return &compose.Composer{
		Scale: scale,
		Size: func(o *media.Object, v media.View) image.Point {
			_, _ = projector.Await(s.ctx, o, v) // Picture reports a failure.
			return projector.Size(o, v)
		},
		Picture: func(o *media.Object, v media.View, owner int) media.Picture {
			picture, err := projector.Await(s.ctx, o, v)
			if err != nil {
				s.ReportFailure(media.Failure{Owner: owner, Err: err})
			}
			return picture
		},
	}
}

// Regions returns the bounds of the regions as they are now, titled with their names.
func (s *Stage) Regions() []render.Area { return compose.Animate(s.instant()).Regions() }
