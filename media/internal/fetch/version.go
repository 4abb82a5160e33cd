package fetch

import (
	"bytes"
	"errors"
	"net/url"
	"path"
	"slices"
	"strings"

	"smilplay/media/internal/cache"
	"smilplay/media/internal/sniff"
)

// version describes the reply to a request for u, whose content starts with head.
func (r *reply) version(u *url.URL, head []byte) cache.Version {
	v := cache.Version{
		ETag: r.header.Get("Etag"), Modified: r.header.Get("Last-Modified"), Type: r.header.Get("Content-Type"), Size: r.size,
	}
	if r.size < 0 && head != nil && len(head) == 0 {
		v.Size = 0
	}
	labelled := strings.HasPrefix(strings.ToLower(v.Type), "text/html") && sniff.Text(head)
	// Scripts label everything as HTML unless they are told otherwise.
	v.Page = sniff.Root("html", "head", "body")(head) || labelled && !sniff.Root("svg", "smil", "tt", "window", "imfl")(head)
	if Name(r.url) != Name(u) {
		v.Location = Name(r.url)
	}
	return v
}

// misplaced says why a reply cannot be the content of u, as when a captive portal
// gave it. Before is what u had until now, if anything.
func misplaced(u *url.URL, before *cache.Version, now cache.Version) error {
	const binary = ".png .jpg .jpeg .gif .webp .bmp .svg .mp4 .m4v .mov .webm .mkv .avi .mpg .ts .mp3 .m4a .wav .ogg"
	switch {
	case now.Page && before != nil && !before.Page,
		now.Page && slices.Contains(strings.Fields(binary), strings.ToLower(path.Ext(u.Path))):
		return errors.New("the server sent a web page in its place")
	case now.Size == 0 && before != nil && before.Size != 0:
		return errors.New("the server sent an empty file in its place")
	}
	return nil
}

// IsManifest reports whether content is an HLS or DASH list of other addresses.
func IsManifest(head []byte) bool {
	return bytes.HasPrefix(bytes.TrimPrefix(head, []byte("\ufeff")), []byte("#EXTM3U")) ||
		sniff.Text(head) && bytes.Contains(head, []byte("<MPD"))
}

// announcesBroadcast reports whether the headers are those of a radio station or camera.
func (r *reply) announcesBroadcast() bool {
	for name := range r.header {
		if strings.HasPrefix(name, "Icy-") || strings.HasPrefix(name, "Ice-") {
			return true
		}
	}
	return strings.HasPrefix(r.header.Get("Content-Type"), "multipart/x-mixed-replace")
}

// mayBroadcast reports whether nothing in the headers says that the reply will end.
func (r *reply) mayBroadcast() bool {
	return r.size < 0 && r.header.Get("Etag") == "" && r.header.Get("Last-Modified") == ""
}

// isFileFormat reports whether content is of a kind that cannot be broadcast.
func isFileFormat(head []byte) bool {
	fragmented := bytes.Contains(head, []byte("mvex"))
	return sniff.Prefix("\x89PNG", "PK\x03\x04", "RIFF????WEBP")(head) || sniff.Prefix("????ftyp")(head) && !fragmented
}
