package stage

import (
	"cmp"
	"errors"
	"net/url"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/player/internal/uri"
)

// EffectKind is something that a presentation asks of the player or the desktop.
type EffectKind uint8

// The kinds of effect.
const (
	Browse     EffectKind = iota // Show Address in the web browser.
	OpenPlayer                   // Play Address in another window.
	Pause                        // Pause the player.
	Skipped                      // Note that Element has given way without playing.
)

// Effect is a request that the stage cannot carry out itself.
type Effect struct {
	Kind    EffectKind
	Address string
	Element *smil.Element
}

// TakeEffects returns what has been asked for since the last call.
func (s *Stage) TakeEffects() []Effect {
	effects := s.effects
	s.effects = nil
	return effects
}

func (s *Stage) request(e Effect) {
	if s.realTime.Role != Ahead || !s.started { // Nobody takes those of the future.
		s.effects = append(s.effects, e)
	}
}

// LinkOf returns the a or area that a click on an element follows, or None. A link
// of the containing document outranks an embedded one (SMIL 3.0 §9.5.1).
func (pb *playback) LinkOf(id timing.ID) timing.ID {
	if embedder := pb.graph.Embedder(id); embedder != timing.None {
		if outer := pb.LinkOf(embedder); outer != timing.None {
			return outer
		}
	}
	for el := pb.graph.Element(id); el != nil; el = el.Parent {
		if el.Link != nil && el.Link.NoHref {
			break
		}
		if el.Link != nil && el.Link.Href != "" && pb.isSensitive(pb.graph.IDOf(id, el)) {
			return pb.graph.IDOf(id, el)
		}
	}
	return timing.None
}

// appendWithLinks appends an element and the sensitive a elements around it.
func (pb *playback) appendWithLinks(ids []timing.ID, id timing.ID) []timing.ID {
	ids = append(ids, id)
	for el := pb.graph.Element(id).Parent; el != nil; el = el.Parent {
		if el.Kind == smil.A && pb.isSensitive(pb.graph.IDOf(id, el)) {
			ids = append(ids, pb.graph.IDOf(id, el))
		}
	}
	return ids
}

// isSensitive reports whether a link around something that shows can be followed
// now. An a element with timing of its own can only while it shows (SMIL 3.0 §9.7.1).
func (pb *playback) isSensitive(link timing.ID) bool {
	el := pb.graph.Element(link)
	t := &el.Timing
	return el.Kind != smil.A || t.Begin == nil && t.End == nil && t.Dur.Kind == smil.DurationAbsent || pb.shows(link)
}

// follow traverses the link of an a or area element, as its attributes say (SMIL 3.0
// §9.6). Only the user may have it open another program or window.
func (pb *playback) follow(id timing.ID, byUser bool) {
	s := pb.stage
	doc, el := pb.Locate(id)
	link := el.Link
	u, destination, err := s.destination(doc, link)
	target := pb.regionLinkOf(id)
	switch {
	case err != nil:
		pb.warn(id, problem.BrokenLink, err.Error())
	case destination != nil && target != nil:
		s.playInRegion(destination, u.Fragment, target)
	case destination != nil && (destination.Bare || sourcePlaystate(link) != smil.PlaystatePlay):
		pb.playInPlace(id, destination, u)
	case !byUser:
		pb.warn(id, problem.BrokenLink, "another window opens only on a click")
	case destination != nil:
		s.request(Effect{Kind: OpenPlayer, Address: u.String()})
	default:
		s.request(Effect{Kind: Browse, Address: u.String()})
		if sourcePlaystate(link) != smil.PlaystatePlay {
			s.request(Effect{Kind: Pause})
		}
		if sourcePlaystate(link) == smil.PlaystateStop {
			s.rewind()
		}
	}
}

// followInMedia traverses a link that stands in the content of a media object.
func (pb *playback) followInMedia(id timing.ID, href string) {
	s := pb.stage
	doc, el := pb.Locate(id)
	u, err := compose.ResolveInMedia(doc, el, href)
	if err != nil {
		return
	}
	if target := doc.Target(u); target != nil {
		pb.graph.Link(id, target)
		pb.afterSeek()
		return
	}
	link := &smil.Link{Href: u.String()}
	u, destination, err := s.destination(doc, link)
	switch {
	case err != nil:
		pb.warn(id, problem.BrokenLink, "a link in it: "+err.Error())
	case destination == nil:
		s.request(Effect{Kind: Browse, Address: u.String()})
	case pb.graph.Embedder(id) != timing.None:
		pb.replaceEmbedded(pb.graph.Embedder(id), destination, u.Fragment)
	default:
		s.push(destination, u.Fragment, link)
	}
}

