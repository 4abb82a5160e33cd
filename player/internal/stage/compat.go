package stage

import (
	"context"
	"time"

	"smilplay/media"
	"smilplay/player/internal/compose"
)

// The names in this file are for callers that have yet to move to the ones they stand for.

type (
	Camera   = compose.Composer
	Shot     = compose.Frame
	Scroller = compose.Scroller
	Exhibit  = ActiveMedia
)

const NoOwner = compose.NoOwner

func (s *Stage) Shoot(c *Camera) *Shot { return s.Frame(c) }
func (s *Stage) PatientCamera(p *media.Projector, scale float64) *Camera {
	return s.ExactComposer(p, scale)
}
func (s *Stage) Exhibits() []Exhibit                          { return s.AppendActiveMedia(nil) }
func (s *Stage) AppendExhibits(dst []Exhibit) []Exhibit       { return s.AppendActiveMedia(dst) }
func (s *Stage) Trial(ctx context.Context) *Stage             { return s.CloneForDryRun(ctx) }
func (s *Stage) Survey() ([]Row, time.Duration, bool)         { return s.DocumentRows() }
func (s *Stage) PutPointer(to Pointer)                        { s.SetPointer(to) }
func (s *Stage) Notices(at Pointer, until time.Duration) bool { return s.PointerMatters(at, until) }
func (s *Stage) Leads(owner int) bool                         { return s.Navigates(owner) }
func (s *Stage) Reconfigured(attributes []string)             { s.RaiseContentControlChange(attributes) }
func (s *Stage) Effects() []Effect                            { return s.TakeEffects() }
func (s *Stage) Lag(lag media.Lag)                            { s.ApplyLag(lag) }
func (s *Stage) Fail(failure media.Failure)                   { s.ReportFailure(failure) }
