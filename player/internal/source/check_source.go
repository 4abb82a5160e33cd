package source

import (
	"context"
	"net/url"
	"path/filepath"

	"smilplay/player/internal/smil/xmltree"
)

// Text reads again the file that a Problem calls name, and returns it decoded, or
// "" if it is not to be had. The presentation was opened from home, called homeName.
func (c *Catalog) Text(ctx context.Context, name string, home *url.URL, homeName string) string {
	u := withoutFragment(home)
	if name != homeName {
		if u = c.addressOf(name, u); u == nil {
			return ""
		}
	}
	file, err := c.Library.Read(ctx, u)
	if err != nil {
		return ""
	}
	return xmltree.Text(file.Data, file.Charset)
}

// addressOf undoes NameOf for a file that was reached from home.
func (c *Catalog) addressOf(name string, home *url.URL) *url.URL {
	if u, _, err := Locate(name); err == nil && u.Scheme == "file" && home.Scheme == "file" && exists(pathOf(u)) {
		return u
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, doc := range c.byURL {
		if doc.Name == name {
			return doc.home
		}
	}
	if doc := c.byURL[home.String()]; doc != nil {
		home = doc.URL // a book's files lie around its package file
	}
	steps, err := filepath.Rel(filepath.Dir(NameOf(home)), name)
	if u := home.ResolveReference(&url.URL{Path: filepath.ToSlash(steps)}); err == nil && NameOf(u) == name {
		return u
	}
	return nil
}
