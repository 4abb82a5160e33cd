package timing

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestMilestoneQueueGivesTheEarliest(t *testing.T) {
	const children = 20
	tree := newElementTree(planOf(t, smil3, strings.Repeat(`<img src="i"/>`, children)))
	random := rand.New(rand.NewPCG(1, 2))
	var q milestoneQueue
	queued := map[ID]bool{}
	for range 2000 {
		e := tree.at(ID(1 + random.IntN(children)))
		queued[e.id] = random.IntN(3) > 0
		if queued[e.id] {
			e.due = milestone{at: Time(random.IntN(5)), rank: rank(random.IntN(2))}
			q.put(&tree, e)
		} else {
			q.remove(&tree, e)
		}
		want := None
		for id := ID(1); id <= children; id++ {
			if queued[id] && (want == None || tree.at(id).due.before(tree.at(want).due)) {
				want = id
			}
		}
		got := None
		if !q.empty() {
			got = q.first(&tree).id
		}
		if got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	}
}
