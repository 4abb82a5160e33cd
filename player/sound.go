package player

import (
	"context"
	"errors"
	"time"

	"smilplay/media"
	"smilplay/player/internal/stage"
)

// ErrEndless is the error of asking for all of a presentation that has no end.
var ErrEndless = errors.New("the presentation does not end")

const sampleRate = 48000

// Sound passes the mix to write, piece by piece, as 48 kHz interleaved stereo.
// It stops at the end or at until, whichever is first.
func (p *Presentation) Sound(ctx context.Context, until time.Duration, write func([]float32) error) error {
	s := p.newStage(ctx)
	until = min(until, s.Length())
	if until == ToEnd {
		return errors.Join(ErrEndless, ctx.Err())
	}
	track := newSoundtrack(s, until)
	defer track.mixer.Close()
	return track.mix(ctx, samplesIn(until), write)
}

// soundtrack mixes a stage's sound exactly, however long that takes.
type soundtrack struct {
	stage  *stage.Stage
	mixer  *media.Mixer
	end    time.Duration
	done   int64 // sample frames
	buffer []float32
}

func newSoundtrack(s *stage.Stage, end time.Duration) *soundtrack {
	return &soundtrack{stage: s, mixer: media.NewMixer(), end: end, buffer: make([]float32, 2*sampleRate/4)}
}

// mix passes write the sound up to a sample frame, which is silence after the end.
func (t *soundtrack) mix(ctx context.Context, upTo int64, write func([]float32) error) error {
	for t.done < upTo {
		piece, err := t.next(ctx, t.buffer[:min(int64(len(t.buffer)), 2*(upTo-t.done))])
		if err != nil {
			return err
		}
		if err := write(piece); err != nil {
			return err
		}
		t.done += int64(len(piece) / 2)
	}
	return ctx.Err()
}

// next fills the start of buffer, and returns that part.
func (t *soundtrack) next(ctx context.Context, buffer []float32) ([]float32, error) {
	s, left := t.stage, samplesIn(t.end)-t.done
	if left <= 0 {
		clear(buffer)
		return buffer, nil
	}
	for s.Now() < t.end && samplesIn(s.Now()-lookAhead) < t.done && ctx.Err() == nil {
		to := min(t.end, s.Now()+planStep)
		t.mixer.Extend(to, s.Cues(to, 0))
	}
	n, err := t.mixer.MixExact(ctx, buffer[:min(int64(len(buffer)), 2*left)])
	_, failures := t.mixer.Reports()
	reportFailures(s, failures)
	return buffer[:n], err
}

func samplesIn(d time.Duration) int64 {
	return int64(d/time.Second)*sampleRate + int64((d%time.Second*sampleRate+time.Second/2)/time.Second)
}

func reportFailures(s *stage.Stage, failures []media.Failure) {
	for _, failure := range failures {
		s.ReportFailure(failure)
	}
}
