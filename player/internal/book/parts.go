package book

import (
	"context"
	"iter"
	"net/url"
	"path"
	"runtime"
	"strings"

	"smilplay/media"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/uri"
)

// Parser parses a SMIL file, which problems call name. It returns no document if it refuses the file,
// and then a problem.Problem. Several goroutines call it at once.
type Parser func(file media.File, name string) (*smil.Document, []problem.Problem, error)

// maxParsedAtOnce bounds the bytes of the files that are being parsed while another is read, and so the
// memory by which a book can pass its limits before it is refused.
const maxParsedAtOnce = 16 << 20

// parsedPart is a part with its references made relative to the book.
type parsedPart struct {
	part
	size int
	// done is closed once the rest is set.
	done     chan struct{}
	doc      *smil.Document
	problems []problem.Problem
	refusal  error
}

// parsedParts yields the parts in order. Each is parsed on a goroutine of its own, several at once, and
// all have ended when it returns.
func (b *Book) parsedParts(ctx context.Context, library *media.Library, parse Parser) iter.Seq[*parsedPart] {
	return func(yield func(*parsedPart) bool) {
		var started []*parsedPart
		defer func() {
			for _, p := range started {
				<-p.done
			}
		}()
		most := 2 * runtime.GOMAXPROCS(0)
		for next, size := 0, 0; next < len(b.parts) || len(started) > 0; started = started[1:] {
			for ; next < len(b.parts) && len(started) < most && size < maxParsedAtOnce; next++ {
				p := b.startPart(ctx, b.parts[next], library, parse)
				started, size = append(started, p), size+p.size
			}
			<-started[0].done
			size -= started[0].size
			if !yield(started[0]) {
				return
			}
		}
	}
}

func (b *Book) startPart(ctx context.Context, p part, library *media.Library, parse Parser) *parsedPart {
	parsed := &parsedPart{part: p, done: make(chan struct{})}
	var file media.File
	if p.silent {
		parsed.doc = smil.OneObject("text", relative(b.url, p.url).String(), "")
	} else {
		file, parsed.refusal = b.readPart(ctx, p, library)
	}
	if p.silent || parsed.refusal != nil {
		close(parsed.done)
		return parsed
	}
	parsed.size = len(file.Data)
	go func() {
		defer close(parsed.done)
		parsed.doc, parsed.problems, parsed.refusal = parse(file, uri.Name(p.url))
		if parsed.refusal == nil {
			rebase(parsed.doc, file.URL, b.url)
		}
	}()
	return parsed
}

func (b *Book) readPart(ctx context.Context, p part, library *media.Library) (media.File, error) {
	// Once it is joined, its references would be read with the book's rights.
	if media.MayRead(p.url, b.url) != nil {
		return media.File{}, problem.Unreadable(uri.Name(p.url), "a book on this computer, or in an EPUB, cannot take its SMIL files from elsewhere")
	}
	file, err := library.Read(ctx, p.url)
	if err != nil {
		return media.File{}, problem.Unreadable(uri.Name(p.url), problem.Cause(err))
	}
	return file, nil
}

// rebase makes the references of the document at from start at home.
func rebase(doc *smil.Document, from, home *url.URL) {
	files, names := uri.From(from).Files(), map[*url.URL]string{}
	for _, el := range doc.Elements {
		text := referenceOf(el)
		if text == nil || *text == "" {
			continue
		}
		file, id, err := files.Resolve(*text)
		if err != nil {
			continue
		}
		if names[file] == "" {
			names[file] = relative(home, file).String()
		}
		switch written, _, _ := strings.Cut(*text, "#"); {
		case id == "":
			*text = names[file]
		case written != names[file] || strings.Contains(*text, "%"):
			*text = names[file] + (&url.URL{Fragment: id}).String()
		}
	}
}

func referenceOf(el *smil.Element) *string {
	switch {
	case el.Media != nil:
		return &el.Media.Src
	case el.Link != nil:
		return &el.Link.Href
	}
	return nil
}

// relative returns u as a reference from base, if it is in base's folder.
func relative(base, u *url.URL) *url.URL {
	folder, _ := path.Split(base.Path)
	if rest, ok := strings.CutPrefix(u.Path, folder); ok && rest != "" && u.Scheme == base.Scheme && u.Host == base.Host {
		return &url.URL{Path: rest, RawQuery: u.RawQuery, Fragment: u.Fragment}
	}
	return u
}
