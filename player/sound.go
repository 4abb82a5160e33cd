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
	if until = min(until, s.Length()); until == ToEnd {
		return errors.Join(ErrEndless, ctx.Err())
	}
	mixer := media.NewMixer()
	defer mixer.Close()
	buffer := make([]float32, 2*sampleRate/4)
	for done, total := int64(0), samplesIn(until); done < total; {
		for s.Now() < until && samplesIn(s.Now()-lookAhead) < done && ctx.Err() == nil {
			to := min(until, s.Now()+planStep)
			mixer.Extend(to, s.Cues(to, 0))
		}
		n, err := mixer.MixExact(ctx, buffer[:min(int64(len(buffer)), 2*(total-done))])
		if err != nil {
			return err
		}
		if err := write(buffer[:n]); err != nil {
			return err
		}
		done += int64(n / 2)
		_, failures := mixer.Reports()
		reportFailures(s, failures)
	}
	return ctx.Err()
}

func samplesIn(d time.Duration) int64 {
	return int64(d/time.Second)*sampleRate + int64((d%time.Second*sampleRate+time.Second/2)/time.Second)
}

func reportFailures(s *stage.Stage, failures []media.Failure) {
	for _, failure := range failures {
		s.Fail(failure)
	}
}
