package stage

import (
	"context"
	"math"
	"time"

	"smilplay/player/internal/timing"
)

// century is far enough ahead to count as for ever.
const century = 100 * 365 * 24 * time.Hour

// unlimited is the polls of a stage that really plays.
const unlimited = -1

// budget bounds the work of a dry run, which is a copy of a stage that only looks
// ahead. It counts work and not time, so that every machine gets the same answer.
type budget struct {
	// polls is how many more times a graph may ask whether it is interrupted.
	polls int
	// work is what the stage itself has done since it last used up a poll.
	work int
}

func (b *budget) isDryRun() bool { return b.polls != unlimited }

func (b *budget) poll() {
	if b.polls > 0 {
		b.polls--
	}
}

// spend counts work that no graph polls for.
func (b *budget) spend(work int) {
	const perPoll = 256
	b.work += work
	if b.work >= perPoll && b.polls > 0 {
		b.work, b.polls = 0, b.polls-1
	}
}

// pollsToEnd is the budget after which a document counts as endless.
func (s *Stage) pollsToEnd() int { return 100 + len(s.Document().Elements)/200 }

func (s *Stage) interrupted() bool {
	return s.budget.polls == 0 || s.replyDue != Never || s.ctx.Err() != nil
}

// Interrupted tells the graph to give up, when the budget or the context is over.
func (pb *playback) Interrupted() bool {
	pb.stage.budget.poll()
	return pb.stage.interrupted()
}

// Length returns the playing time at which the presentation will end with no
// input but its script, or Never.
func (s *Stage) Length() time.Duration {
	run := s.Clone(s.ctx)
	run.budget.polls = s.pollsToEnd()
	for _, pb := range run.history {
		pb.graph.Record(false)
	}
	run.Advance(century)
	if end, ended := run.End(); ended {
		return end
	}
	return Never
}

// CloneForDryRun returns a copy of just the document that is playing, for looking
// at other times in it. It has no history or script, does not loop, and neither
// sends nor prefetches anything.
func (s *Stage) CloneForDryRun(ctx context.Context) *Stage {
	run := s.cloneWith(ctx, s.history[len(s.history)-1:])
	run.loop, run.script, run.prefetch, run.budget.polls = false, nil, nil, math.MaxInt
	run.realTime = RealTime{}
	return run
}

// DocumentRows plays the document again from its start, with the input so far but
// following no link. It returns the rows in document time, and how far they go: to
// the end or, if the document is endless, five to ten minutes past the Position.
// s must come from CloneForDryRun, and is of no use afterwards.
func (s *Stage) DocumentRows() (rows []Row, length time.Duration, endless bool) {
	const ahead = 10 * time.Minute
	const maxRows, maxEndlessRows = 400_000, 20_000
	main, position := s.main(), s.Position()
	main.graph.Replay()

	toEnd := s.CloneForDryRun(s.ctx)
	toEnd.budget.polls = s.pollsToEnd()
	graph := toEnd.main().graph
	graph.Advance(timing.TimeOf(century))
	length, endless, limit := graph.Now().Duration(), !graph.Ended(), maxRows
	if endless {
		length, limit = (position + ahead).Truncate(ahead/2), maxEndlessRows
	}

	r := &rowRecorder{}
	main.graph.Record(true)
	for at := timing.Time(0); at <= timing.TimeOf(length) && len(r.rows) < limit && !s.interrupted(); at = main.graph.Next() {
		main.graph.Advance(at)
		r.record(main, timing.Time.Duration)
	}
	if !endless {
		r.close(main, length)
	}
	return r.rows, length, endless
}
