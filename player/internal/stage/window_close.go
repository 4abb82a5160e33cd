package stage

import (
	"slices"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/timing"
)

// closing is the user's closing of a window (SMIL 3.0 §7.6.2), at a document time.
type closing struct {
	window
	at timing.Time
}

// closings holds those of a playback, oldest first. A seek needs them to find what is open.
type closings struct {
	list []closing
	// done counts those that have taken effect.
	done int
}

// maxClosings bounds the list, from which the oldest are dropped.
const maxClosings = 1024

// add notes a closing that is yet to take effect.
func (c *closings) add(next closing) {
	if len(c.list) == maxClosings {
		c.list, c.done = c.list[1:], max(c.done-1, 0)
	}
	c.list = append(slices.Clip(c.list), next)
}

// next returns the time of the first closing that has yet to take effect, or Unresolved.
func (c *closings) next() timing.Time {
	if c.done == len(c.list) {
		return timing.Unresolved
	}
	return c.list[c.done].at
}

// takeDue returns the closings up to a time that have yet to take effect.
func (c *closings) takeDue(now timing.Time) []closing {
	first := c.done
	for c.next() <= now {
		c.done++
	}
	return c.list[first:c.done]
}

// rewind forgets the closings after a time, and has the others take effect again.
func (c *closings) rewind(to timing.Time) {
	c.done = 0
	c.list, c.done = c.takeDue(to), 0
}

// closeWindow acts on the close button of a window's title bar. The button may be one of an
// earlier frame.
func (s *Stage) closeWindow(button compose.CloseButton) {
	for _, pb := range s.playing() {
		if pb.serial%compose.Serials != button.Serial {
			continue
		}
		doc := pb.doc
		if button.Embedder != timing.None {
			if !pb.graph.Has(button.Embedder) || pb.graph.Embedded(button.Embedder) == timing.None {
				return
			}
			doc = pb.documentOf(pb.graph.Embedded(button.Embedder))
		}
		if tops := doc.Layout.TopLayouts(); button.Window < len(tops) {
			s.rememberGains()
			pb.uses.windows = true
			pb.closings.add(closing{window{button.Embedder, tops[button.Window]}, pb.graph.Now()})
			pb.updateWindows()
		}
	}
}
