package smil

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// secret matches, as one of its groups, a URL's user and password, a query, or
// the value of an attribute or a param that is named like a credential.
var secret = regexp.MustCompile(`//([^/"<>\[]+)@|\?([^\s"'<>?=]*=[^"'<>]*)|` +
	`(?i:password|passwd|token|secret|api[-_]?key|authorization)(?:["']\s+value)?\s*=\s*(?:"([^"]*)|'([^']*))`)

// MaskSecrets puts an asterisk for each character of text that may be a
// credential, so that the others keep their columns.
func MaskSecrets(text string) string {
	if !strings.ContainsAny(text, "@=") {
		return text
	}
	var masked strings.Builder
	done := 0
	for _, match := range secret.FindAllStringSubmatchIndex(text, -1) {
		for i := 2; i < len(match); i += 2 {
			if from, to := match[i], match[i+1]; from >= 0 {
				masked.WriteString(text[done:from])
				masked.WriteString(strings.Repeat("*", utf8.RuneCountInString(text[from:to])))
				done = to
			}
		}
	}
	return masked.String() + text[done:]
}
