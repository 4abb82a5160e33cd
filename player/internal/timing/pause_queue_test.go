package timing

import (
	"fmt"
	"testing"
)

func drain(q *pauseQueue) string {
	var ids []ID
	for id := q.pull(); id != None; id = q.pull() {
		ids = append(ids, id)
	}
	return fmt.Sprint(ids)
}

// queueOfThree holds 1, 2 and 3, at levels 10, 20 and 30.
func queueOfThree() *pauseQueue {
	var q pauseQueue
	for _, id := range []ID{2, 3, 1} {
		q.insert(id, int32(id)*10, afterPeers)
	}
	return &q
}

func TestPauseQueueInsert(t *testing.T) {
	for _, c := range []struct {
		level int32
		place queuePlace
		want  string
	}{
		{20, beforePeers, "[1 9 2 3]"},
		{20, afterPeers, "[1 2 9 3]"},
		{5, afterPeers, "[9 1 2 3]"},
		{35, beforePeers, "[1 2 3 9]"},
	} {
		q := queueOfThree()
		q.insert(9, c.level, c.place)
		expect(t, fmt.Sprint(c.level, c.place), drain(q), c.want)
	}
}

func TestPauseQueueNeighbours(t *testing.T) {
	for id, want := range map[ID]string{1: "-1 2 true", 2: "1 3 true", 3: "2 -1 true", 9: "-1 -1 false"} {
		expect(t, fmt.Sprint(id), fmt.Sprint(queueOfThree().neighbours(id)), want)
	}
}

func TestPauseQueueRemoveLeavesCopiesAlone(t *testing.T) {
	q := queueOfThree()
	c := q.clone()
	q.remove(1)
	q.remove(9)
	expect(t, "the original", drain(q), "[2 3]")
	expect(t, "the copy", drain(&c), "[1 2 3]")
}
