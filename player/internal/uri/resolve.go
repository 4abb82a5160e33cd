package uri

import (
	"errors"
	"net/url"
	"path"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil"
)

// Resolver reads the references of one document.
type Resolver struct {
	// Origin is where the document came from, which decides what it may read.
	Origin *url.URL
	// Base is what relative references start from.
	Base *url.URL
}

// From returns the Resolver of a document at u that sets no base of its own.
func From(u *url.URL) Resolver { return Resolver{Origin: u, Base: u} }

// Resolve turns a src or href into a URL. People write file names as they are,
// so where the URL names no file and the plain text does, the text wins.
func (r Resolver) Resolve(reference string) (*url.URL, error) {
	if r.Base.Scheme != "file" && !strings.HasPrefix(reference, "data:") {
		reference = strings.ReplaceAll(reference, `\`, "/")
	}
	reference = r.localize(reference)
	parsed, err := parseReference(reference)
	if err != nil {
		return nil, err
	}
	u := parsed
	if parsed.Opaque == "" {
		u = r.Base.ResolveReference(parsed)
	}
	if err := media.MayRead(r.Origin, u); err != nil {
		return nil, err
	}
	if u.Scheme != "file" {
		return u, nil
	}
	if strings.ContainsAny(reference, "%#?") && reference[0] != '#' && !Exists(Path(u)) {
		// In "take #1.png" the extension shows that "#" is part of the name, even if there is no such file.
		isOneName := path.Ext(u.Path) == "" && path.Ext(u.Fragment) != ""
		if literal := r.Base.ResolveReference(&url.URL{Path: reference}); isOneName || Exists(Path(literal)) {
			return literal, nil
		}
	}
	return u, nil
}

// localize rewrites a reference that worked only on its author's machine, or in the
// message that carried it, to start from the document's folder. Examples are
// "cid:photo" and "C:\show\a.png". The media library then looks for the file there.
func (r Resolver) localize(reference string) string {
	local := r.Origin.Scheme == "file" && r.Base.Scheme == "file"
	scheme, rest, found := strings.Cut(reference, ":")
	if !found || strings.EqualFold(scheme, "data") {
		return reference
	}
	if strings.EqualFold(scheme, "cid") {
		if name, err := url.PathUnescape(rest); err == nil {
			rest = name
		}
		name := url.PathEscape(path.Base(strings.Trim(rest, "<> ")))
		if local {
			return "./cid:" + name
		}
		return "./" + name
	}
	if name, ok := smil.CutStreamPrefix(reference); ok {
		return "./" + name
	}
	if !local {
		return reference
	}
	name := reference
	if strings.EqualFold(scheme, "file") {
		name = strings.TrimLeft(rest, `/\`)
	}
	if len(name) > 2 && strings.Contains(":|", name[1:2]) && strings.Contains(`/\`, name[2:3]) {
		drive := name[:1] + ":" + strings.ReplaceAll(name[2:], `\`, "/")
		if name == reference && Exists(name) {
			return reference
		}
		if u, err := parseReference("file:///" + drive); err == nil && Exists(Path(u)) {
			return "file:///" + drive
		}
		return "./" + drive
	}
	// RealPlayer took file://name as relative, and a file's name may have a colon.
	relative := !strings.HasPrefix(rest, "/") || name != reference && rest == "//"+name
	if relative && Exists(Path(r.Base.ResolveReference(&url.URL{Path: name}))) {
		return "./" + name
	}
	return reference
}

func parseReference(text string) (*url.URL, error) {
	scheme, rest, _ := strings.Cut(text, ":")
	switch {
	case strings.EqualFold(scheme, "data"):
		return &url.URL{Scheme: "data", Opaque: rest}, nil
	case len(scheme) == 1 && strings.IndexAny(rest, `/\`) == 0:
		return fileURL(strings.ReplaceAll(text, `\`, "/")), nil // a Windows drive
	case strings.EqualFold(scheme, "file") && !strings.HasPrefix(rest, "/"):
		return parseReference(rest) // file:name, which old authoring tools wrote
	}
	u, err := url.Parse(text)
	if err == nil {
		return u, nil
	}
	if hasScheme(text) {
		if u, retry := url.Parse(strings.ReplaceAll(text, "%", "%25")); retry == nil {
			return u, nil
		}
		return nil, errors.Unwrap(err) // the wrapper would repeat any password
	}
	name, fragment, _ := strings.Cut(text, "#")
	return &url.URL{Path: name, Fragment: fragment}, nil
}

func hasScheme(text string) bool {
	scheme, rest, found := strings.Cut(text, ":")
	return found && len(scheme) > 1 && !strings.ContainsAny(scheme, `/\ `) &&
		(strings.HasPrefix(rest, "/") || strings.EqualFold(scheme, "data"))
}

func fileURL(slashed string) *url.URL {
	if !strings.HasPrefix(slashed, "/") {
		slashed = "/" + slashed
	}
	return &url.URL{Scheme: "file", Path: slashed}
}
