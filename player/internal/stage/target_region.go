package stage

import (
	"slices"

	"smilplay/player/internal/compose"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// regionLink is a link whose target attribute names a region (SMIL 3.0 §9.6). Its
// destination plays there on a graph of its own, beside the main playback.
type regionLink struct {
	region compose.TargetRegion
	// link says what the main playback does meanwhile.
	link *smil.Link
}

func (l *regionLink) hasSameRegion(other *regionLink) bool {
	a, b := &l.region, &other.region
	return a.Embedder == b.Embedder && a.Placeholder.Media.Region == b.Placeholder.Media.Region
}

// regionLinkOf returns nil if the target of a link names no region. It looks in the
// link's own document, if that is part of the main playback, and then in the outermost.
func (pb *playback) regionLinkOf(id timing.ID) *regionLink {
	main := pb.stage.main()
	doc, el := pb.Locate(id)
	embedder := timing.None
	switch {
	case pb == main && doc.Layout.HasRegion(el.Link.Target):
		embedder = pb.graph.Embedder(id)
	case !main.doc.Layout.HasRegion(el.Link.Target):
		return nil
	}
	placeholder := &smil.Element{Kind: smil.MediaObject, Index: len(doc.Elements), Media: &smil.Media{Region: el.Link.Target}}
	return &regionLink{compose.TargetRegion{Placeholder: placeholder, Embedder: embedder, Since: main.graph.Now()}, el.Link}
}

// playInRegion follows a link to doc that has a region as its target.
func (s *Stage) playInRegion(doc *source.Document, fragment string, target *regionLink) {
	link := target.link
	if link.SourcePlaystate == smil.PlaystateStop {
		s.rewind()
	}
	opened := s.openInRegion(doc, fragment, target)
	opened.level, opened.pausedUntilClick = link.DestinationLevel.Or(1), link.DestinationPlaystate == smil.PlaystatePause
	for _, pb := range []*playback{s.main(), opened} {
		if pb.paused() {
			s.rows.pause(pb, s.now)
		}
	}
}

// openInRegion begins doc in a region, in place of what an earlier link plays there.
func (s *Stage) openInRegion(doc *source.Document, fragment string, target *regionLink) *playback {
	s.closeInRegions(func(pb *playback) bool { return pb.target.hasSameRegion(target) })
	pb, main := s.newPlayback(doc, fragment), s.main()
	pb.target = target
	main.inRegions = append(main.inRegions, pb)
	return pb
}

// closeInRegions removes the playbacks in regions that match.
func (s *Stage) closeInRegions(matches func(*playback) bool) {
	main := s.main()
	wasPaused := main.paused()
	main.inRegions = slices.DeleteFunc(slices.Clone(main.inRegions), func(pb *playback) bool {
		if !matches(pb) {
			return false
		}
		s.rows.close(pb, s.now)
		main.regionClosedAt = s.now
		return true
	})
	if wasPaused && !main.paused() {
		s.rows.resume(main, s.now)
	}
}

// closeEndedInRegions removes the playbacks in regions that have ended, and reports
// whether there were any. A source that was stopped does not then go on by itself.
func (s *Stage) closeEndedInRegions() bool {
	ended := func(pb *playback) bool { return pb.graph.Ended() }
	i := slices.IndexFunc(s.main().inRegions, ended)
	if i < 0 {
		return false
	}
	if s.main().inRegions[i].target.link.SourcePlaystate == smil.PlaystateStop {
		s.request(Effect{Kind: Pause})
	}
	s.closeInRegions(ended)
	return true
}

// paused reports whether a link has stopped the playback's time.
func (pb *playback) paused() bool {
	return pb.pausedUntilClick || slices.ContainsFunc(pb.inRegions, func(inner *playback) bool {
		return inner.target.link.SourcePlaystate != smil.PlaystatePlay
	})
}

// gain returns the loudness that links have given the playback: the destinationLevel
// of the one that led to it, and the sourceLevel of each that plays in its regions.
func (pb *playback) gain() float64 {
	gain := pb.level
	for _, inner := range pb.inRegions {
		gain *= inner.target.link.SourceLevel.Or(1)
	}
	return gain
}

// isStill reports whether the playback only shows a linked file that will not end.
func (pb *playback) isStill() bool { return pb.doc.Bare && pb.next() == Never }
