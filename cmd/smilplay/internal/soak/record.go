//go:build linux

package main

import "time"

// record is all that a run observed.
type record struct {
	length    time.Duration
	seen      [zoneCount][]sighting
	heard     map[item][]span
	lines     []playLine
	usage     []usage
	incidents []incident
	// blindest is the longest time between two looks at the screen. It shows an overloaded machine.
	blindest time.Duration
	// notes say what the run left out.
	notes []string
}

// sighting is one picture staying in one zone.
type sighting struct {
	picture picture
	span    span
}

// playLine is a line of the play log.
type playLine struct {
	item   item
	span   span
	played bool
}

// usage is what the player and its descendants held at one time.
type usage struct {
	at                         time.Duration
	megabytes, files, children float64
}

// incident is a fault as it happened.
type incident struct {
	kind string
	span span
	// excuses are the aspects that may be wrong from its begin until recoveryLimit after its end.
	excuses aspect
	awaited []awaited
	// findings are what the fault itself saw go wrong, at the server, in the cache or in /proc.
	findings []string
}

// awaited is a picture that must show within recoveryLimit of a time.
type awaited struct {
	picture picture
	from    time.Duration
	// turn is how much longer it may have to wait for its turn in a loop.
	turn time.Duration
}

// aspect is a set of things that are right in a healthy kiosk.
type aspect uint

const (
	slidesMove aspect = 1 << iota
	slidesFilled
	mixedMoves
	mixedFilled
	liveMoves
	liveFilled
	mixedComplete // no item of the mixed zone is left out
	radioHeard
	clipsHeard
	// screenReadable is that the zones are where they are looked for.
	screenReadable

	allContent = screenReadable - 1
	allSound   = radioHeard | clipsHeard
)

// spansOf returns when an item was on the screen. No one picture counts for longer than limit.
func (r record) spansOf(i item, limit time.Duration) []span {
	var spans []span
	for z, sightings := range r.seen {
		for _, s := range sightings {
			if s.picture.item == i && i.belongsIn(zone(z)) {
				spans = append(spans, span{s.span.begin, s.span.begin + min(s.span.length(), limit)})
			}
		}
	}
	return joined(spans)
}
