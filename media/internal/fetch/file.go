package fetch

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// missingError matches fs.ErrNotExist, and has its own message.
type missingError string

func (e missingError) Error() string      { return string(e) }
func (missingError) Is(target error) bool { return target == fs.ErrNotExist }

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
	r.Head, err = io.ReadAll(io.LimitReader(f, headSize))
	if err != nil {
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
