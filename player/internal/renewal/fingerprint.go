package renewal

import (
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/smil/xmltree"
	"smilplay/player/internal/source"
	"smilplay/player/internal/uri"
)

// fingerprint has digests of what in a document bears on playing. They leave out comments,
// white space, the order of attributes, metadata, Refresh and the signatures of URLs.
// Whatever else differs counts, even if it has no effect.
type fingerprint struct {
	head, body [sha256.Size]byte
	parsed     *smil.Document
	references uri.Resolver
}

// fingerprintOf reports false if file is not a SMIL document that opens.
func (r *Renewer) fingerprintOf(file media.File) (f fingerprint, ok bool) {
	f.parsed, _ = smil.Parse(file.Data, smil.Options{Charset: file.Charset, Accepts: r.catalog.System.Accepts, Kiosk: r.catalog.Kiosk})
	tree, err := xmltree.Parse(file.Data, file.Charset)
	if f.parsed == nil || err != nil {
		return f, false
	}
	f.references = uri.From(file.URL)
	if base, err := f.references.Resolve(f.parsed.Base); err == nil && f.parsed.Base != "" {
		f.references.Base = base
	}
	head, body := sha256.New(), sha256.New()
	fmt.Fprintln(body, f.parsed.Version, f.parsed.Playlist)
	markup{body, f.references}.startTag(tree.Root)
	for _, child := range tree.Root.Children {
		if x := child.Element; x != nil && strings.EqualFold(x.Name.Local, "head") {
			markup{head, f.references}.content(x, false)
		} else if x != nil {
			markup{body, f.references}.element(x, false)
		}
	}
	for _, el := range f.parsed.Elements {
		// FFmpeg keeps the URL that a stream was opened with, so a new signature needs a new presentation.
		if el.Media != nil && (source.MayBeLive(el) || strings.Contains(strings.ToLower(el.Media.Src), ".mpd?")) {
			fmt.Fprintln(head, el.Media.Src)
		}
	}
	head.Sum(f.head[:0])
	body.Sum(f.body[:0])
	return f, true
}

// markup writes elements to a digest, in one form however they were spelt.
type markup struct {
	digest     io.Writer
	references uri.Resolver
}

// element writes x. With literal, it is text or data, in which everything counts.
func (m markup) element(x *xmltree.Element, literal bool) {
	switch name := strings.ToLower(x.Name.Local); {
	case literal:
	case name == "metadata": // Only a playlist's shuffle is read from there.
		for _, child := range x.Children {
			if child.Element != nil && strings.HasPrefix(nameAttribute(child.Element), "adapi:pick") {
				m.startTag(child.Element)
			}
		}
		return
	case name == "meta" && nameAttribute(x) != "sync": // A base shows in the URLs.
		return
	case name == "smiltext" || name == "state":
		literal = true
	}
	m.startTag(x)
	m.content(x, literal)
	fmt.Fprint(m.digest, "</>")
}

func (m markup) content(x *xmltree.Element, literal bool) {
	var text strings.Builder
	flush := func() {
		if literal && text.Len() > 0 || strings.TrimSpace(text.String()) != "" {
			fmt.Fprintf(m.digest, "%q", text.String())
		}
		text.Reset()
	}
	for _, child := range x.Children {
		if child.Element == nil {
			text.WriteString(child.Text)
			continue
		}
		flush()
		m.element(child.Element, literal)
	}
	flush()
}

func (m markup) startTag(x *xmltree.Element) {
	attributes := make([]string, len(x.Attrs))
	for i, attr := range x.Attrs {
		value := attr.Value
		if isResigned(x, attr) {
			if u, err := m.references.Resolve(strings.TrimSpace(value)); err == nil {
				value = nameOf(u)
			}
		}
		attributes[i] = fmt.Sprintf("%q %q=%q", attr.Name.Space, attr.Name, value)
	}
	slices.Sort(attributes)
	fmt.Fprintf(m.digest, "<%q %q %s>", x.Name.Space, x.Name, attributes)
}

// isResigned reports whether attr is a URL whose new signature can be put to use while
// the document plays. That of a template cannot, as its URL is not yet known.
func isResigned(x *xmltree.Element, attr xmltree.Attr) bool {
	isURL := slices.Contains([]string{"src", "href", "backgroundimage"}, strings.ToLower(attr.Name.Local))
	return isURL && !strings.EqualFold(x.Name.Local, "state") && !strings.Contains(attr.Value, "{") && !strings.HasPrefix(attr.Value, "#")
}

// nameAttribute returns the name of a meta element, in lower case.
func nameAttribute(x *xmltree.Element) string {
	for _, attr := range x.Attrs {
		if strings.EqualFold(attr.Name.Local, "name") {
			return strings.ToLower(strings.TrimSpace(attr.Value))
		}
	}
	return ""
}
