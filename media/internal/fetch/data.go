package fetch

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"errors"
	"net/url"
	"strings"
)

// getData decodes an RFC 2397 URL.
func getData(u *url.URL) (*Resource, error) {
	text := u.Opaque
	if u.ForceQuery || u.RawQuery != "" {
		text += "?" + u.RawQuery
	}
	header, payload, ok := strings.Cut(text, ",")
	if !ok {
		return nil, errors.New("a comma must come before the data")
	}
	body := unescape(payload)
	header = strings.TrimSpace(string(unescape(header)))
	if i := strings.LastIndex(header, ";"); strings.EqualFold(strings.TrimSpace(header[i+1:]), "base64") {
		header = header[:max(i, 0)]
		var err error
		body, err = decodeBase64(body)
		if err != nil {
			return nil, errors.New("the data is not valid base64")
		}
	}
	if header == "" || header[0] == ';' {
		header = "text/plain" + header
	}
	r := &Resource{URL: u, ContentType: header}
	r.setBody(body)
	return r, nil
}

// unescape decodes percent escapes, and keeps a percent sign that starts none.
func unescape(s string) []byte {
	out := make([]byte, 0, len(s))
	for i := 0; i < len(s); i++ {
		if s[i] == '%' && i+2 < len(s) {
			if more, err := hex.AppendDecode(out, []byte(s[i+1:i+3])); err == nil {
				out = more
				i += 2
				continue
			}
		}
		out = append(out, s[i])
	}
	return out
}

// decodeBase64 takes either alphabet, white space, and any padding.
func decodeBase64(text []byte) ([]byte, error) {
	clean := bytes.Map(func(r rune) rune {
		switch r {
		case ' ', '\t', '\r', '\n', '\f', '=':
			return -1
		case '-':
			return '+'
		case '_':
			return '/'
		}
		return r
	}, text)
	return base64.RawStdEncoding.AppendDecode(nil, clean)
}
