package fetch

import (
	"errors"
	"net/http"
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
	modified, err := http.ParseTime(v.Modified)
	sent, _ := http.ParseTime(r.header.Get("Date")) // Without it the date is weak.
	v.StrongDate = err == nil && sent.After(modified)
	if r.size < 0 && head != nil && len(head) == 0 {
		v.Size = 0
	}
	labelled := strings.HasPrefix(strings.ToLower(v.Type), "text/html") && sniff.Text(head)
	// Server scripts label everything as HTML by default, so the label alone is not enough.
	v.IsHTML = sniff.Root("html", "head", "body")(head) || labelled && !sniff.Root("svg", "smil", "tt", "window", "imfl")(head)
	if to := storedLocation(r.url); to != storedLocation(u) {
		v.Location = to
	}
	if source := sourceOf(r.url); source != sourceOf(u) {
		v.Source = source
	}
	return v
}

// sourceOf returns a digest that is the same for all URLs of one resource.
func sourceOf(u *url.URL) string {
	return cache.Sum([]byte(storedLocation(u) + "?" + encodeQuery(Unsigned(u).RawQuery)))
}

// belongsTo reports whether the validators of v, a version of u, say anything about the resource at
// target. They are those of the URL at which the redirects ended (RFC 9110 §8.8.1).
func belongsTo(v cache.Version, u, target *url.URL) bool {
	switch {
	case v.Source != "":
		return v.Source == sourceOf(target)
	case v.Location != "": // An entry need not have a source.
		return v.Location == storedLocation(target) && Unsigned(target).RawQuery == ""
	}
	return sourceOf(u) == sourceOf(target)
}

// rangeValidator returns the value for If-Range, or "" if v has no strong validator. A date may be used
// only where there is no entity tag, not even a weak one (RFC 9110 §13.1.5).
func rangeValidator(v cache.Version) string {
	switch {
	case v.ETag == "" && v.StrongDate:
		return v.Modified
	case strings.HasPrefix(v.ETag, "W/"):
		return ""
	}
	return v.ETag
}

// continues reports whether a response is of version v, which has a strong validator. It asks the
// response itself, since a server may ignore If-Range.
func (r *response) continues(v cache.Version) bool {
	if r.size >= 0 && v.Size >= 0 && r.size != v.Size {
		return false
	}
	if v.ETag != "" {
		return r.header.Get("Etag") == v.ETag
	}
	return r.header.Get("Last-Modified") == v.Modified
}

// storedLocation returns u with no user or query, which may be secrets and must not reach the disk.
func storedLocation(u *url.URL) string {
	return (&url.URL{Scheme: u.Scheme, Host: u.Host, Path: u.Path}).String()
}

// checkSubstitute returns an error if a response cannot be the content of u, as when a captive portal sent
// it. before is the version that u had until now, if any.
func checkSubstitute(u *url.URL, before *cache.Version, now cache.Version) error {
	const binary = ".png .jpg .jpeg .gif .webp .bmp .svg .mp4 .m4v .mov .webm .mkv .avi .mpg .ts .mp3 .m4a .wav .ogg"
	extension := strings.ToLower(path.Ext(u.Path))
	switch {
	case now.IsHTML && before != nil && !before.IsHTML && extension != ".html" && extension != ".htm",
		now.IsHTML && slices.Contains(strings.Fields(binary), extension):
		return errors.New("the server sent a web page in its place")
	case now.Size == 0 && before != nil && before.Size != 0:
		return errors.New("the server sent an empty file in its place")
	}
	return nil
}
