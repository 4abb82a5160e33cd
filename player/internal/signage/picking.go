package signage

import (
	"math/rand/v2"
	"slices"

	"smilplay/player/internal/smil"
)

func hasPicking(el *smil.Element) bool { return el.Timing.Picking != smil.Picking{} }

// groupChoices returns the choices of a seq that picks its children, and else nil.
func (it *item) groupChoices() (choices [][]int) {
	if it.Container != smil.Seq || !hasPicking(it.element) {
		return nil
	}
	var last *smil.Element
	for position, child := range it.children {
		top := child.element
		for top.Parent != it.element {
			top = top.Parent
		}
		if top != last {
			choices, last = append(choices, nil), top
		}
		choices[len(choices)-1] = append(choices[len(choices)-1], position)
	}
	return choices
}

// Picks reports whether the element is a seq that picks the children of each pass.
func (r *Rules) Picks() bool { return len(r.choices) > 0 }

// Picked returns the positions of the children that this pass plays, in order.
// The caller must not change them.
func (s *State) Picked() []int { return s.picked }

// Passes returns how many passes have been counted.
func (s *State) Passes() int64 { return s.passes }

// CountPasses notes that a seq that picks has begun, or skipped, some passes.
func (s *State) CountPasses(n int64) { s.passes += n }

// Pick chooses the children for the next pass of a seq that picks. earlier is how
// many passes it had in earlier runs of the document. The choice depends only on
// the seed, the element and the number of the pass, so a seek finds it again.
func (r *Rules) Pick(s *State, seed, earlier int64) {
	picking, size := r.element.Timing.Picking, len(r.choices)
	count, pass := size, earlier+s.passes
	if picking.Number > 0 {
		count = min(picking.Number, size)
	}
	shuffle := func(n int64) []int {
		//nolint:gosec // The order has to be reproducible.
		return rand.New(rand.NewPCG(scramble(uint64(seed))+uint64(r.element.Index), scramble(uint64(n)))).Perm(size)
	}
	var chosen []int
	switch picking.Method {
	case smil.PickInOrder:
		for i := range int64(count) {
			chosen = append(chosen, int((pass*int64(count)+i)%int64(size)))
		}
	case smil.PickAtRandom:
		chosen = shuffle(pass)[:count]
	case smil.PickShuffled:
		chosen = pickWithoutRepeats(shuffle, int64(size), int64(count), pass)
	}
	s.picked = nil
	for _, choice := range chosen {
		s.picked = append(s.picked, r.choices[choice]...)
	}
}

// scramble keeps neighbouring numbers from seeding similar orders.
func scramble(x uint64) uint64 { return rand.NewPCG(x, ^x).Uint64() }

// pickWithoutRepeats returns the count choices of a pass, out of size. The passes
// use up one numbered shuffle after another. A pass that the end of one shuffle does
// not fill is made up from the next, with choices that it does not have yet.
func pickWithoutRepeats(shuffle func(n int64) []int, size, count, pass int64) []int {
	last := ((pass+1)*count - 1) / size
	n := pass * count / size
	for n*size%count != 0 { // Go back to a shuffle that began with a new pass.
		n--
	}
	var order []int
	for ; n <= last; n++ {
		unfilled := order[int64(len(order))/count*count:]
		var fill, rest []int
		for _, choice := range shuffle(n) {
			if int64(len(unfilled)+len(fill)) < count && !slices.Contains(unfilled, choice) {
				fill = append(fill, choice)
			} else {
				rest = append(rest, choice)
			}
		}
		order = slices.Concat(unfilled, fill, rest)
	}
	from := int64(len(order)) - ((last+1)*size - pass*count)
	return order[from : from+count]
}
