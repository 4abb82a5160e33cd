// Package uri turns what people write, on a command line or in a src or href,
// into URLs, and URLs into names for messages.
package uri

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"smilplay/media"
	"smilplay/media/redact"
)

// Locate turns a path or URL, with or without #id, into a URL and a name for diagnostics.
func Locate(address string) (u *url.URL, name string, err error) {
	if hasScheme(address) && !Exists(address) {
		u, err = parseReference(address)
		if err != nil {
			return nil, redact.Name(address), err
		}
		return u, Name(u), nil
	}
	name, fragment := address, ""
	if i := strings.LastIndexByte(address, '#'); i >= 0 && !Exists(address) {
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

// Name returns a short name for u, with no credentials in it.
func Name(u *url.URL) string {
	switch u.Scheme {
	case "data", "epub":
		return media.Name(u)
	case "file":
		name := Path(u)
		if here, err := os.Getwd(); err == nil {
			if short, err := filepath.Rel(here, name); err == nil && filepath.IsLocal(short) {
				return short
			}
		}
		return name
	}
	return redact.Name(WithoutFragment(u).String())
}

// Path returns the file that a file URL names.
func Path(u *url.URL) string {
	if trimmed := strings.TrimPrefix(u.Path, "/"); filepath.VolumeName(trimmed) != "" {
		return filepath.FromSlash(trimmed)
	}
	return filepath.FromSlash(u.Path)
}

// Exists reports whether there is a file or a folder at path.
func Exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// IsLocal reports whether reading u needs no server.
func IsLocal(u *url.URL) bool { return u.Scheme == "file" || u.Scheme == "data" || u.Scheme == "epub" }

// IsWeb reports whether a web browser could open u.
func IsWeb(u *url.URL) bool { return u.Scheme == "http" || u.Scheme == "https" }

// WithoutFragment returns a copy of u that names the whole resource.
func WithoutFragment(u *url.URL) *url.URL {
	whole := *u
	whole.Fragment, whole.RawFragment = "", ""
	return &whole
}
