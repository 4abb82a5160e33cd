package fetch

import (
	"net/url"

	"smilplay/media/internal/cache"
)

// entryKind tells apart the two entries that a URL may have.
type entryKind string

const (
	mediaKind    entryKind = "media "
	documentKind entryKind = "document "
)

func (k entryKind) key(u *url.URL) cache.Key { return k.signedKey(Unsigned(u)) }

// signedKey is the key that an entry may have instead, which depends on the signature too.
func (k entryKind) signedKey(u *url.URL) cache.Key { return cache.KeyOf(string(k) + cacheName(u)) }

func mediaKey(u *url.URL) cache.Key { return mediaKind.key(u) }

// cacheName is u without its fragment and password, neither of which changes its content.
func cacheName(u *url.URL) string {
	plain := *u
	plain.Fragment, plain.RawFragment = "", ""
	if u.User != nil {
		plain.User = url.User(u.User.Username())
	}
	return plain.String()
}

// lookup returns the entry for u. One that is stored under u's signature is renamed, so that the next
// signature finds it too.
func (c *Client) lookup(kind entryKind, u *url.URL) (cache.Entry, bool) {
	key, signed := kind.key(u), kind.signedKey(u)
	e, ok := c.store.Lookup(key)
	if ok || signed == key {
		return e, ok
	}
	e, ok = c.store.Lookup(signed)
	if ok && c.store.Rename(signed, key) != nil {
		return e, true // A read-only cache still plays.
	}
	return c.store.Lookup(key)
}
