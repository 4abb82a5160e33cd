package main

import (
	"cmp"
	"slices"
	"strings"
)

// localeLanguages returns the user's languages, best first, from the variables that gettext reads.
// Each regional tag is followed by its bare language: a preference for fr-CA alone would not match
// a document's "fr".
func localeLanguages(getenv func(string) string) []string {
	locale := localeTag(cmp.Or(getenv("LC_ALL"), getenv("LC_MESSAGES"), getenv("LANG")))
	if locale == "" {
		return []string{"en"}
	}
	var languages []string
	for _, name := range append(strings.Split(getenv("LANGUAGE"), ":"), locale) {
		tag := localeTag(name)
		bare, _, _ := strings.Cut(tag, "-")
		for _, language := range []string{tag, bare} {
			if language != "" && !slices.Contains(languages, language) {
				languages = append(languages, language)
			}
		}
	}
	return languages
}

// localeTag turns a name like fr_CA.UTF-8@euro into fr-CA. It is empty for a locale with no language.
func localeTag(name string) string {
	if end := strings.IndexAny(name, ".@"); end >= 0 {
		name = name[:end]
	}
	tag := strings.ReplaceAll(name, "_", "-")
	if tag == "C" || tag == "POSIX" || !isLanguageTag(tag) {
		return ""
	}
	return tag
}
