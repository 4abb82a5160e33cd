package app

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"smilplay/media"
	"smilplay/media/redact"
)

// location is an address taken apart.
type location struct {
	// path is absolute, and empty unless the document is a local file.
	path     string
	fragment string
	// key is how the settings name the document: the same from any folder, and with no secret. It is empty
	// if the document cannot be remembered.
	key string
}

// locate splits an address as player.Open does: a file with exactly that name wins over any other reading.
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
		return location{} // It cannot be parsed, so a password in it could not be removed.
	}
	if i := strings.LastIndexByte(address, '#'); i >= 0 {
		return localFile(address[:i], address[i+1:])
	}
	return localFile(address, "")
}

func localFile(name, fragment string) location {
	path, _ := filepath.Abs(name) // Empty, if the working directory is gone.
	return location{path: path, fragment: fragment, key: path}
}

func locateURL(u *url.URL) location {
	switch u.Scheme {
	case "file":
		return localFile(media.Name(u), u.Fragment)
	case "http", "https":
		whole := *u
		whole.Fragment = ""
		return location{fragment: u.Fragment, key: redact.Address(whole.String())}
	}
	return location{fragment: u.Fragment}
}
