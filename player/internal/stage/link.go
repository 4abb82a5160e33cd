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

// follow traverses the link of an a or area element.
func (s *Stage) follow(id timing.ID) {
	sc := s.top()
	doc, el := sc.locate(id)
	u, destination, err := s.destination(doc, el.Link.Href)
	embedder := sc.graph.Embedder(id)
	switch {
	case err != nil:
		s.catalog.Warn(doc, el, source.CodeBrokenLink, source.Describe(el, err.Error()))
	case destination == nil:
		s.effects = append(s.effects, Effect{Browse, u.String()})
		if el.Link.Show != smil.ShowNew {
			s.effects = append(s.effects, Effect{Kind: Pause})
		}
	case el.Link.Show == smil.ShowNew && !destination.Bare:
		s.effects = append(s.effects, Effect{OpenPlayer, u.String()})
	case el.Link.Show == smil.ShowReplace && embedder != timing.None:
		s.navigate(embedder, destination, u.Fragment)
	case el.Link.Show == smil.ShowReplace && destination == doc:
		if target := s.target(doc, u.Fragment); target != nil {
			sc.graph.Link(target)
		} else if u.Fragment == "" {
			sc.graph.Link(doc.Body)
		}
		s.jumped(sc)
	default:
		s.push(destination, u.Fragment, el.Link.Show != smil.ShowReplace)
	}
}

// destination returns what a link leads to. There is no document for a web link.
func (s *Stage) destination(from *source.Document, href string) (*url.URL, *source.Document, error) {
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
	case from.SameDocument(u):
		return u, from, nil
	case u.Scheme == "mailto" || isWeb(u) && !mayPlay(u, from):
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
func (s *Stage) navigate(embedder timing.ID, doc *source.Document, fragment string) {
	sc := s.top()
	if !sc.mayEmbed(embedder, doc) {
		s.catalog.EmbedsItself(sc.locate(embedder))
		return
	}
	alone := &Stage{ctx: s.ctx, catalog: s.catalog, patience: -1}
	sc.graph.Navigate(embedder, doc.Plan, alone.open(doc, fragment).graph.Now())
}

// push plays doc in place of what is playing, which waits where it is.
func (s *Stage) push(doc *source.Document, fragment string, returns bool) {
	if returns {
		s.rows.pause(s.top(), s.now)
	} else {
		s.rows.close(s.top(), s.now)
	}
	if len(s.screens) == maxHistory {
		s.screens = slices.Delete(s.screens, 1, 2) // the first is where a loop starts
	}
	s.open(doc, fragment).returns = returns
}

// Back returns to the source of the last link, where it left off.
func (s *Stage) Back() {
	if len(s.screens) < 2 {
		return
	}
	s.rows.close(s.top(), s.now)
	s.screens = s.screens[:len(s.screens)-1]
	s.rows.resume(s.top(), s.now)
	s.jumped(s.top())
}
