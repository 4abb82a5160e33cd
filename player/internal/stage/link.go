package stage

import (
	"errors"
	"net/url"
	"path"
	"slices"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// maxHistory is how many documents are kept to go back to.
const maxHistory = 16

// EffectKind is something that a presentation asks of the desktop.
type EffectKind uint8

// The kinds of effect.
const (
	Browse     EffectKind = iota // show Address in the web browser
	OpenPlayer                   // play Address in another window
	Pause
)

// Effect is a request that the stage cannot carry out itself.
type Effect struct {
	Kind    EffectKind
	Address string
}

// Effects returns what has been asked for since the last call.
func (s *Stage) Effects() []Effect {
	effects := s.effects
	s.effects = nil
	return effects
}

// follow traverses the link of an a or area element. Only the user may have
// it open another program or window.
func (sc *screen) follow(id timing.ID, byUser bool) {
	s := sc.stage
	doc, el := sc.locate(id)
	link := el.Link
	u, destination, err := s.destination(doc, link)
	v := sc.visitTo(id)
	switch {
	case err != nil:
		s.catalog.Warn(doc, el, source.CodeBrokenLink, source.Describe(el, err.Error()))
	case destination != nil && v != nil:
		s.playInRegion(destination, u.Fragment, v)
	case destination != nil && (destination.Bare || sourcePlaystate(link) != smil.PlaystatePlay):
		sc.playInPlace(id, destination, u)
	case !byUser:
		s.catalog.Warn(doc, el, source.CodeBrokenLink, source.Describe(el, "another window opens only on a click"))
	case destination != nil:
		s.effects = append(s.effects, Effect{OpenPlayer, u.String()})
	default:
		s.effects = append(s.effects, Effect{Browse, u.String()})
		if sourcePlaystate(link) != smil.PlaystatePlay {
			s.effects = append(s.effects, Effect{Kind: Pause})
		}
		if sourcePlaystate(link) == smil.PlaystateStop {
			s.rewind()
		}
	}
}

// replaces reports whether the destination takes the source's place. A target outranks show.
func replaces(link *smil.Link) bool { return link.Show == smil.ShowReplace && link.Target == "" }

func sourcePlaystate(link *smil.Link) smil.Playstate {
	if link.Show == smil.ShowNew || link.Target != "" {
		return link.SourcePlaystate
	}
	return smil.PlaystatePause
}

// rewind resets the source of a link with sourcePlaystate="stop".
func (s *Stage) rewind() {
	s.top().graph.Seek(0)
	s.seeked(s.top())
	s.top().loads = nil
}

func (s *Stage) playInRegion(doc *source.Document, fragment string, v *visit) {
	if v.link.SourcePlaystate == smil.PlaystateStop {
		s.rewind()
	}
	guest := s.invite(doc, fragment, v)
	guest.level, guest.waits = v.link.DestinationLevel.Or(1), v.link.DestinationPlaystate == smil.PlaystatePause
	for _, sc := range []*screen{s.top(), guest} {
		if sc.held() {
			s.rows.pause(sc, s.now)
		}
	}
}

// playInPlace plays the destination of a link where its source is.
func (sc *screen) playInPlace(id timing.ID, destination *source.Document, u *url.URL) {
	s, fragment := sc.stage, u.Fragment
	doc, el := sc.locate(id)
	switch embedder := sc.graph.Embedder(id); {
	case replaces(el.Link) && embedder != timing.None:
		sc.navigate(embedder, destination, fragment)
	case replaces(el.Link) && destination == doc:
		if target := doc.Target(u); target != nil {
			sc.graph.Link(target)
		} else if s.target(doc, fragment); fragment == "" {
			sc.graph.Link(doc.Body)
		}
		s.seeked(sc)
	case replaces(el.Link) && sc.visit != nil:
		s.invite(destination, fragment, sc.visit).level = el.Link.DestinationLevel.Or(1)
	default:
		s.push(destination, fragment, el.Link)
	}
	if el.Link.DestinationPlaystate == smil.PlaystatePause {
		s.effects = append(s.effects, Effect{Kind: Pause})
	}
}

// destination returns what a link leads to. There is no document for a web link.
func (s *Stage) destination(from *source.Document, link *smil.Link) (*url.URL, *source.Document, error) {
	href := link.Href
	if fragment, ok := strings.CutPrefix(href, "#"); ok {
		u := *from.URL
		if u.Fragment = fragment; from.IDs[fragment] == nil {
			u.Fragment, _ = url.PathUnescape(fragment) // A malformed one names nothing.
		}
		return &u, from, nil
	}
	u, err := from.Resolve(href)
	switch {
	case err != nil:
		return nil, nil, err
	case from.SameDocument(u) || from.Target(u) != nil:
		return u, from, nil
	case u.Scheme == "mailto" || isWeb(u) && (link.External || !mayPlay(u, from) && !from.Layout.HasRegion(link.Target)):
		return u, nil, nil
	}
	object, err := s.catalog.Library.Open(s.ctx, u, "")
	switch {
	case errors.Is(err, media.ErrPresentation):
		doc, err := s.catalog.Load(s.ctx, u, source.NameOf(u))
		return u, doc, err
	case isWeb(u) && (err != nil || object.Info().Flows):
		return u, nil, nil
	case err != nil:
		return nil, nil, err
	}
	u.Fragment = ""
	return u, s.catalog.Around(u, isDiscrete(object.Info())), nil
}

func isWeb(u *url.URL) bool { return u.Scheme == "http" || u.Scheme == "https" }

// mayPlay reports whether a web address is worth fetching to see if it is a
// presentation. Playing waits for that, so an ordinary web link is not.
func mayPlay(u *url.URL, from *source.Document) bool {
	extension := strings.ToLower(path.Ext(u.Path))
	return u.Host == from.URL.Host || slices.Contains([]string{".smil", ".smi", ".sml", ".grins"}, extension)
}

// navigate follows a link inside an embedded presentation.
func (sc *screen) navigate(embedder timing.ID, doc *source.Document, fragment string) {
	s := sc.stage
	if !sc.mayEmbed(embedder, doc) {
		return
	}
	sc.uses.add(doc)
	alone := &Stage{ctx: s.ctx, catalog: s.catalog, patience: -1}
	sc.graph.Navigate(embedder, doc.Plan, alone.open(doc, fragment).graph.Now())
}

// push plays doc in place of what is playing, which waits where it is.
func (s *Stage) push(doc *source.Document, fragment string, link *smil.Link) {
	stops := sourcePlaystate(link) == smil.PlaystateStop
	returns := !replaces(link) && !stops
	if returns {
		for _, sc := range s.playing() {
			s.rows.pause(sc, s.now)
		}
	} else {
		s.leave(s.top())
	}
	if stops {
		s.top().graph.Record(false)
		s.rewind()
		s.top().graph.Record(s.rows != nil)
	}
	if len(s.screens) == maxHistory {
		s.screens = slices.Delete(s.screens, 1, 2) // the first is where a loop starts
	}
	sc := s.open(doc, fragment)
	sc.returns, sc.level = returns, link.DestinationLevel.Or(1)
}

// leave ends the rows of a screen that leaves the canvas, and those of its guests.
func (s *Stage) leave(sc *screen) {
	s.rows.close(sc, s.now)
	for _, guest := range sc.guests {
		s.rows.close(guest, s.now)
	}
}

// Back returns to the source of the last link, where it left off.
func (s *Stage) Back() {
	if len(s.screens) < 2 {
		return
	}
	s.leave(s.top())
	s.screens = s.screens[:len(s.screens)-1]
	for _, sc := range s.playing() {
		if !sc.held() {
			s.rows.resume(sc, s.now)
		}
		s.jumped(sc)
	}
}
