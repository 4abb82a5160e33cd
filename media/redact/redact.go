// Package redact keeps credentials out of what is shown, logged or stored.
//
// A credential is a URL's user and password, or a value whose name says that it is
// one, such as a token or a signature. Since a name can mislead, a message shows no
// query at all. Only an address that must still tell what it points at keeps the
// other parameters.
package redact

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// Name returns a URL or a relative reference as a message may show it: with no user
// or password, and with "…" for its query or for the content of a data URL.
func Name(reference string) string {
	if isData(reference) {
		return "data:…"
	}
	return rewrite(reference, endOfReference, elide)
}

// Text is Name for each address in a sentence or a log.
func Text(text string) string { return rewrite(text, endInText, elide) }

// Address returns a URL or a relative reference without its credentials, and
// otherwise as it is.
func Address(reference string) string {
	if isData(reference) {
		return reference
	}
	return rewrite(reference, endOfReference, func(p part, text string) string {
		if p == user {
			return ""
		}
		query, fragment, hasFragment := strings.Cut(text[len("?"):], "#")
		parameters := slices.DeleteFunc(strings.Split(query, "&"), isCredentialParameter)
		kept := ""
		if len(parameters) > 0 {
			kept = "?" + strings.Join(parameters, "&")
		}
		if hasFragment {
			kept += "#" + fragment
		}
		return kept
	})
}

// Markup puts an asterisk for each character of XML source that Name would hide, and
// of each attribute or param that is a credential. The others keep their columns.
func Markup(text string) string {
	text = rewrite(text, endInMarkup, func(p part, text string) string {
		if p == user {
			return asterisks(strings.TrimSuffix(text, "@")) + "@"
		}
		return "?" + asterisks(text[len("?"):])
	})
	if !strings.Contains(text, "=") {
		return text
	}
	return credentialAttribute.ReplaceAllStringFunc(text, func(attribute string) string {
		value := strings.IndexByte(attribute, '=')
		value += strings.IndexAny(attribute[value:], `"'`) + 1
		return attribute[:value] + asterisks(attribute[value:])
	})
}

func isData(reference string) bool { return strings.HasPrefix(reference, "data:") }

func elide(p part, text string) string {
	switch {
	case p == user:
		return ""
	case text == "?":
		return text
	}
	return "?…"
}

func asterisks(text string) string { return strings.Repeat("*", utf8.RuneCountInString(text)) }
