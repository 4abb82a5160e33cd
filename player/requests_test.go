package player

import (
	"context"
	"testing"
	"time"

	"smilplay/player/internal/stage"
)

func TestOnlyASeekThatNothingFollowsIsReplaced(t *testing.T) {
	var r requests
	r.seekTo(1)
	r.seekTo(2)
	r.add(seamless, func(*stage.Stage) {})
	r.seekTo(3)
	if taken := r.take(); len(taken.changes) != 3 || taken.urgency != atOnce {
		t.Errorf("took %+v", taken)
	}
	r.seekTo(4)
	r.published()
	if len(r.changes) != 1 || !r.busy || *r.seekTarget != 4 {
		t.Errorf("a seek during the last batch left %+v", r)
	}
	r.take()
	r.published()
	if r.busy || r.seekTarget != nil {
		t.Errorf("all is done, and it has %+v", r)
	}
}

func TestOnlyWhatActsAtOnceCancelsThePlan(t *testing.T) {
	for u, cancels := range map[urgency]bool{seamless: false, atOnce: true} {
		planning, cancel := context.WithCancel(t.Context())
		r := requests{cancelPlan: cancel}
		r.add(u, func(*stage.Stage) {})
		if got := planning.Err() != nil; got != cancels {
			t.Errorf("urgency %d: cancelled %v", u, got)
		}
	}
}

func TestAReloadKeepsWhatALoadDrops(t *testing.T) {
	load, reload := loadRequest{presentation: &Presentation{}}, loadRequest{presentation: &Presentation{}, keepsPosition: true}
	var r requests
	r.seekTo(time.Second)
	r.setLoad(reload)
	if len(r.changes) != 1 || !r.load.keepsPosition {
		t.Errorf("a reload left %+v", r)
	}
	r.successor = &Presentation{}
	r.setLoad(load)
	if len(r.changes) != 0 || r.seekTarget != nil || r.successor != nil || r.names(reload.presentation) {
		t.Errorf("a load left %+v", r)
	}
	r.setLoad(reload)
	if r.load.keepsPosition || !r.names(reload.presentation) {
		t.Error("a reload took the position of the presentation before its own")
	}
}
