package renewal

import (
	"context"
	"errors"
	"io/fs"

	"smilplay/media"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/player/internal/uri"
)

// Download gets what doc and the documents in it name into the cache, and opens it, so
// that playing never waits for a server. Its error is the first that another try may mend.
func (r *Renewer) Download(ctx context.Context, doc *source.Document) (temporary error) {
	done, embedded := map[string]bool{}, 0
	for queue := []*source.Document{doc}; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		for _, ref := range queue[0].References() {
			if uri.IsLocal(ref.URL) {
				continue
			}
			isNew := !done[ref.URL.String()]
			done[ref.URL.String()] = true
			var err error
			if isNew {
				err = r.download(ctx, ref)
			}
			if temporary == nil && isTemporary(err) {
				temporary = err
			}
			item := r.open(ctx, ref, err == nil)
			if item.Document != nil && isNew && embedded < timing.MaxEmbedded {
				embedded++
				queue = append(queue, item.Document)
			}
		}
	}
	return errors.Join(temporary, ctx.Err())
}

func (r *Renewer) download(ctx context.Context, ref source.Reference) error {
	err := r.catalog.Library.Download(ctx, ref.URL)
	if errors.Is(err, media.ErrNotCached) {
		ref.Document.Warn(ref.Element, problem.NotCached, problem.Describe(ref.Element, problem.Cause(err)))
	}
	return err
}

func isTemporary(err error) bool {
	return err != nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, media.ErrNotCached)
}

// open returns ref's item. One that had failed is opened again if it has now been downloaded.
func (r *Renewer) open(ctx context.Context, ref source.Reference, downloaded bool) *source.Item {
	old := ref.Item()
	if old != nil && (old.Err == nil || !downloaded) {
		return old
	}
	item := r.catalog.Open(ctx, ref.Document, ref.Element.Media)
	if ctx.Err() == nil && (old == nil || !r.playing.Load()) {
		ref.Set(old, item)
	}
	return item
}
