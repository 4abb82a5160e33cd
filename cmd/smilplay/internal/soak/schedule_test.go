//go:build linux

package main

import (
	"fmt"
	"testing"
	"time"
)

func TestTwentyMinutesHoldEveryKind(t *testing.T) {
	const length = 20 * time.Minute
	for seed := range uint64(200) {
		plan := schedule(seed, faultKinds(), length)
		if left := unplanned(faultKinds(), plan); len(left) > 0 {
			t.Fatalf("seed %d leaves out %s", seed, kindNames(left))
		}
		for i, p := range plan {
			onTop := i > 0 && p.kind.timing == withOthers && p.span.begin == plan[i-1].span.begin
			if i > 0 && !onTop && p.span.begin < plan[i-1].span.end+settleTime || p.span.end+settleTime > length {
				t.Fatalf("seed %d has too little quiet around %s at %v", seed, p.kind.name, p.span)
			}
		}
	}
}

func TestTheSeedDecidesTheSchedule(t *testing.T) {
	describe := func(seed uint64) (text string) {
		for _, p := range schedule(seed, faultKinds(), time.Hour) {
			text += fmt.Sprintln(p.kind.name, p.span, p.variant)
		}
		return text
	}
	first, again, other := describe(1), describe(1), describe(2)
	if first != again || first == other {
		t.Errorf("seed 1 gave\n%s\nand then\n%s\nand seed 2 gave\n%s", first, again, other)
	}
}
