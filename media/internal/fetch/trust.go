package fetch

import (
	"errors"
	"net/url"
)

var errForeignFile = errors.New("only a local file may read local files")

// MayRead says why content that came from one URL may not read another, if so.
func MayRead(from, to *url.URL) error {
	if to.Scheme == "file" && from.Scheme != "file" {
		return errForeignFile
	}
	return nil
}
