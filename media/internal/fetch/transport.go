package fetch

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strings"
	"time"

	"golang.org/x/net/http/httpproxy"
	"golang.org/x/net/publicsuffix"

	"smilplay/media/internal/cache"
)

// newConnections sets no limit on connections, so that a slow URL cannot use up those of its host.
func newConnections() *http.Transport {
	proxy := httpproxy.FromEnvironment().ProxyFunc()
	return &http.Transport{
		Proxy: func(r *http.Request) (*url.URL, error) {
			u, err := proxy(r.URL)
			if err != nil { // Its message may quote a password.
				return nil, errors.New("the proxy that the environment names cannot be used")
			}
			return u, nil
		},
		DialContext:         (&net.Dialer{Timeout: 10 * time.Second}).DialContext,
		TLSHandshakeTimeout: 10 * time.Second,
		IdleConnTimeout:     time.Minute,
		ForceAttemptHTTP2:   true,
		// All requests to a host share one HTTP/2 connection, so a dead one must be noticed.
		HTTP2: &http.HTTP2Config{SendPingTimeout: 10 * time.Second, PingTimeout: 10 * time.Second},
	}
}

// newHTTPClient stacks the rules that hold for every request, and for each redirect on its way.
func newHTTPClient(connections http.RoundTripper, store *cache.Store) *http.Client {
	jar, _ := cookiejar.New(&cookiejar.Options{PublicSuffixList: publicsuffix.List}) // It never fails.
	var transport http.RoundTripper = cookieTransport{next: connections, jar: jar}
	transport = &digestTransport{next: transport, sessions: map[string]digestSession{}}
	transport = retryAfterTransport{next: transport, waits: cache.NewNotes[int](store, "waits")}
	return &http.Client{Transport: queryTransport{next: transport}, CheckRedirect: checkRedirect}
}

// queryTransport encodes the query, which net/http sends as it is written.
type queryTransport struct{ next http.RoundTripper }

func (t queryTransport) RoundTrip(req *http.Request) (*http.Response, error) {
	req = req.Clone(req.Context())
	req.URL.RawQuery = encodeQuery(req.URL.RawQuery)
	return t.next.RoundTrip(req)
}

// encodeQuery percent-encodes the bytes that a query may not hold (RFC 3986 §3.4). Escapes stay as they
// are, since a signature may cover them. So do square brackets, which browsers send and servers expect.
func encodeQuery(query string) string {
	const hexDigits = "0123456789abcdefABCDEF"
	var encoded strings.Builder
	for i := range len(query) {
		b := query[i]
		isEscape := b == '%' && i+2 < len(query) && strings.Trim(query[i+1:i+3], hexDigits) == ""
		if b <= ' ' || b > '~' || !isEscape && strings.IndexByte("\"#%<>\\^`{|}", b) >= 0 {
			fmt.Fprintf(&encoded, "%%%02X", b)
		} else {
			encoded.WriteByte(b)
		}
	}
	return encoded.String()
}

// cookieTransport does the work of http.Client.Jar, but also for a cookie that comes with a challenge.
type cookieTransport struct {
	next http.RoundTripper
	jar  http.CookieJar
}

func (t cookieTransport) RoundTrip(req *http.Request) (*http.Response, error) {
	req = req.Clone(req.Context())
	for _, cookie := range t.jar.Cookies(req.URL) {
		req.AddCookie(cookie)
	}
	resp, err := t.next.RoundTrip(req)
	if err == nil {
		t.jar.SetCookies(req.URL, resp.Cookies())
	}
	return resp, err
}
