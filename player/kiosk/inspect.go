package kiosk

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"time"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
)

var errEmpty = errors.New("the playlist has no media in its body")

// inspect returns the elements of the playlist's body: those of the last good
// copy if kept is set and there is one. It returns none for a fault, which is
// left for player.Open to name.
func (r *refresher) inspect(ctx context.Context, kept bool) []*smil.Element {
	u, _, err := source.Locate(r.address)
	if err != nil {
		return nil
	}
	u.Fragment, u.RawFragment = "", ""
	o := r.options.Play
	library := media.NewLibrary(media.Options{Offline: o.Offline, CacheDir: o.CacheDir, CacheSize: o.CacheSize})
	defer library.Close()
	ctx, cancel := context.WithTimeout(ctx, documentTimeout)
	defer cancel()
	file, found := library.Kept(u)
	if !kept || !found {
		if file, err = library.Read(ctx, u); err != nil {
			return nil
		}
	}
	doc, diagnostics := smil.Parse(file.Data, smil.Options{Charset: file.Charset, Kiosk: true})
	if slices.ContainsFunc(diagnostics, func(d smil.Diagnostic) bool { return d.Severity == smil.Fatal }) {
		return nil
	}
	return doc.Elements
}

// isEmpty reports a body with no media, which is what a template gives when its
// database is down. One whose media are just not scheduled is not empty.
func isEmpty(body []*smil.Element) bool {
	return len(body) > 0 && !slices.ContainsFunc(body, func(el *smil.Element) bool { return el.Kind == smil.MediaObject })
}

// spanOf returns the loop that sync takes an endless body for, or 0 if the body,
// endless or not, must not be moved.
func spanOf(body []*smil.Element) time.Duration {
	switch {
	case slices.ContainsFunc(body, isScheduled): // a seek would move its schedule too
		return 0
	case slices.ContainsFunc(body, func(el *smil.Element) bool { return el.Dynamic || el.Timing.Picking != smil.Picking{} }):
		return varyingSpan
	}
	return steadySpan
}

var clockFunction = regexp.MustCompile(`(?i)(date|time|weekday|now)\s*\(`)

func isScheduled(el *smil.Element) bool {
	onClock := func(v smil.TimeValue) bool { return v.Kind == smil.TimeWallclock }
	return slices.ContainsFunc(el.Timing.Begin, onClock) || slices.ContainsFunc(el.Timing.End, onClock) || clockFunction.MatchString(el.Expr)
}
