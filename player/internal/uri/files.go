package uri

import (
	"net/url"
	"strings"
)

// Files resolves many references to a few files, as a talking book has them. It resolves each file once,
// since that may look at the disk. It is for one goroutine at a time.
type Files struct {
	resolver Resolver
	byName   map[string]*url.URL
}

// Files returns a Files that resolves as r does.
func (r Resolver) Files() *Files { return &Files{r, map[string]*url.URL{}} }

// Resolve is Resolver.Resolve with the fragment apart. References that spell a file alike get the same
// URL, which must not be changed.
func (f *Files) Resolve(reference string) (file *url.URL, fragment string, err error) {
	name, written, hasFragment := strings.Cut(reference, "#")
	key := reference[:min(len(name)+1, len(reference))]
	if file := f.byName[key]; file != nil {
		return file, Fragment(written), nil
	}
	u, err := f.resolver.Resolve(reference)
	if err != nil {
		return nil, "", err
	}
	file = WithoutFragment(u)
	if !hasFragment || u.Fragment != "" { // Otherwise the "#" may be part of the file's name.
		f.byName[key] = file
	}
	return file, u.Fragment, nil
}

// Fragment returns the id that a fragment, as it is written, stands for.
func Fragment(written string) string {
	if id, err := url.PathUnescape(written); err == nil {
		return id
	}
	return written
}
