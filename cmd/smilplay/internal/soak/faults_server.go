//go:build linux

package main

import (
	"net/http"
	"time"
)

// publishBroken publishes a playlist while the URLs under a path misbehave, and awaits it afterwards.
func (f *fault) publishBroken(p playlist, path string, how misbehaviour) {
	mend := f.rig.server.breakPath(path, how)
	defer mend()
	f.rig.server.publish(p)
	f.last()
	f.await(p)
}

func breakStream(path string, how misbehaviour) func(*fault) error {
	return func(f *fault) error {
		mend := f.rig.server.breakPath(path, how)
		defer mend()
		f.last()
		return nil
	}
}

func addBrokenItem(how misbehaviour) func(*fault) error {
	return func(f *fault) error {
		p := f.rig.server.published().next().withExtra()
		f.publishBroken(p, p.extraPath(), how)
		return nil
	}
}

// replaceCachedItem changes the playlist too, so that the player has to open the item again.
func replaceCachedItem(f *fault) error {
	p := f.rig.server.published().next()
	victim := poster1 + item(f.plan.variant)%(clip2-poster1+1)
	mend := f.rig.server.breakPath(p.pathOf(victim), errorPage)
	defer mend()
	f.sleepUntil(f.plan.span.begin + 3*time.Second)
	f.rig.server.publish(p)
	f.last()
	f.await(p)
	f.require(!f.rig.cache.holds([]byte(errorText)), "an error page was cached in place of "+victim.String())
	return nil
}

func showPhotos(f *fault) error {
	p := f.rig.server.published().next()
	p.photos = true
	f.rig.server.publish(p)
	f.incident.awaited = []awaited{{picture: picture{slide1, p.shade()}, from: f.incident.span.begin}}
	f.last()
	f.publishNext()
	return nil
}

// publishNext publishes and awaits a healthy playlist.
func (f *fault) publishNext() {
	p := f.rig.server.published().next()
	f.rig.server.publish(p)
	f.await(p)
}

func breakPlaylist(how misbehaviour) func(*fault) error {
	return func(f *fault) error {
		f.publishBroken(f.rig.server.published().next(), playlistPath, how)
		return nil
	}
}

func garblePlaylist(f *fault) error {
	return breakPlaylist([]misbehaviour{errorPage, half}[f.plan.variant%2])(f)
}

func askToRetryLater(f *fault) error {
	s := f.rig.server
	f.publishBroken(s.published().next(), playlistPath, retryAfter)
	first := span{f.incident.span.begin, f.incident.span.begin + retryAfterTime}
	f.require(s.count(playlistPath, first, http.StatusServiceUnavailable) <= 1, "the playlist was asked for again before its Retry-After")
	return nil
}

func withdrawPlaylist(f *fault) error {
	s := f.rig.server
	p := s.published().next().withExtra()
	p.largeExtra = true
	mend := s.breakPath(p.extraPath(), trickle)
	defer mend()
	s.publish(p)
	f.last()
	f.publishNext()
	f.allowRecovery()
	f.require(s.open(p.extraPath()) == 0, "the download for a withdrawn playlist went on")
	return nil
}

// publishAheadOfMedia moves the whole mixed zone to URLs that are not there yet.
func publishAheadOfMedia(f *fault) error {
	p := f.rig.server.published().next()
	p.folder = p.edition
	f.publishBroken(p, p.folderPath(), notFound)
	return nil
}

func changeHead(f *fault) error {
	p := f.rig.server.published()
	p.title++
	f.publishSameContent(p)
	return nil
}

func changeSignatures(f *fault) error {
	p := f.rig.server.published()
	p.signature++
	f.publishSameContent(p)
	return nil
}

func (f *fault) publishSameContent(p playlist) {
	s := f.rig.server
	s.publish(p)
	f.allowRecovery()
	since := f.incident.excused()
	f.require(s.count(playlistPath, since, http.StatusOK) > 0, "the changed playlist was not fetched")
	f.require(s.count(mediaPath, since, http.StatusOK, http.StatusPartialContent) == 0, "media were downloaded again")
}

func emptyPlaylist(f *fault) error {
	p := f.rig.server.published()
	p.empty = true
	f.rig.server.publish(p)
	f.incident.awaited = []awaited{{picture: picture{item: fallback}, from: f.incident.span.begin}}
	f.last()
	f.publishNext()
	return nil
}
