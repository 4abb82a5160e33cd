package main

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

// address turns a FILE argument into an address for the player. A '#' starts a fragment unless it
// is part of the name of a file that exists; such a file is given as a URL, where the two differ.
func address(file string) string {
	path, fragment := file, ""
	if i := strings.LastIndexByte(file, '#'); i >= 0 && !exists(file) {
		path, fragment = file[:i], file[i+1:]
	}
	if !strings.Contains(path, "#") || !exists(path) {
		return file
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return file
	}
	// A Windows path needs a slash before its drive.
	slashed := "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")
	return (&url.URL{Scheme: "file", Path: slashed, Fragment: fragment}).String()
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
