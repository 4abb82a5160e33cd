package timing

// updateQueue holds the elements whose interval must be worked out again. The
// spec's change notices call each other. These go through the queue, so that a long
// chain of syncbases needs no deep stack.
type updateQueue struct {
	queued []ID
	// afterChildren waits for queued to empty, as each of them reads all its children.
	afterChildren []ID
	// round names the current call of run.
	round    serial
	updating ID
}

// updateMark is what an updateQueue notes on an element.
type updateMark struct {
	// count is how often the element has been updated in a round.
	round serial
	count int
	// cause is the element whose update queued this one, or None.
	cause  ID
	queued bool
}

// add queues e, unless it is queued already.
func (q *updateQueue) add(e *element) {
	if !e.updates.queued {
		e.updates.queued, e.updates.cause = true, q.updating
		q.queued = append(q.queued, e.id)
	}
}

// addAfterChildren queues a container for when nothing else is left to update.
func (q *updateQueue) addAfterChildren(c *element) {
	if n := len(q.afterChildren); n == 0 || q.afterChildren[n-1] != c.id {
		q.afterChildren = append(q.afterChildren, c.id)
	}
}

// run calls update on the queued elements that are schedulable, until none is left.
// update may queue more.
func (q *updateQueue) run(tree *elementTree, round serial, update func(*element)) {
	q.round = round
	for len(q.queued) > 0 {
		for i := 0; i < len(q.queued); i++ {
			e := tree.at(q.queued[i])
			e.updates.queued = false
			if tree.isSchedulable(e) && q.countUpdate(e) {
				q.updating = e.id
				update(e)
			}
		}
		q.queued, q.updating = q.queued[:0], None
		for _, id := range q.afterChildren {
			q.add(tree.at(id))
		}
		q.afterChildren = q.afterChildren[:0]
	}
}

// countUpdate counts an update of e, and reports whether it may have it. SMIL 3.0
// §5.4.5, "Detecting Cycles", breaks a cycle at the second visit. With a queue, an
// element may rightly be visited once for each thing that it depends on, so the
// limit is higher.
func (q *updateQueue) countUpdate(e *element) bool {
	if e.updates.round != q.round {
		e.updates.round, e.updates.count = q.round, 0
	}
	e.updates.count++
	n := e.node
	return e.updates.count <= 64+4*(len(n.begin)+len(n.end)+len(n.children)+n.depth)
}

// inCycle reports whether e is being updated because of its own earlier update.
func (q *updateQueue) inCycle(tree *elementTree, e *element) bool {
	if e.updates.count <= 1 {
		return false
	}
	at := e
	for range len(q.queued) {
		if at.updates.round != q.round || at.updates.cause == None {
			return false
		}
		at = tree.at(at.updates.cause)
		if at == e {
			return true
		}
	}
	return false
}
