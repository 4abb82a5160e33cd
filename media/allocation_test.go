package media

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestNoAllocationPerVideoFrame(t *testing.T) {
	withProjector(t, func(t *testing.T, p *Projector) {
		_, o := newNumberedVideo(time.Minute)
		p.Extend(time.Minute, []Cue{plainCue(o, 0, time.Minute, 0)})
		preRoll(p, 0)
		frame := 0
		allocations := testing.AllocsPerRun(200, func() {
			now := time.Duration(frame) * framePeriod
			p.Advance(now)
			if got, _ := p.Picture(o, View{At: now, Scale: 1}); frameNumber(got) != frame {
				t.Fatalf("got frame %d, want %d", frameNumber(got), frame)
			}
			frame++
			synctest.Wait()
		})
		if allocations != 0 {
			t.Errorf("%v allocations a frame", allocations)
		}
	})
}

func TestNoAllocationPerSoundBuffer(t *testing.T) {
	withMixer(t, func(t *testing.T, m *Mixer) {
		_, o := newRampSound(time.Minute)
		m.Extend(time.Minute, []Cue{plainCue(o, 0, time.Minute, 0)})
		ctx, dst := t.Context(), make([]float32, 2*decodeBlock)
		allocations := testing.AllocsPerRun(200, func() {
			if n, err := m.Mix(ctx, dst); n != len(dst) || err != nil || dst[0] == 0 {
				t.Fatalf("Mix = %d, %v, starting with %v", n, err, dst[0])
			}
		})
		if allocations != 0 {
			t.Errorf("%v allocations a buffer", allocations)
		}
	})
}
