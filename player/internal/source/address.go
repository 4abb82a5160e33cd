package source

import (
	"errors"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"

	"smilplay/media"
	"smilplay/media/redact"
	"smilplay/player/internal/smil"
)

// Locate turns a path or URL, with or without #id, into a URL and a name for diagnostics.
func Locate(address string) (u *url.URL, name string, err error) {
	if hasScheme(address) && !exists(address) {
		if u, err = parseReference(address); err != nil {
			return nil, redact.Name(address), err
		}
		return u, NameOf(u), nil
	}
	name, fragment := address, ""
	if i := strings.LastIndexByte(address, '#'); i >= 0 && !exists(address) {
		name, fragment = address[:i], address[i+1:]
	}
	whole, err := filepath.Abs(name)
	if err != nil {
		return nil, name, err
	}
	u = fileURL(filepath.ToSlash(whole))
	u.Fragment = fragment
	return u, name, nil
}

// Resolve turns a src or href into a URL. People write file names as they are,
// so where the URL names no file and the plain text does, the text wins.
func (d *Document) Resolve(reference string) (*url.URL, error) {
	if d.base.Scheme != "file" && !strings.HasPrefix(reference, "data:") {
		reference = strings.ReplaceAll(reference, `\`, "/")
	}
	reference = d.localize(reference)
	parsed, err := parseReference(reference)
	if err != nil {
		return nil, err
	}
	u := parsed
	if parsed.Opaque == "" {
		u = d.base.ResolveReference(parsed)
	}
	if err := media.MayRead(d.URL, u); err != nil {
		return nil, err
	}
	if u.Scheme != "file" {
		return u, nil
	}
	if strings.ContainsAny(reference, "%#?") && reference[0] != '#' && !exists(pathOf(u)) {
		// In "take #1.png" the extension shows that the name goes on, even if it is misspelt.
		goesOn := path.Ext(u.Path) == "" && path.Ext(u.Fragment) != ""
		if literal := d.base.ResolveReference(&url.URL{Path: reference}); goesOn || exists(pathOf(literal)) {
			return literal, nil
		}
	}
	return u, nil
}

// localize makes a relative reference of a name that meant something only where
// the document came from. The library finds the file for a "cid:" name or a drive's
// path that stands after the document's folder.
func (d *Document) localize(reference string) string {
	local := d.URL.Scheme == "file" && d.base.Scheme == "file"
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
		if name == reference && exists(name) {
			return reference
		}
		if u, err := parseReference("file:///" + drive); err == nil && exists(pathOf(u)) {
			return "file:///" + drive
		}
		return "./" + drive
	}
	// RealPlayer took file://name as relative, and a file's name may have a colon.
	relative := !strings.HasPrefix(rest, "/") || name != reference && rest == "//"+name
	if relative && exists(pathOf(d.base.ResolveReference(&url.URL{Path: name}))) {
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

func pathOf(u *url.URL) string {
	if trimmed := strings.TrimPrefix(u.Path, "/"); filepath.VolumeName(trimmed) != "" {
		return filepath.FromSlash(trimmed)
	}
	return filepath.FromSlash(u.Path)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func isLocal(u *url.URL) bool { return u.Scheme == "file" || u.Scheme == "data" || u.Scheme == "epub" }

func withoutFragment(u *url.URL) *url.URL {
	whole := *u
	whole.Fragment, whole.RawFragment = "", ""
	return &whole
}

// SameDocument reports whether u names d, or a part of it.
func (d *Document) SameDocument(u *url.URL) bool {
	return withoutFragment(u).String() == d.URL.String()
}

// NameOf returns a short name for u, with no password in it.
func NameOf(u *url.URL) string {
	switch u.Scheme {
	case "data", "epub":
		return media.Name(u)
	case "file":
		name := pathOf(u)
		if here, err := os.Getwd(); err == nil {
			if short, err := filepath.Rel(here, name); err == nil && filepath.IsLocal(short) {
				return short
			}
		}
		return name
	}
	return redact.Name(withoutFragment(u).String())
}

// Address returns a path or URL that opens d again.
func (d *Document) Address() string {
	if d.home.Scheme == "file" {
		return pathOf(d.home)
	}
	return d.home.String()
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
			name = pathOf(u) // it may yet be made
		}
		if !seen[name] {
			seen[name], files = true, append(files, name)
		}
	}
	add(d.home)
	for _, el := range d.Elements {
		if el.Media == nil || el.Media.Src == "" {
			continue
		}
		if u, err := d.Resolve(el.Media.Src); err == nil {
			add(u)
		}
	}
	return files
}
