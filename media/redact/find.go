package redact

import (
	"regexp"
	"strings"
)

// part is a piece of an address that may hold a credential.
type part uint8

const (
	user  part = iota // "name:password@"
	query             // from "?" to the end of the address
)

// ends lists the characters at which each part of an address ends.
type ends struct{ user, query string }

// An address is read without parsing it, because it is the faulty ones that
// messages quote. A password may hold any character that does not end the address.
var (
	endOfReference = ends{}
	endInText      = ends{user: whitespace, query: whitespace + `"'`}
	endInMarkup    = ends{user: `"<>`, query: `"'<>`}
)

const whitespace = " \t\r\n"

// rewrite returns text with each user and query in it replaced.
func rewrite(text string, at ends, replace func(part, string) string) string {
	if !strings.ContainsAny(text, "@?") {
		return text
	}
	var out strings.Builder
	inURL := false
	for i := 0; i < len(text); {
		rest := text[i:]
		var found string
		switch {
		case strings.HasPrefix(rest, "//"):
			hasScheme := strings.HasSuffix(text[:i], ":")
			inURL = inURL || hasScheme
			out.WriteString("//")
			i += len("//")
			found = userAtStart(before(text[i:], "/"+at.user), hasScheme)
			if found != "" {
				out.WriteString(replace(user, found))
			}
		case rest[0] == '?' && (inURL || startsWithParameter(rest, at.query)):
			// In a file's name or a sentence, a question mark may be just that.
			found = before(rest, at.query)
			out.WriteString(replace(query, found))
		default:
			inURL = inURL && !strings.ContainsAny(rest[:1], whitespace+at.query)
			found = rest[:1]
			out.WriteString(found)
		}
		i += len(found)
	}
	return out.String()
}

// userAtStart returns the user and password that authority starts with, if any.
func userAtStart(authority string, hasScheme bool) string {
	if i := strings.IndexByte(authority, '?'); i >= 0 && startsWithParameter(authority[i:], "@") {
		authority = authority[:i] // The URL has no path, and any @ is in its query.
	}
	found := authority[:strings.LastIndexByte(authority, '@')+1]
	if !hasScheme && strings.Contains(found, "[") {
		return "" // It is XPath, as in //item[@id].
	}
	return found
}

// startsWithParameter reports whether query starts "?name=", with none of ends in the name.
func startsWithParameter(query, ends string) bool {
	name := before(query[len("?"):], "=?"+whitespace+ends)
	return strings.HasPrefix(query[len("?")+len(name):], "=")
}

// before returns text up to the first of chars.
func before(text, chars string) string {
	if i := strings.IndexAny(text, chars); i >= 0 {
		return text[:i]
	}
	return text
}

// credentialWords mark a name as a credential's wherever it stands.
const credentialWords = `password|passwd|token|secret|api[-_]?key|authorization`

var (
	// credentialAttribute also matches a param, as in name="token" value="…".
	credentialAttribute = regexp.MustCompile(`(?i:` + credentialWords + `)(?:["']\s+value)?\s*=\s*(?:"[^"]*|'[^']*)`)
	// The shorter words count only in a query: SMIL has accesskey and chromaKey.
	credentialParameter = regexp.MustCompile(`(?i)` + credentialWords + `|key|sig|pass|pwd|auth|credential`)
	ordinaryWords       = regexp.MustCompile(`(?i)authors?\b|design|assign|signage|signal|keyword`)
)

func isCredentialParameter(parameter string) bool {
	name, _, _ := strings.Cut(parameter, "=")
	return credentialParameter.MatchString(ordinaryWords.ReplaceAllString(name, "-"))
}
