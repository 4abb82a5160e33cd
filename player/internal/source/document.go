package source

import (
	"cmp"
	"fmt"
	"image"
	"net/url"
	"slices"
	"strings"
	"sync/atomic"

	"smilplay/media"
	"smilplay/player/internal/book"
	"smilplay/player/internal/layout"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/state"
	"smilplay/player/internal/timing"
	"smilplay/player/internal/uri"
)

// Document is a parsed document, ready to play. Goroutines may share it, and none may change it.
type Document struct {
	*smil.Document
	// Name is what problems call it.
	Name string
	// Requested is the URL that was asked for, and URL where it was found after redirects.
	Requested, URL *url.URL
	Plan           *timing.Plan
	Layout         *layout.Layout
	// Data is the data model that each playing starts with.
	Data state.Data
	// Bare is set on a document that was made up to show one linked file.
	Bare bool
	// ReadAlong is set on a talking book.
	ReadAlong *book.ReadAlong
	// File is what a kiosk read it from, and otherwise nil.
	File *media.File

	system     *state.System
	problems   *problem.Reporter
	references uri.Resolver
	bookFiles  book.Files

	// items is by element index. itemsBySrc is for what has no one item or no index:
	// elements with templates, and background images.
	items      []atomic.Pointer[Item]
	itemsBySrc itemCache
	// bookContent is set on a talking book.
	bookContent *bookContent
	canvas      atomic.Pointer[image.Point]
}

// Resolve turns a src or href of d into a URL that d may read.
func (d *Document) Resolve(reference string) (*url.URL, error) {
	return d.references.Resolve(reference)
}

// SameDocument reports whether u names d, or a part of it.
func (d *Document) SameDocument(u *url.URL) bool {
	return uri.WithoutFragment(u).String() == d.URL.String()
}

// Target returns the element of d that plays what u names, or nil.
func (d *Document) Target(u *url.URL) *smil.Element {
	if d.SameDocument(u) && d.IDs[u.Fragment] != nil {
		return d.IDs[u.Fragment]
	}
	return d.ReadAlong.Target(u)
}

// Address returns a path or URL that opens d again.
func (d *Document) Address() string {
	if d.Requested.Scheme == "file" {
		return uri.Path(d.Requested)
	}
	return d.Requested.String()
}

// IsLocal reports whether d and all the media that it names can be read with no server.
func (d *Document) IsLocal() bool {
	files := d.references.Files()
	return uri.IsLocal(d.URL) && !slices.ContainsFunc(d.Elements, func(el *smil.Element) bool {
		if el.Media == nil || el.Media.Src == "" {
			return false
		}
		file, _, err := files.Resolve(el.Media.Src)
		return el.Template != nil || err == nil && !uri.IsLocal(file)
	})
}

func (d *Document) files() []string {
	var files []string
	seen := map[string]bool{}
	add := func(u *url.URL) {
		if u.Scheme != "file" {
			return
		}
		name, found := media.Find(u)
		if !found {
			name = uri.Path(u) // It may yet be made.
		}
		if !seen[name] {
			seen[name], files = true, append(files, name)
		}
	}
	add(d.Requested)
	named, resolved := d.references.Files(), map[*url.URL]bool{}
	for _, el := range d.Elements {
		if el.Media == nil || el.Media.Src == "" {
			continue
		}
		if u, _, err := named.Resolve(el.Media.Src); err == nil && !resolved[u] {
			resolved[u] = true
			add(u)
		}
	}
	return files
}

// Warn reports a warning about an element.
func (d *Document) Warn(el *smil.Element, code smil.Code, message string) {
	d.Report(el, smil.Warning, code, message)
}

// Report reports a problem of an element. It is placed at the attribute that message
// starts with, as in <img> src="…", or else at the element.
func (d *Document) Report(el *smil.Element, severity smil.Severity, code smil.Code, message string) {
	attribute, _, _ := strings.Cut(strings.TrimPrefix(message, "<"+el.Name+"> "), "=")
	d.ReportPlaced(el, smil.Diagnostic{Pos: el.Written(attribute).Pos, Severity: severity, Code: code, Message: message})
}

// ReportPlaced is Report for a diagnostic that has its position.
func (d *Document) ReportPlaced(el *smil.Element, diagnostic smil.Diagnostic) {
	d.problems.Report(problem.Problem{File: cmp.Or(d.bookFiles.Of(el), d.Name), Diagnostic: diagnostic})
}

// EmbedsItself reports a media object that plays the presentation that it is in.
func (d *Document) EmbedsItself(el *smil.Element) {
	d.Report(el, smil.Error, problem.EmbedsItself, problem.Describe(el, "a presentation cannot contain itself"))
}

// mayPlay reports whether the test attributes of el, and of all around it, pass.
func (d *Document) mayPlay(el *smil.Element) bool {
	for ; el != nil; el = el.Parent {
		if !d.system.Accepts(el.Tests) {
			return false
		}
	}
	return true
}

// checkPreferences says why a document will not play, or not as the user asked.
func (d *Document) checkPreferences() {
	if !d.system.Accepts(d.Tests) {
		d.Warn(d.Body, problem.NotAccepted, "nothing plays, because a test attribute of <smil> is false for this player")
	}
	for id, wanted := range d.system.CustomTests {
		if test := d.CustomTests[id]; test != nil && test.Override != smil.OverrideAllowed && wanted != test.Default {
			d.Warn(d.Body, problem.NotAccepted, fmt.Sprintf("the custom test %q keeps its default, because of its override attribute", id))
		}
	}
}
