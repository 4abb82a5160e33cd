package timing

import "slices"

// lastPicture is what was removed at the present instant. If that turns out to be
// the end of a presentation, it stays on show, where the spec would leave the window empty.
type lastPicture []Sample

// clear is called when the document time moves on.
func (p *lastPicture) clear() { *p = (*p)[:0] }

// add notes what e shows as it is removed.
func (p *lastPicture) add(tree *elementTree, e *element, now Time) {
	if e.node.isTimeContainer() || e.beganAt == now || tree.isHiddenByMin(e) {
		return
	}
	if s, visible := e.sample(moment{at: e.clock.stoppedAt, unfrozen: tree.documentToParent(e, now), steady: Indefinite}); visible {
		s.Left, s.SoundLeft = 0, 0
		*p = append(*p, s)
	}
	*p = append(*p, e.pass.held...)
}

// hold keeps on show what a body removed as it ended, unless it put up a new
// picture at that very instant. It serves for a frozen container of the 1998 draft too.
func (p *lastPicture) hold(tree *elementTree, body *element, now Time) {
	isNew := func(s Sample) bool { return s.Since == now && tree.at(s.ID).content.Visible }
	if slices.ContainsFunc(appendSamples(nil, tree, body, moment{}), isNew) {
		return
	}
	for _, s := range *p {
		if e := tree.at(s.ID); !e.shown && tree.within(e, body) {
			body.pass.held = append(slices.Clip(body.pass.held), s)
		}
	}
}
