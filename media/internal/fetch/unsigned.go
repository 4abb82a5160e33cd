package fetch

import (
	"encoding/base64"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
)

// Unsigned returns u without the query parameters that only grant access to it for a while. It returns u
// itself if there are none. In doubt a parameter stays: that costs a download, where the opposite
// mistake would show the wrong content.
func Unsigned(u *url.URL) *url.URL {
	if u.RawQuery == "" || !IsHTTP(u) {
		return u
	}
	parameters := strings.Split(u.RawQuery, "&")
	names := strings.Fields(parseQuery(parameters).signatureNames(u.Path))
	if len(names) == 0 {
		return u
	}
	unsigned := *u
	unsigned.RawQuery = strings.Join(slices.DeleteFunc(parameters, func(parameter string) bool {
		name, _, _ := strings.Cut(parameter, "=")
		return slices.Contains(names, strings.ToLower(name))
	}), "&")
	return &unsigned
}

// query has the values of parameters, as they are written, by their names in lower case.
type query map[string]string

func parseQuery(parameters []string) query {
	q := query{}
	for _, parameter := range parameters {
		name, value, _ := strings.Cut(parameter, "=")
		q[strings.ToLower(name)] = value
	}
	return q
}

// first returns the first of the names, which are separated by spaces, that has a value.
func (q query) first(names string) string {
	for name := range strings.FieldsSeq(names) {
		if q[name] != "" {
			return name
		}
	}
	return ""
}

func (q query) hasAny(names string) bool { return q.first(names) != "" }

const (
	expiryNames = "expires expire expiry expiration expires_at expiresat exp e validto valid_until"
	// signerNames say who signed, and under what terms.
	signerNames = "key-pair-id policy hash-algorithm awsaccesskeyid x-amz-security-token googleaccessid keyname urlprefix " +
		"ossaccesskeyid security-token"
	// tokenNames may hold a signature, but may also be all that names the content.
	tokenNames = "token auth_key access_token auth verify md5 st"
)

var (
	// timeValue matches a Unix time or an ISO 8601 date.
	timeValue = regexp.MustCompile(`^(\d{9,13}(\.\d+)?$|\d{4}-?\d\d-?\d\d)`)
	// timedToken matches a Unix time followed by a digest.
	timedToken = regexp.MustCompile(`^\d{10}[-_].{20}`)
)

// signatureNames returns the names, separated by spaces, of the parameters that sign a URL with this path.
func (q query) signatureNames(urlPath string) string {
	expiry := ""
	for name := range strings.FieldsSeq(expiryNames) {
		if timeValue.MatchString(q[name]) {
			expiry += " " + name
		}
	}
	token := q.first(tokenNames)
	switch {
	case q.hasAny("x-amz-signature"): // S3, version 4.
		return "x-amz-signature x-amz-algorithm x-amz-credential x-amz-date x-amz-expires x-amz-signedheaders x-amz-security-token"
	case q.hasAny("x-goog-signature"): // Google Cloud Storage, version 4.
		return "x-goog-signature x-goog-algorithm x-goog-credential x-goog-date x-goog-expires x-goog-signedheaders"
	case q.hasAny("signature") && q.hasAny(signerNames): // CloudFront, Cloud CDN, and version 2 of S3 and its like.
		return "signature expires " + signerNames
	case q.hasAny("sig") && (q.hasAny("sv") || timeValue.MatchString(q["se"])): // An Azure shared access signature.
		return "sig sv ss srt sr sp st se sip spr si sdd ses skoid sktid skt ske sks skv saoid suoid scid"
	case q.hasAny("hdnts hdnea hdntl __token__ __gda__"): // Akamai.
		return "hdnts hdnea hdntl __token__ __gda__"
	case expiry != "" && q.hasAny("signature sig sign hmac"):
		return "signature sig sign hmac" + expiry
	case token != "" && (expiry != "" || holdsExpiry(q[token])) && q.namesContent(urlPath): // As nginx's secure_link.
		return token + expiry
	}
	return ""
}

// holdsExpiry reports whether a token has its own expiry in it.
func holdsExpiry(token string) bool {
	if parts := strings.Split(token, "."); len(parts) == 3 {
		claims, err := base64.RawURLEncoding.DecodeString(parts[1]) // It may be a JSON Web Token.
		return err == nil && strings.Contains(string(claims), `"exp"`)
	}
	return timedToken.MatchString(token) || strings.Contains(token, "exp=") && strings.Contains(token, "hmac=")
}

// namesContent reports whether something other than a token says which content is meant. In
// /download?token=… nothing does.
func (q query) namesContent(urlPath string) bool {
	if q.hasAny("id file filename name path") {
		return true
	}
	name := strings.ToLower(path.Base(urlPath))
	if extension := path.Ext(name); extension != "" {
		return !slices.Contains(strings.Fields(".php .asp .aspx .ashx .jsp .cgi .pl .py .do .cfm"), extension)
	}
	return strings.ContainsAny(name, "0123456789")
}
