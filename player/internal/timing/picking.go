package timing

import (
	"maps"
	"math/rand/v2"
	"slices"

	"smilplay/player/internal/smil"
)

// Round is what tells one run of a plan from another.
type Round struct {
	Seed int64
	// Loops is set when another run follows, so that a playlist with nothing to
	// play must idle before it ends.
	Loops bool
	// Dealt is that of the run before.
	Dealt Deals
}

// Deals counts the passes of each seq that picks its children. It never changes.
type Deals map[ID]int64

// Prepare must be called, if at all, before the graph is first moved.
func (g *Graph) Prepare(r Round) { g.setting = r }

// Dealt returns the passes of this run and those before it.
func (g *Graph) Dealt() Deals {
	dealt := Deals{}
	maps.Copy(dealt, g.setting.Dealt)
	for _, e := range g.elements {
		if e != nil && e.node.picks() {
			dealt[e.id] += e.deals
		}
	}
	return dealt
}

func (n *node) picks() bool { return len(n.cards) > 0 }

// markCards groups the children of a seq that picks: a switch or a link is one card.
func (p *Plan) markCards(n *node) {
	if n.order != smil.Seq || n.source.Timing.Picking == (smil.Picking{}) {
		return
	}
	var last *smil.Element
	for position, i := range n.children {
		top := p.nodes[i].source
		for top.Parent != n.source {
			top = top.Parent
		}
		if top != last {
			n.cards, last = append(n.cards, nil), top
		}
		n.cards[len(n.cards)-1] = append(n.cards[len(n.cards)-1], position)
	}
}

// deal returns the positions of the children that c's next pass plays. They
// depend on the seed, the element and the number of the pass alone.
func (g *Graph) deal(c *element) (hand []int) {
	picking, size := c.node.source.Timing.Picking, len(c.node.cards)
	number, pass := size, g.setting.Dealt[c.id]+c.deals
	if picking.Number > 0 {
		number = min(picking.Number, size)
	}
	shuffled := func(deck int64) []int {
		//nolint:gosec // The order has to be reproducible.
		return rand.New(rand.NewPCG(scramble(uint64(g.setting.Seed))+uint64(c.node.source.Index), scramble(uint64(deck)))).Perm(size)
	}
	var cards []int
	switch picking.Method {
	case smil.PickInOrder:
		for i := range int64(number) {
			cards = append(cards, int((pass*int64(number)+i)%int64(size)))
		}
	case smil.PickAtRandom:
		cards = shuffled(pass)[:number]
	case smil.PickFromDeck:
		cards = fromDeck(shuffled, int64(size), int64(number), pass)
	}
	for _, card := range cards {
		hand = append(hand, c.node.cards[card]...)
	}
	return hand
}

// scramble keeps neighbouring numbers from seeding similar orders.
func scramble(x uint64) uint64 { return rand.NewPCG(x, ^x).Uint64() }

// fromDeck returns a hand from one deck after another. A hand that the last cards
// of a deck do not fill is made up with other cards from the next.
func fromDeck(shuffled func(int64) []int, size, number, pass int64) []int {
	last := ((pass+1)*number - 1) / size
	deck := pass * number / size
	for deck*size%number != 0 { // back to one that began with a new hand
		deck--
	}
	var cards []int
	for ; deck <= last; deck++ {
		left := cards[int64(len(cards))/number*number:]
		var fill, rest []int
		for _, card := range shuffled(deck) {
			if int64(len(left)+len(fill)) < number && !slices.Contains(left, card) {
				fill = append(fill, card)
			} else {
				rest = append(rest, card)
			}
		}
		cards = slices.Concat(left, fill, rest)
	}
	from := int64(len(cards)) - ((last+1)*size - pass*number)
	return cards[from : from+number]
}

// turns returns how many children the pass of a seq has.
func (c *element) turns() int {
	if c.node.picks() {
		return len(c.hand)
	}
	return len(c.node.children)
}

// childAt returns the child of a seq that has a turn.
func (g *Graph) childAt(seq *element, turn int) *element {
	if seq.node.picks() {
		turn = seq.hand[turn]
	}
	return g.child(seq, turn)
}