// replaces reports whether the destination takes the source's place. A target outranks show.
func replaces(link *smil.Link) bool { return link.Show == smil.ShowReplace && link.Target == "" }

// sourcePlaystate returns what the source does. With show="replace" or "pause" it
// pauses, whatever the attribute says (SMIL 3.0 §9.6).
func sourcePlaystate(link *smil.Link) smil.Playstate {
	if link.Show == smil.ShowNew || link.Target != "" {
		return link.SourcePlaystate
	}
	return smil.PlaystatePause
}

// rewind resets the main playback, for a link with sourcePlaystate="stop".
func (s *Stage) rewind() {
	main := s.main()
	main.graph.Seek(0)
	main.afterSeek()
	main.pendingLinks = nil
}

// playInPlace plays the destination of a link where its source is.
func (pb *playback) playInPlace(id timing.ID, destination *source.Document, u *url.URL) {
	s := pb.stage
	doc, el := pb.Locate(id)
	switch embedder := pb.graph.Embedder(id); {
	case replaces(el.Link) && destination == doc:
		pb.linkWithin(id, u)
	case replaces(el.Link) && embedder != timing.None:
		pb.replaceEmbedded(embedder, destination, u.Fragment)
	case replaces(el.Link) && pb.target != nil:
		s.openInRegion(destination, u.Fragment, pb.target).level = el.Link.DestinationLevel.Or(1)
	default:
		s.push(destination, u.Fragment, el.Link)
	}
	if el.Link.DestinationPlaystate == smil.PlaystatePause {
		s.request(Effect{Kind: Pause})
	}
}

// linkWithin follows a link to u, which is in the link's own document.
func (pb *playback) linkWithin(link timing.ID, u *url.URL) {
	doc := pb.documentOf(link)
	target := doc.Target(u)
	if target == nil {
		target = cmp.Or(startOf(doc, u.Fragment), doc.Body)
	}
	pb.graph.Link(link, target)
	pb.afterSeek()
}

// startOf returns the element that a fragment names, or nil for the beginning. A fragment
// that names none is reported, and otherwise ignored (SMIL 3.0 §9.5.2).
func startOf(doc *source.Document, fragment string) *smil.Element {
	start := doc.IDs[fragment]
	if start == nil && fragment != "" {
		doc.Warn(doc.Body, problem.BrokenLink, "no element of the body has the id \""+fragment+"\"")
	}
	return start
}

// replaceEmbedded follows a link from an embedded presentation to another document, which
// affects nothing around that (SMIL 3.0 §9.5.1).
func (pb *playback) replaceEmbedded(embedder timing.ID, doc *source.Document, fragment string) {
	if pb.mayEmbed(embedder, doc) {
		pb.uses.add(doc)
		pb.graph.Navigate(embedder, doc.Plan, startOf(doc, fragment))
	}
}

// destination opens what a link leads to. There is no document for what only a web
// browser or a mail program can show.
func (s *Stage) destination(from *source.Document, link *smil.Link) (*url.URL, *source.Document, error) {
	if fragment, ok := strings.CutPrefix(link.Href, "#"); ok {
		u := *from.URL
		u.Fragment = fragment
		if from.IDs[fragment] == nil {
			u.Fragment, _ = url.PathUnescape(fragment) // A malformed one names nothing.
		}
		return &u, from, nil
	}
	u, err := from.Resolve(link.Href)
	switch {
	case err != nil:
		return nil, nil, err
	case from.SameDocument(u) || from.Target(u) != nil:
		return u, from, nil
	case u.Scheme == "mailto" || uri.IsWeb(u) && (link.External || !isWorthFetching(u, from) && !from.Layout.HasRegion(link.Target)):
		return u, nil, nil
	}
	object, err := s.catalog.Library.Open(s.ctx, u, "")
	switch {
	case errors.Is(err, media.ErrPresentation):
		doc, err := s.catalog.Load(s.ctx, u, uri.Name(u))
		return u, doc, err
	case uri.IsWeb(u) && (err != nil || object.Info().Flows):
		return u, nil, nil
	case err != nil:
		return nil, nil, err
	}
	u.Fragment = ""
	return u, s.catalog.ForMedia(u, compose.IsDiscrete(object.Info())), nil
}

// isWorthFetching guesses whether a web address may be a presentation. Playing
// waits while it is fetched, so an ordinary link to another site is not.
func isWorthFetching(u *url.URL, from *source.Document) bool {
	return u.Host == from.URL.Host || strings.Contains(media.FormatOfName(u.Path).Type, "smil+xml")
}
