package kiosk

import (
	"testing"
	"time"

	"smilplay/player"
)

// fakePlayer is a player whose seeks take time, and whose speed is heard late.
type fakePlayer struct {
	outline                  player.Outline
	position, seekTime, held time.Duration
	speed                    float64
	delayedSpeeds            []float64
	seeks                    int
}

func (m *fakePlayer) Status() player.Status {
	return player.Status{State: player.Playing, Position: m.position, WallClock: time.Unix(0, 0).Add(m.position)}
}
func (m *fakePlayer) Outline() *player.Outline { return &m.outline }
func (m *fakePlayer) SetSpeed(speed float64)   { m.speed = speed }
func (m *fakePlayer) SeekTo(to time.Duration) {
	m.position, m.held, m.seeks = to, m.seekTime, m.seeks+1
}

func (m *fakePlayer) tick() {
	speed := m.delayedSpeeds[0]
	m.delayedSpeeds = append(m.delayedSpeeds[1:], m.speed)
	m.held -= syncTick
	if m.held < 0 {
		m.position += time.Duration(speed * float64(syncTick))
	}
	if !m.outline.Endless {
		m.position %= m.outline.Length
	}
}

func TestSyncSettles(t *testing.T) {
	const ms = time.Millisecond
	finite, endless := player.Outline{Length: 7 * time.Second}, player.Outline{Length: time.Minute, Endless: true}
	for name, c := range map[string]struct {
		outline         player.Outline
		since, seekTime time.Duration
		seeks           int
	}{
		"a little behind":    {finite, 300 * ms, 0, 0},
		"ahead, over a wrap": {finite, 6800 * ms, 0, 0},
		"far off":            {finite, 70*time.Hour + 3*time.Second, 200 * ms, 1},
		"slow seeks":         {finite, 3 * time.Second, 1200 * ms, 2},
		"epoch to come":      {finite, -10 * time.Second, 100 * ms, 1},
		"endless":            {endless, 50*365*24*time.Hour + 13*ms, 100 * ms, 1},
	} {
		m := &fakePlayer{outline: c.outline, seekTime: c.seekTime, speed: 1, delayedSpeeds: []float64{1, 1}}
		p := synchronizer{player: m, epoch: time.Unix(0, 0), speed: 1}
		wall := p.epoch.Add(c.since)
		for range 5 * time.Second / syncTick {
			p.step(wall, steadySpan, false)
			m.tick()
			wall = wall.Add(syncTick)
		}
		length := c.outline.Length
		if c.outline.Endless {
			length = steadySpan
		}
		if off := m.position - modulo(wall.Sub(p.epoch), length); off.Abs() > tolerance || m.speed != 1 || m.seeks != c.seeks {
			t.Errorf("%s: off by %v at speed %v, after %d seeks", name, off, m.speed, m.seeks)
		}
	}
}

func TestSyncWaitsForAVisitorToLeave(t *testing.T) {
	m := &fakePlayer{outline: player.Outline{Length: time.Minute, Interactive: true}}
	p := synchronizer{player: m, epoch: time.Unix(0, 0), speed: 1}
	for seeks, visited := range []bool{true, false} {
		p.step(time.Unix(30, 0), steadySpan, visited)
		if m.seeks != seeks {
			t.Errorf("visited %v: %d seeks", visited, m.seeks)
		}
	}
}

func TestSyncWaitsForAScheduleToBeReplaced(t *testing.T) {
	m := &fakePlayer{outline: player.Outline{Length: time.Minute}}
	p := synchronizer{player: m, epoch: time.Unix(0, 0), speed: 1}
	for _, c := range []struct {
		position, span time.Duration
		seeks          int
	}{{time.Second, 0, 0}, {2 * time.Second, steadySpan, 0}, {syncTick, steadySpan, 1}} {
		m.position = c.position
		p.step(time.Unix(30, 0), c.span, false)
		if m.seeks != c.seeks {
			t.Errorf("at %v: %d seeks", c.position, m.seeks)
		}
	}
}

