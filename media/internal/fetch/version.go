package fetch

import (
	"errors"
	"net/url"
	"path"
	"slices"
	"strings"

	"smilplay/media/internal/cache"
	"smilplay/media/internal/sniff"
)

// version describes the response to a request for u, whose content starts with head.
func (r *response) version(u *url.URL, head []byte) cache.Version {
	v := cache.Version{
		ETag: r.header.Get("Etag"), Modified: r.header.Get("Last-Modified"), Type: r.header.Get("Content-Type"), Size: r.size,
	}
	if r.size < 0 && head != nil && len(head) == 0 {
		v.Size = 0
	}
	labelled := strings.HasPrefix(strings.ToLower(v.Type), "text/html") && sniff.Text(head)
	// Server scripts label everything as HTML by default, so the label alone is not enough.
	v.IsHTML = sniff.Root("html", "head", "body")(head) || labelled && !sniff.Root("svg", "smil", "tt", "window", "imfl")(head)
	if to := storedLocation(r.url); to != storedLocation(u) {
		v.Location = to
	}
	return v
}

// storedLocation returns u with no user or query, which may be secrets and must not reach the disk.
func storedLocation(u *url.URL) string {
	return (&url.URL{Scheme: u.Scheme, Host: u.Host, Path: u.Path}).String()
}

// checkSubstitute returns an error if a response cannot be the content of u, as when a captive portal sent
// it. before is the version that u had until now, if any.
func checkSubstitute(u *url.URL, before *cache.Version, now cache.Version) error {
	const binary = ".png .jpg .jpeg .gif .webp .bmp .svg .mp4 .m4v .mov .webm .mkv .avi .mpg .ts .mp3 .m4a .wav .ogg"
	switch {
	case now.IsHTML && before != nil && !before.IsHTML,
		now.IsHTML && slices.Contains(strings.Fields(binary), strings.ToLower(path.Ext(u.Path))):
		return errors.New("the server sent a web page in its place")
	case now.Size == 0 && before != nil && before.Size != 0:
		return errors.New("the server sent an empty file in its place")
	}
	return nil
}
