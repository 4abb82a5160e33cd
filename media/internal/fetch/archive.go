package fetch

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"path"
	"slices"
	"strings"
)

// archiveScheme is that of the files in a zip archive. The host is the archive's
// own URL in hexadecimal, so no relative reference can lead out of it.
const archiveScheme = "epub"

// maxInflated bounds a compressed entry, which is read into memory.
const maxInflated = 256 << 20

// Inside returns the URL of the top folder of the zip archive at u.
func Inside(u *url.URL) *url.URL {
	return &url.URL{Scheme: archiveScheme, Host: hex.EncodeToString([]byte(u.String())), Path: "/"}
}

func archiveOf(u *url.URL) (*url.URL, error) {
	address, err := hex.DecodeString(u.Host)
	if err != nil {
		return nil, errors.New("this names no archive")
	}
	archive, err := url.Parse(string(address))
	if err != nil || archive.Scheme == archiveScheme {
		return nil, errors.New("this names no archive")
	}
	return archive, nil
}

func (c *Client) getFromArchive(ctx context.Context, u *url.URL) (*Resource, error) {
	address, err := archiveOf(u)
	if err != nil {
		return nil, err
	}
	archive, err := c.Get(ctx, address)
	if err != nil {
		return nil, err
	}
	entry, start, err := findEntry(ctx, archive, strings.TrimPrefix(path.Clean(u.Path), "/"))
	if err != nil {
		return nil, err
	}
	r := &Resource{URL: u, Size: int64(entry.UncompressedSize64)}
	r.open = func(ctx context.Context) (io.ReadSeekCloser, error) {
		return openEntry(ctx, archive, entry, start, r.Size)
	}
	in, err := openEntry(ctx, archive, entry, start, min(r.Size, headSize))
	if err != nil {
		return nil, err
	}
	defer in.Close()
	r.Head, err = io.ReadAll(io.LimitReader(in, headSize))
	return r, err
}

// findEntry returns an entry's header, and where its data starts.
func findEntry(ctx context.Context, archive *Resource, name string) (zip.FileHeader, int64, error) {
	in, err := archive.Open(ctx)
	if err != nil {
		return zip.FileHeader{}, 0, err
	}
	defer in.Close()
	index, err := zip.NewReader(seekingReader{in}, archive.Size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return zip.FileHeader{}, 0, fmt.Errorf("the archive is damaged: %w", err)
	}
	i := slices.IndexFunc(index.File, func(f *zip.File) bool { return f.Name == name })
	if i < 0 {
		i = slices.IndexFunc(index.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, name) })
	}
	if i < 0 {
		return zip.FileHeader{}, 0, fmt.Errorf("%w in the archive", fs.ErrNotExist)
	}
	start, err := index.File[i].DataOffset()
	return index.File[i].FileHeader, start, err
}

// openEntry inflates no more than the first wanted bytes of a compressed entry.
func openEntry(ctx context.Context, archive *Resource, entry zip.FileHeader, start, wanted int64) (io.ReadSeekCloser, error) {
	switch {
	case entry.Method != zip.Store && entry.Method != zip.Deflate:
		return nil, zip.ErrAlgorithm
	case entry.Method == zip.Deflate && entry.UncompressedSize64 > maxInflated || entry.UncompressedSize64 > 1<<62:
		return nil, tooLarge(maxInflated)
	}
	in, err := archive.Open(ctx)
	if err != nil {
		return nil, err
	}
	stored := io.NewSectionReader(seekingReader{in}, start, int64(entry.CompressedSize64))
	if entry.Method == zip.Store {
		return struct {
			io.ReadSeeker
			io.Closer
		}{stored, in}, nil
	}
	defer in.Close()
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(stored), wanted))
	if err != nil {
		return nil, fmt.Errorf("the archive is damaged: %w", err)
	}
	return memoryReader{bytes.NewReader(data)}, nil
}

// seekingReader is an io.ReaderAt for one goroutine.
type seekingReader struct{ io.ReadSeeker }

func (r seekingReader) ReadAt(p []byte, offset int64) (int, error) {
	if _, err := r.Seek(offset, io.SeekStart); err != nil {
		return 0, err
	}
	n, err := io.ReadFull(r.ReadSeeker, p)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = io.EOF
	}
	return n, err
}
