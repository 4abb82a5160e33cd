package timing

import "slices"

// milestoneQueue is a binary heap of a container's children that have something
// still to come. It orders them by milestone and then by document order (SMIL 3.0
// §5.4.4, "Handling Simultaneous Begins within excl"). The tree notes the place of each
// child. container/heap would allocate on every push.
type milestoneQueue struct {
	ids []ID
}

func (q *milestoneQueue) clone() milestoneQueue { return milestoneQueue{slices.Clone(q.ids)} }

// emptied returns an empty queue that takes over q's memory.
func (q *milestoneQueue) emptied() milestoneQueue { return milestoneQueue{q.ids[:0]} }

func (q *milestoneQueue) empty() bool { return len(q.ids) == 0 }

// first returns the child that is due first. The queue must not be empty.
func (q *milestoneQueue) first(tree *elementTree) *element { return tree.at(q.ids[0]) }

// put adds a child, or moves it after a change to its milestone.
func (q *milestoneQueue) put(tree *elementTree, child *element) {
	slot := tree.queueSlot(child.id)
	if *slot == 0 {
		q.ids = append(q.ids, child.id)
		*slot = int32(len(q.ids))
	}
	q.fix(tree, int(*slot)-1)
}

// remove takes a child out, if it is in the queue.
func (q *milestoneQueue) remove(tree *elementTree, child *element) {
	slot := tree.queueSlot(child.id)
	if *slot == 0 {
		return
	}
	i, last := int(*slot)-1, len(q.ids)-1
	q.swap(tree, i, last)
	q.ids, *slot = q.ids[:last], 0
	if i < last {
		q.fix(tree, i)
	}
}

// fix moves entry i up or down to its place.
func (q *milestoneQueue) fix(tree *elementTree, i int) {
	for i > 0 && q.less(tree, i, (i-1)/2) {
		q.swap(tree, i, (i-1)/2)
		i = (i - 1) / 2
	}
	for {
		first := i
		for j := 2*i + 1; j <= 2*i+2 && j < len(q.ids); j++ {
			if q.less(tree, j, first) {
				first = j
			}
		}
		if first == i {
			return
		}
		q.swap(tree, i, first)
		i = first
	}
}

// less only reads, and so does not make the tree copy a shared element.
func (q *milestoneQueue) less(tree *elementTree, i, j int) bool {
	a, b := tree.elements[q.ids[i]], tree.elements[q.ids[j]]
	return a.due.before(b.due) || !b.due.before(a.due) && a.id < b.id
}

func (q *milestoneQueue) swap(tree *elementTree, i, j int) {
	q.ids[i], q.ids[j] = q.ids[j], q.ids[i]
	*tree.queueSlot(q.ids[i]), *tree.queueSlot(q.ids[j]) = int32(i+1), int32(j+1)
}