func TestSpanOf(t *testing.T) {
	for element, want := range map[string]time.Duration{
		`<img src="a"/>`: steadySpan,
		`<seq playMode="random"><img src="a"/></seq>`:      varyingSpan,
		`<img src="a" expr="smil-playerId()='a'"/>`:        varyingSpan,
		`<img src="a" expr="adapi-weekday()=1"/>`:          0,
		`<img src="a" end="wallclock(2026-01-01T09:00)"/>`: 0,
	} {
		for _, main := range []string{element, `<ref src="inner.smil"/>`, `<ref src="middle"/>`} {
			dir := t.TempDir()
			write(t, dir, "inner.smil", loop(element))
			write(t, dir, "middle", loop(`<ref src="inner.smil"/><ref src="middle"/><ref src="gone.smil"/>`))
			p, err := player.Open(t.Context(), write(t, dir, "main.smil", loop(main)), player.Options{Kiosk: true})
			if err != nil {
				t.Fatal(err)
			}
			t.Cleanup(func() { discard(p) })
			if got := spanOf(p.Facts(t.Context())); got != want {
				t.Errorf("%s through %s: got %v, want %v", element, main, got, want)
			}
		}
	}
}

// It runs alone, as a clock that is starved of processor time stands.
func TestTwoKiosksFallInStep(t *testing.T) {
	slides := slide("red", "0.7s") + slide("blue", "0.7s")
	for name, playlist := range map[string]string{"finite": document(slides), "endless": loop(slides)} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, o := newSite(t, playlist), Options{SyncEpoch: time.Unix(0, 0)}
			a := started(t, s.URL+"/main.smil", o)
			a.await("blue")
			b, together := started(t, s.URL+"/main.smil", o), 0
			b.until("step", func() bool {
				due := time.Duration(time.Now().UnixNano()) % (1400 * time.Millisecond)
				for _, r := range []*testKiosk{a, b} {
					if (r.main.Status().Position%(1400*time.Millisecond) - due).Abs() > 25*time.Millisecond {
						together = 0
					}
				}
				together++
				return together > 30
			})
		})
	}
}

func TestSyncLeavesTheScheduleOnTime(t *testing.T) {
	schedule := document(`<par><seq begin="wallclock(R/2026-01-01T09:00/P1D)" end="wallclock(R/2026-01-01T17:00/P1D)" repeatCount="indefinite">` +
		slide("red", "1h") + slide("blue", "1h") + `</seq></par>`)
	for name, main := range map[string]string{"own": schedule, "embedded": document(`<ref src="inner.smil" region="all"/>`)} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newSite(t, main)
			s.put("/inner.smil", schedule)
			noon := time.Date(2026, 3, 2, 12, 30, 0, 0, time.Local)
			r := started(t, s.URL+"/main.smil", Options{SyncEpoch: noon.Add(-34 * time.Hour), Play: player.Options{Now: noon}})
			r.await("blue")
			r.until("second of playing", func() bool { return r.main.Status().Position > time.Second })
			if got, status := r.colour(), r.main.Status(); got != "blue" || status.Position > time.Minute {
				t.Errorf("%s, in %+v", got, status)
			}
		})
	}
}

func TestSyncLearnsOfAScheduleThatComesLate(t *testing.T) {
	s := newSite(t, loop(`<ref src="inner.smil" region="all"/>`+slide("red", "1h")))
	r := byHand(t, s.URL+"/main.smil", Options{SyncEpoch: time.Unix(0, 0)})
	r.pollImpatiently()
	r.awaitPlaying()
	if got := r.playlist.syncSpan(); got != steadySpan {
		t.Fatalf("without the schedule the span is %v", got)
	}
	s.put("/inner.smil", loop(`<img src="blue.png" end="wallclock(2026-01-01T09:00)"/>`))
	r.until("schedule", func() bool {
		r.poll()
		return r.playlist.syncSpan() == 0
	})
}

func TestSyncHoldsAScheduleToTheWallClock(t *testing.T) {
	m := &fakePlayer{outline: player.Outline{Endless: true}, speed: 1, delayedSpeeds: []float64{1, 1}}
	p := synchronizer{player: m, speed: 1}
	wall := time.Unix(0, 0).Add(700 * time.Millisecond)
	for range 8 * time.Second / syncTick {
		p.step(wall, 0, false)
		m.tick()
		wall = wall.Add(syncTick)
	}
	if off := wall.Sub(m.Status().WallClock); off.Abs() > tolerance || m.seeks != 0 {
		t.Errorf("off by %v after %d seeks", off, m.seeks)
	}
}
