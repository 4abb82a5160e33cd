package media

import (
	"net/url"

	"smilplay/media/internal/fetch"
)

// Inside returns the URL of the top folder of the zip archive, such as an EPUB, at u.
func Inside(u *url.URL) *url.URL { return fetch.Inside(u) }

// MayRead returns an error if content that came from one URL may not read the other.
func MayRead(from, to *url.URL) error { return fetch.MayRead(from, to) }

// Name returns u as a message may show it, with no password or query.
func Name(u *url.URL) string { return fetch.Name(u) }

// Find returns the path of a local file, however u spells it.
func Find(u *url.URL) (path string, found bool) { return fetch.Find(u) }

// Unsigned returns a copy of u without its signature: the query parameters, such as
// Expires and Signature, that grant access for a while and do not select the content.
// URLs that are equal without their signatures name the same content.
func Unsigned(u *url.URL) *url.URL {
	unsigned := *fetch.Unsigned(u)
	return &unsigned
}
