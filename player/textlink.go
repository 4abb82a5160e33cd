package player

import (
	"slices"

	"smilplay/media/notify"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

// textLink names a link that stands in the content of a media object. The
// document knows nothing of those, so the player keeps their focus.
type textLink struct {
	owner int
	href  string
}

func (l textLink) is(area render.Area) bool {
	return l.href != "" && area.Href == l.href && area.Owner == l.owner
}

// mark puts the focus ring on each line of the link.
func (l textLink) mark(scene *render.Scene) {
	for i, area := range scene.Areas {
		if area.Href != "" {
			scene.Areas[i].Focused = l.is(area)
		}
	}
}

// textLinks returns the first area of each text link in a scene.
func textLinks(scene *render.Scene) (links []render.Area) {
	seen := map[textLink]bool{}
	for _, area := range scene.Areas {
		if l := (textLink{area.Owner, area.Href}); l.href != "" && !seen[l] {
			links, seen[l] = append(links, area), true
		}
	}
	return links
}

// moveFocusAmong is MoveFocus through the document's order and then links. Only
// links in view are known, so after the last it turns the page. shared.mu is held.
func (p *Player) moveFocusAmong(order []int, links []render.Area, steps int) {
	stops, from := len(order)+len(links), slices.Index(order, p.shared.latest().Focused())
	switch i := slices.IndexFunc(links, p.view.textLink.is); {
	case i >= 0:
		from = len(order) + i
	case p.view.textLink.href != "":
		from = len(order) - 1 // it has scrolled away
	case from < 0 && steps < 0:
		from = 0
	}
	if from+steps >= stops && p.view.turnPage() || stops == 0 {
		return
	}
	owner := compose.NoOwner
	p.view.textLink = textLink{}
	if to := ((from+steps)%stops + stops) % stops; to < len(order) {
		owner = order[to]
	} else {
		p.view.textLink = textLink{links[to-len(order)].Owner, links[to-len(order)].Href}
	}
	p.shared.request(seamless, func(s *stage.Stage) { s.Focus(owner) })
	notify.Send(p.shared.changed)
}
