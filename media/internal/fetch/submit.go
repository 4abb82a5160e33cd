package fetch

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

// MaxReply is the most that is read of the answer to a submission.
const MaxReply = 4 << 20

var errForeignOrigin = errors.New("a document may submit only to its own server, or its own folder")

// Submit sends payload for the document at from, as a query for GET and else as
// XML, and returns the answer. It never leaves the document's origin.
func (c *Client) Submit(ctx context.Context, from, to *url.URL, method, payload string) (*Resource, error) {
	switch {
	case from.Scheme == "file" && to.Scheme == "file":
		return submitFile(localPath(from, from.Path), localPath(to, to.Path), method, payload)
	case !sameOrigin(from, to):
		return nil, errForeignOrigin
	case c.offline:
		return nil, ErrOffline
	}
	return c.submitHTTP(ctx, *to, method, payload)
}

func sameOrigin(a, b *url.URL) bool {
	usual := map[string]string{"http": "80", "https": "443"}[a.Scheme]
	return usual != "" && a.Scheme == b.Scheme && strings.EqualFold(a.Hostname(), b.Hostname()) &&
		cmp.Or(a.Port(), usual) == cmp.Or(b.Port(), usual)
}

func (c *Client) submitHTTP(ctx context.Context, to url.URL, method, payload string) (*Resource, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, c.silenceTimeout, errTimeout)
	defer cancel()
	if method == http.MethodGet {
		to.RawQuery, payload = strings.Trim(to.RawQuery+"&"+payload, "&"), ""
	}
	req, err := http.NewRequestWithContext(ctx, method, to.String(), strings.NewReader(payload))
	if err != nil {
		return nil, networkError(ctx, err)
	}
	req.Header.Set("User-Agent", "smilplay")
	if payload != "" {
		req.Header.Set("Content-Type", "application/xml; charset=utf-8")
	}
	client := *c.http
	client.CheckRedirect = func(next *http.Request, via []*http.Request) error {
		if !sameOrigin(&to, next.URL) {
			return errForeignOrigin
		}
		return checkRedirect(next, via)
	}
	resp, err := client.Do(req)
	if err != nil {
		return nil, networkError(ctx, err)
	}
	defer resp.Body.Close()
	if resp.StatusCode/100 != 2 {
		return nil, errors.New(describeStatus(resp.StatusCode))
	}
	body, err := io.ReadAll(io.LimitReader(resp.Body, MaxReply+1))
	if err != nil {
		return nil, networkError(ctx, err)
	}
	r := &Resource{URL: resp.Request.URL, ContentType: resp.Header.Get("Content-Type")}
	r.setBody(body)
	return r, nil
}

func submitFile(document, path, method, payload string) (*Resource, error) {
	folder := filepath.Dir(document)
	name, err := filepath.Rel(folder, path)
	if err != nil || !filepath.IsLocal(name) {
		return nil, errForeignOrigin
	}
	root, err := os.OpenRoot(folder) // A root keeps symbolic links from leading out of the folder.
	if err != nil {
		return nil, fileError(err)
	}
	defer root.Close()
	if _, err := root.Stat(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fileError(err)
	}
	switch method {
	case http.MethodGet:
		return getFile(fileURL(path))
	case http.MethodPut:
		if err := checkReplaceable(path); err != nil {
			return nil, err
		}
		return &Resource{URL: fileURL(path)}, replaceFile(root, name, payload)
	}
	return nil, errors.New("a file takes only get and put")
}

// checkReplaceable refuses to overwrite a file that does not look like saved state.
func checkReplaceable(path string) error {
	if !strings.EqualFold(filepath.Ext(path), ".xml") {
		return errors.New("state is saved only to a file whose name ends in .xml")
	}
	if old, err := getFile(fileURL(path)); err == nil && bytes.Contains(old.Head, []byte("<smil")) {
		return errors.New("the file is a presentation, and is not overwritten")
	}
	return nil
}

// replaceFile leaves the old content whole if the new cannot be written.
func replaceFile(root *os.Root, name, content string) error {
	temporary := name + "." + rand.Text()
	err := root.WriteFile(temporary, []byte(content), 0o600)
	if err == nil {
		err = root.Rename(temporary, name)
	}
	if err != nil {
		_ = root.Remove(temporary) // It may never have been made.
	}
	return fileError(err)
}
