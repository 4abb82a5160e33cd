package fetch

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// missingError is fs.ErrNotExist in other words.
type missingError string

func (e missingError) Error() string      { return string(e) }
func (missingError) Is(target error) bool { return target == fs.ErrNotExist }

// Find returns the path of a local file, however u spells it.
func Find(u *url.URL) (path string, found bool) {
	path, _, err := locate(u)
	return path, err == nil
}

func getFile(u *url.URL) (*Resource, error) {
	path, note, err := locate(u)
	if err != nil {
		return nil, err
	}
	r, err := readFile(path)
	if err != nil {
		return nil, err
	}
	r.URL, r.Note = fileURL(path), note
	return r, nil
}

func readFile(path string) (*Resource, error) {
	r := &Resource{Path: path}
	r.open = func(context.Context) (io.ReadSeekCloser, error) {
		f, _, err := openFile(path)
		if err != nil {
			return nil, err
		}
		return f, nil
	}
	f, size, err := openFile(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	r.Size, r.version.Size = size, size
	if info, err := f.Stat(); err == nil {
		r.version.Modified = info.ModTime().UTC().String()
	}
	if r.Head, err = io.ReadAll(io.LimitReader(f, headSize)); err != nil {
		return nil, fileError(err)
	}
	return r, nil
}

// openFile refuses pipes and devices, which can block or go on for ever.
func openFile(path string) (*os.File, int64, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, 0, fileError(err)
	case info.IsDir():
		return nil, 0, errors.New("this is a folder, not a file")
	case !info.Mode().IsRegular():
		return nil, 0, errors.New("not an ordinary file")
	}
	f, err := os.Open(path)
	return f, info.Size(), fileError(err)
}

func fileError(err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return missingError("no such file")
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

// locate returns the absolute path of the file that u means, and a note if u
// does not spell it exactly.
func locate(u *url.URL) (path, note string, err error) {
	if path, err = filepath.Abs(localPath(u, u.Path)); err != nil {
		return "", "", err
	}
	if _, err = os.Stat(path); err == nil {
		return path, "", nil
	}
	if id, ok := strings.CutPrefix(filepath.Base(path), "cid:"); ok {
		path, err = messagePart(filepath.Dir(path), id)
		return path, "", err
	}
	if folder, foreign, ok := cutWindowsPath(path); ok {
		return besideDocument(folder, foreign)
	}
	if found, ok := respell(filepath.Clean(strings.ReplaceAll(path, `\`, "/"))); ok {
		return found, fmt.Sprintf("found only as %q: %s", found, difference(path, found)), nil
	}
	// The author may have meant a percent or question mark as itself.
	literals := []string{u.EscapedPath(), u.Path + "?" + u.RawQuery}
	for _, literal := range literals {
		if found, ok := respell(filepath.Clean(localPath(u, literal))); ok {
			return found, fmt.Sprintf("found only as %q: in a URL, write %% as %%25 and ? as %%3F", found), nil
		}
	}
	return "", "", fileError(err)
}

// respell finds path, letting each name differ in case and Unicode form.
func respell(path string) (string, bool) {
	if _, err := os.Stat(path); err == nil {
		return path, true
	}
	parent := filepath.Dir(path)
	if parent == path {
		return "", false
	}
	parent, ok := respell(parent)
	if !ok {
		return "", false
	}
	name := filepath.Base(path)
	if _, err := os.Stat(filepath.Join(parent, name)); err == nil {
		return filepath.Join(parent, name), true
	}
	entries, _ := os.ReadDir(parent) // A folder that cannot be listed has no match.
	name = composed(name)
	found := ""
	for _, entry := range entries {
		other := composed(entry.Name())
		if other == name || found == "" && strings.EqualFold(other, name) {
			found = filepath.Join(parent, entry.Name())
		}
	}
	return found, found != ""
}

// composed returns a name in one Unicode form. Old tools and archives spell
// names in Windows-1252.
func composed(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.Windows1252.NewDecoder().String(name) // It reads any byte.
	}
	return norm.NFC.String(name)
}

func difference(asked, found string) string {
	slashed := filepath.Clean(strings.ReplaceAll(asked, `\`, "/"))
	switch {
	case slashed == found:
		return "a URL separates folders with /, not with a backslash"
	case norm.NFC.String(slashed) == norm.NFC.String(found):
		return "its accents are in another Unicode form"
	case composed(slashed) == composed(found):
		return "its accents are in another encoding"
	}
	return "the letter case differs"
}

// localPath turns path, a form of u's, into this system's notation.
func localPath(u *url.URL, path string) string {
	if u.Opaque != "" {
		path = string(unescape(u.Opaque))
	}
	if u.Host != "" && !strings.EqualFold(u.Host, "localhost") {
		if filepath.VolumeName(u.Host) == u.Host {
			return filepath.FromSlash(u.Host + path)
		}
		path = "//" + u.Host + path
	}
	if runtime.GOOS == "windows" && len(path) > 2 && path[0] == '/' && path[2] == ':' {
		path = path[1:]
	}
	return filepath.FromSlash(path)
}

func fileURL(path string) *url.URL {
	path = filepath.ToSlash(path)
	if !strings.HasPrefix(path, "/") {
		path = "/" + path
	}
	return &url.URL{Scheme: "file", Path: path}
}
