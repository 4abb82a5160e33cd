package timing

// An agenda is a binary heap of a container's children by milestone, then
// document order. container/heap would box an ID on every push.

// file puts child in its place in c's agenda, or takes it out.
func (g *Graph) file(c, child *element, wanted bool) {
	i := child.agendaSlot - 1
	switch {
	case i < 0 && !wanted:
		return
	case i < 0:
		i = len(c.agenda)
		c.agenda = append(c.agenda, child.id)
		child.agendaSlot = i + 1
	case !wanted:
		last := len(c.agenda) - 1
		g.swapAgenda(c, i, last)
		c.agenda, child.agendaSlot = c.agenda[:last], 0
		if i == last {
			return
		}
	}
	g.siftDown(c, g.siftUp(c, i))
}

func (g *Graph) siftUp(c *element, i int) int {
	for i > 0 && g.sooner(c, i, (i-1)/2) {
		g.swapAgenda(c, i, (i-1)/2)
		i = (i - 1) / 2
	}
	return i
}

func (g *Graph) siftDown(c *element, i int) {
	for {
		first := i
		for j := 2*i + 1; j <= 2*i+2 && j < len(c.agenda); j++ {
			if g.sooner(c, j, first) {
				first = j
			}
		}
		if first == i {
			return
		}
		g.swapAgenda(c, i, first)
		i = first
	}
}

func (g *Graph) sooner(c *element, i, j int) bool {
	a, b := g.elements[c.agenda[i]], g.elements[c.agenda[j]]
	return a.due.before(b.due) || !b.due.before(a.due) && a.id < b.id
}

func (g *Graph) swapAgenda(c *element, i, j int) {
	c.agenda[i], c.agenda[j] = c.agenda[j], c.agenda[i]
	g.at(c.agenda[i]).agendaSlot = i + 1
	g.at(c.agenda[j]).agendaSlot = j + 1
}
