package source

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"mime"
	"path"
	"slices"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
	"smilplay/player/internal/uri"
)

// Decodable reports whether a switch may choose a media object. Only the type
// counts: a file that is missing or out of reach is still the author's choice.
func (c *Catalog) Decodable(ctx context.Context, doc *Document, el *smil.Element) bool {
	declared := el.Media.Type
	if u, err := doc.Resolve(el.Media.Src); err == nil && uri.IsLocal(u) && el.Media.Src != "" {
		item := c.Item(ctx, doc, el)
		if declared == "" {
			return item.Err == nil || errors.Is(item.Err, fs.ErrNotExist)
		}
		if item.Document != nil || item.Err == nil && !item.Object.Info().Flows {
			return true // Its signature outranks a wrong type.
		}
	}
	return declared == "" || strings.Contains(declared, "smil") || c.Library.Supports(declared)
}

// SoundsOnly guesses that a media object has no picture, for when its content
// is not to be had or not worth opening.
func SoundsOnly(el *smil.Element) bool {
	kind := family(el.Media)
	return kind == "audio" || el.Name == "audio" && kind != "video" && kind != "image"
}

// MayBePresentation guesses whether a media object is worth opening just to
// see if it is a SMIL document.
func MayBePresentation(el *smil.Element) bool {
	kind := family(el.Media)
	return kind != "audio" && kind != "video" && kind != "image"
}

// MayBeLive guesses from its address that a media object is a live stream.
func MayBeLive(el *smil.Element) bool {
	scheme, _, isURL := strings.Cut(el.Media.Src, "://")
	isOrdinary := strings.EqualFold(scheme, "http") || strings.EqualFold(scheme, "https") || strings.EqualFold(scheme, "file")
	return isURL && !isOrdinary || strings.EqualFold(path.Ext(before(el.Media.Src, "#?")), ".m3u8")
}

// family guesses the part of a MIME type before the slash, without opening anything.
func family(m *smil.Media) string {
	if m.Type != "" {
		return before(m.Type, "/")
	}
	name := before(m.Src, "#")
	if known := before(media.FormatOfName(name).Type, "/"); known != "" && known != "application" {
		return known
	}
	return before(mime.TypeByExtension(path.Ext(name)), "/")
}

// WithEmbedded returns doc and all that it embeds, at any depth, each once. It opens
// only the media objects whose names or types do not rule out a presentation.
func (c *Catalog) WithEmbedded(ctx context.Context, doc *Document) []*Document {
	all := []*Document{doc}
	for i := 0; i < len(all) && len(all) <= timing.MaxEmbedded; i++ {
		for _, el := range all[i].Elements {
			if el.Kind != smil.MediaObject || !all[i].mayPlay(el) {
				continue
			}
			el = all[i].Guess(el, all[i].Context(all[i].Data))
			named := cmp.Or(el.Media.Type, media.FormatOfName(before(el.Media.Src, "#?")).Type)
			if !MayBePresentation(el) || named != "" && !strings.Contains(named, "smil") {
				continue
			}
			if inner := c.Item(ctx, all[i], el).Document; inner != nil && !slices.Contains(all, inner) {
				all = append(all, inner)
			}
		}
	}
	return all
}

// before returns text up to the first of chars.
func before(text, chars string) string {
	if i := strings.IndexAny(text, chars); i >= 0 {
		return text[:i]
	}
	return text
}
