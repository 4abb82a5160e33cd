package check

import (
	"context"
	"net/url"
	"path/filepath"

	"smilplay/player/internal/smil/xmltree"
	"smilplay/player/internal/source"
	"smilplay/player/internal/uri"
)

// Text reads again the file that a problem calls name, and returns it decoded, or "" if
// it is not to be had. The presentation was opened from main, which problems call mainName.
func Text(ctx context.Context, catalog *source.Catalog, name string, main *url.URL, mainName string) string {
	u := uri.WithoutFragment(main)
	if name != mainName {
		u = urlOf(catalog, name, u)
	}
	if u == nil {
		return ""
	}
	file, err := catalog.Library.Read(ctx, u)
	if err != nil {
		return ""
	}
	return xmltree.Text(file.Data, file.Charset)
}

// urlOf undoes uri.Name for a file that was reached from main.
func urlOf(catalog *source.Catalog, name string, main *url.URL) *url.URL {
	if u, _, err := uri.Locate(name); err == nil && u.Scheme == "file" && main.Scheme == "file" && uri.Exists(uri.Path(u)) {
		return u
	}
	for _, doc := range catalog.Documents() {
		if doc.Name == name {
			return doc.Requested
		}
	}
	if doc := catalog.Loaded(main); doc != nil {
		main = doc.URL // A book's files lie around its package file.
	}
	steps, err := filepath.Rel(filepath.Dir(uri.Name(main)), name)
	if u := main.ResolveReference(&url.URL{Path: filepath.ToSlash(steps)}); err == nil && uri.Name(u) == name {
		return u
	}
	return nil
}
