package renewal

import (
	"bytes"
	"cmp"
	"context"
	"errors"
)

// Keep stores the documents that a kiosk has read as the last good ones.
func (r *Renewer) Keep() (err error) {
	for _, doc := range r.catalog.Documents() {
		if doc.File != nil {
			err = errors.Join(err, r.catalog.Library.Keep(doc.Requested, *doc.File))
		}
	}
	return err
}

// Outdated reports whether the bytes of a document differ from those that a kiosk read.
// If none does, the error is that of the first that could not be read.
func (r *Renewer) Outdated(ctx context.Context) (outdated bool, first error) {
	for _, doc := range r.catalog.Documents() {
		if doc.File == nil {
			continue
		}
		file, err := r.catalog.Library.Read(ctx, doc.Requested)
		err = cmp.Or(err, file.Stale)
		if err == nil && !bytes.Equal(file.Data, doc.File.Data) {
			return true, nil
		}
		first = cmp.Or(first, err)
	}
	return false, first
}
