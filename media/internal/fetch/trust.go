package fetch

import (
	"errors"
	"net/url"
)

var (
	errForeignFile    = errors.New("what is not itself a local file may not read local files")
	errForeignArchive = errors.New("only what is in an archive may read from it")
)

// MayRead returns an error if content that came from one URL may not read the other.
func MayRead(from, to *url.URL) error {
	switch {
	case (to.Scheme == "file" || to.Scheme == "") && from.Scheme != "file":
		return errForeignFile
	case to.Scheme == archiveScheme && (from.Scheme != archiveScheme || from.Host != to.Host):
		return errForeignArchive
	}
	return nil
}
