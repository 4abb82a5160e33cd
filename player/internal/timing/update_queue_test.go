package timing

import (
	"strings"
	"testing"
)

// updateOrder queues the elements in first, and returns the order of the updates.
// Each update queues the elements that then gives for its id. A * marks a cycle.
func updateOrder(t *testing.T, first string, then map[string]string) string {
	g, _ := advanced(t, smil3, `<par id="p"><par id="q" begin="9s"><img id="z" src="i"/></par>`+threeSlides+`</par>`, 0)
	q := updateQueue{updating: None}
	queue := func(ids string) {
		for id := range strings.FieldsSeq(ids) {
			if e := g.tree.at(idOf(g, id)); id == "p" {
				q.addAfterChildren(e)
			} else {
				q.add(e)
			}
		}
	}
	var order strings.Builder
	queue(first)
	q.run(&g.tree, g.newSerial(), func(e *element) {
		order.WriteString(e.node.source.ID)
		if q.inCycle(&g.tree, e) {
			order.WriteString("*")
			return
		}
		queue(then[e.node.source.ID])
	})
	return order.String()
}

func TestUpdateQueue(t *testing.T) {
	for _, c := range []struct {
		name, first string
		then        map[string]string
		want        string
	}{
		{"each is queued once", "b a b", nil, "ba"},
		{"a second update is no cycle", "a b", map[string]string{"b": "a"}, "aba"},
		{"a container waits for the others", "a", map[string]string{"a": "p b", "b": "p c"}, "abcp"},
		{"a child of a waiting parent is left out", "z a", nil, "a"},
		{"a cycle is noticed", "a", map[string]string{"a": "b", "b": "c", "c": "a"}, "abca*"},
	} {
		expect(t, c.name, updateOrder(t, c.first, c.then), c.want)
	}
}

func TestUpdateQueueBreaksAnEndlessCycle(t *testing.T) {
	g, _ := advanced(t, smil3, threeSlides, 0)
	var q updateQueue
	updates := 0
	q.add(g.tree.at(idOf(g, "a")))
	q.run(&g.tree, g.newSerial(), func(e *element) {
		updates++
		q.add(e)
	})
	expect(t, "updates of a child of the body with one begin", updates, 64+4*2)
}
