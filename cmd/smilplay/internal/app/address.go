package app

import (
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"smilplay/media"
)

// location is an address taken apart.
type location struct {
	// path is absolute, and empty unless the document is a local file.
	path     string
	fragment string
	// stored is how the settings name the document: the same from any folder, and
	// with no secret. It is empty for one that cannot be kept.
	stored string
}

// locate reads an address as player.Open does: a file of that very name comes first.
func locate(address string) location {
	if address == "" {
		return location{}
	}
	if _, err := os.Stat(address); err == nil {
		return localFile(address, "")
	}
	// One letter before the colon is a Windows drive.
	if u, err := url.Parse(address); err == nil && len(u.Scheme) > 1 {
		return locateURL(u)
	} else if strings.Contains(address, "://") {
		return location{} // There is no telling where its password is.
	}
	if i := strings.LastIndexByte(address, '#'); i >= 0 {
		return localFile(address[:i], address[i+1:])
	}
	return localFile(address, "")
}

func localFile(name, fragment string) location {
	path, _ := filepath.Abs(name) // Empty, if the working directory is gone.
	return location{path: path, fragment: fragment, stored: path}
}

func locateURL(u *url.URL) location {
	switch u.Scheme {
	case "file":
		return localFile(media.Name(u), u.Fragment)
	case "http", "https":
		query := strings.Join(slices.DeleteFunc(strings.Split(u.RawQuery, "&"), isSecret), "&")
		public := url.URL{Scheme: u.Scheme, Host: u.Host, Path: u.Path, RawPath: u.RawPath, RawQuery: query}
		return location{fragment: u.Fragment, stored: public.String()}
	}
	return location{fragment: u.Fragment}
}

// isSecret guesses from its name whether a query's NAME=VALUE is a credential.
func isSecret(parameter string) bool {
	name, _, _ := strings.Cut(strings.ToLower(parameter), "=")
	return name == "sig" || name == "auth" || strings.HasSuffix(name, "key") ||
		slices.ContainsFunc([]string{"pass", "pwd", "token", "secret", "signature", "credential", "authorization"},
			func(word string) bool { return strings.Contains(name, word) })
}
