package fetch

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// Find returns the path of a local file, however u spells it.
func Find(u *url.URL) (path string, found bool) {
	path, _, err := locate(u)
	return path, err == nil
}

// locate returns the absolute path of the file that u means, and a note if u
// does not spell it exactly.
func locate(u *url.URL) (path, note string, err error) {
	path, err = filepath.Abs(localPath(u, u.Path))
	if err != nil {
		return "", "", err
	}
	_, err = os.Stat(path)
	if err == nil {
		return path, "", nil
	}
	if id, ok := strings.CutPrefix(filepath.Base(path), "cid:"); ok {
		path, err = findMessagePart(filepath.Dir(path), id)
		return path, "", err
	}
	if folder, foreign, ok := cutWindowsPath(path); ok {
		return findBesideDocument(folder, foreign)
	}
	if found, ok := findIgnoringCase(filepath.Clean(strings.ReplaceAll(path, `\`, "/"))); ok {
		return found, fmt.Sprintf("found only as %q: %s", found, describeDifference(path, found)), nil
	}
	// The author may have meant a percent or question mark as itself.
	literals := []string{u.EscapedPath(), u.Path + "?" + u.RawQuery}
	for _, literal := range literals {
		if found, ok := findIgnoringCase(filepath.Clean(localPath(u, literal))); ok {
			return found, fmt.Sprintf("found only as %q: in a URL, write %% as %%25 and ? as %%3F", found), nil
		}
	}
	return "", "", fileError(err)
}

// findIgnoringCase finds path, letting each name differ in case and Unicode form.
func findIgnoringCase(path string) (string, bool) {
	if _, err := os.Stat(path); err == nil {
		return path, true
	}
	parent := filepath.Dir(path)
	if parent == path {
		return "", false
	}
	parent, ok := findIgnoringCase(parent)
	if !ok {
		return "", false
	}
	name := filepath.Base(path)
	if _, err := os.Stat(filepath.Join(parent, name)); err == nil {
		return filepath.Join(parent, name), true
	}
	entries, _ := os.ReadDir(parent) // A folder that cannot be listed has no match.
	name = normalizeName(name)
	found := ""
	for _, entry := range entries {
		other := normalizeName(entry.Name())
		if other == name || found == "" && strings.EqualFold(other, name) {
			found = filepath.Join(parent, entry.Name())
		}
	}
	return found, found != ""
}

// normalizeName returns a name in one Unicode form. Old tools and archives spell
// names in Windows-1252.
func normalizeName(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.Windows1252.NewDecoder().String(name) // It reads any byte.
	}
	return norm.NFC.String(name)
}

func describeDifference(asked, found string) string {
	slashed := filepath.Clean(strings.ReplaceAll(asked, `\`, "/"))
	switch {
	case slashed == found:
		return "a URL separates folders with /, not with a backslash"
	case norm.NFC.String(slashed) == norm.NFC.String(found):
		return "its accents are in another Unicode form"
	case normalizeName(slashed) == normalizeName(found):
		return "its accents are in another encoding"
	}
	return "the letter case differs"
}
