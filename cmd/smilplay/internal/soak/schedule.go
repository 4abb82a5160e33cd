//go:build linux

package main

import (
	"math/rand/v2"
	"slices"
	"time"
)

const (
	// warmUp is the time before the first fault.
	warmUp = 25 * time.Second
	// settleTime follows each fault: time to recover, and then a quiet loop of the mixed zone.
	settleTime = recoveryLimit + loopTime + 2*time.Second
)

// plannedFault is one fault of a schedule.
type plannedFault struct {
	kind faultKind
	span span
	// variant chooses among the forms of a kind.
	variant int
}

// schedule draws the faults of a run. Each kind comes once, alone, before any comes again.
// In the later rounds, a fault of a stream may come on top of another.
func schedule(seed uint64, kinds []faultKind, length time.Duration) []plannedFault {
	random := rand.New(rand.NewPCG(seed, 0))
	var plan []plannedFault
	add := func(k faultKind, at time.Duration) span {
		lasts := k.shortest + time.Duration(random.Int64N(int64(k.longest-k.shortest)+1))
		plan = append(plan, plannedFault{k, span{at, at + lasts}, random.IntN(1 << 16)})
		return plan[len(plan)-1].span
	}
	next := warmUp
	var repeating, ofStreams []faultKind
	for _, k := range kinds {
		switch k.timing {
		case atLaunch:
			next = max(next, add(k, 0).end+settleTime)
		case withOthers:
			ofStreams = append(ofStreams, k)
			repeating = append(repeating, k)
		case alone:
			repeating = append(repeating, k)
		}
	}
	for round := 0; len(repeating) > 0; round++ {
		random.Shuffle(len(repeating), func(i, j int) { repeating[i], repeating[j] = repeating[j], repeating[i] })
		for _, k := range repeating {
			before := len(plan)
			end := add(k, next).end
			if round > 0 && k.timing == alone && len(ofStreams) > 0 && random.IntN(2) == 0 {
				end = max(end, add(ofStreams[random.IntN(len(ofStreams))], next).end)
			}
			next = end + settleTime
			if next > length {
				return plan[:before]
			}
		}
	}
	return plan
}

// unplanned returns the kinds that a schedule has no time for.
func unplanned(kinds []faultKind, plan []plannedFault) []faultKind {
	return slices.DeleteFunc(slices.Clone(kinds), func(k faultKind) bool {
		return slices.ContainsFunc(plan, func(p plannedFault) bool { return p.kind.name == k.name })
	})
}
