package fetch

import (
	"crypto/md5" //nolint:gosec // The server chooses the algorithm.
	"crypto/rand"
	"crypto/sha256"
	"crypto/sha512"
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"sync"

	"github.com/icholy/digest"
)

// maxChallenges bounds how many challenges one request answers.
const maxChallenges = 3

// digestTransport answers Digest challenges (RFC 7616) with the user and password of the request's own
// URL. A server that has sent one gets no more Basic credentials until it stops offering Digest.
type digestTransport struct {
	next http.RoundTripper

	mu       sync.Mutex
	sessions map[string]digestSession // by origin and user
}

// digestSession is a challenge, and how often it has been answered. The zero value stands for Basic.
type digestSession struct {
	challenge   *digest.Challenge
	clientNonce string
	count       int
}

func (t *digestTransport) RoundTrip(req *http.Request) (*http.Response, error) {
	if req.URL.User == nil {
		return t.next.RoundTrip(req)
	}
	key := req.URL.Scheme + "://" + req.URL.User.Username() + "@" + req.URL.Host
	session := t.resume(key)
	for answered := 0; ; answered++ {
		resp, err := t.send(req, session)
		if err != nil || resp.StatusCode != http.StatusUnauthorized {
			return resp, err
		}
		challenge := findChallenge(resp.Header)
		// Once a fresh challenge has been answered, only a stale nonce is worth another try.
		refused := answered > 0 && (challenge == nil || !challenge.Stale)
		if refused || answered == maxChallenges || challenge == nil && session.challenge == nil {
			return resp, nil
		}
		resp.Body.Close()
		session = t.begin(key, challenge)
	}
}

func (t *digestTransport) resume(key string) digestSession {
	t.mu.Lock()
	defer t.mu.Unlock()
	session := t.sessions[key]
	session.count++
	t.sessions[key] = session
	return session
}

func (t *digestTransport) begin(key string, challenge *digest.Challenge) digestSession {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.sessions[key] = digestSession{challenge: challenge, clientNonce: rand.Text(), count: 1}
	return t.sessions[key]
}

func (t *digestTransport) send(req *http.Request, session digestSession) (*http.Response, error) {
	req = req.Clone(req.Context())
	if req.GetBody != nil {
		body, err := req.GetBody()
		if err != nil {
			return nil, err
		}
		req.Body = body
	}
	if session.challenge != nil {
		authorization, err := session.answer(req)
		if err != nil {
			return nil, err
		}
		req.Header.Set("Authorization", authorization)
	}
	return t.next.RoundTrip(req)
}

func (s digestSession) answer(req *http.Request) (string, error) {
	password, _ := req.URL.User.Password()
	options := digest.Options{
		Method: req.Method, URI: req.URL.RequestURI(), GetBody: req.GetBody, Count: s.count,
		Username: req.URL.User.Username(), Password: password, Cnonce: s.clientNonce,
	}
	plain, isSession := withoutSession(s.challenge)
	if isSession { // The library lacks the session variants, which differ only in A1.
		secret := hashFields(plain.Algorithm, options.Username, plain.Realm, password)
		options.A1 = hashFields(plain.Algorithm, secret, plain.Nonce, s.clientNonce)
	}
	credentials, err := digest.Digest(plain, options)
	if err != nil {
		return "", err
	}
	credentials.Algorithm = s.challenge.Algorithm
	if isSession && credentials.QOP == "" { // The library names the client's nonce only beside a qop.
		return fmt.Sprintf("%s, cnonce=%q", credentials, s.clientNonce), nil
	}
	return credentials.String(), nil
}

// withoutSession returns c with any "-sess" taken off its algorithm.
func withoutSession(c *digest.Challenge) (plain *digest.Challenge, isSession bool) {
	copied := *c
	copied.Algorithm, isSession = strings.CutSuffix(strings.ToUpper(c.Algorithm), "-SESS")
	return &copied, isSession
}

func hashFields(algorithm string, fields ...string) string {
	data := []byte(strings.Join(fields, ":"))
	switch algorithm {
	case "SHA-256":
		return fmt.Sprintf("%x", sha256.Sum256(data))
	case "SHA-512-256":
		return fmt.Sprintf("%x", sha512.Sum512_256(data))
	}
	return fmt.Sprintf("%x", md5.Sum(data)) //nolint:gosec // The server chooses the algorithm.
}

// digestChallenge matches one challenge in a header that may list several, of any scheme.
var digestChallenge = regexp.MustCompile(`(?i)(?:^|,)\s*(digest (?:[\s,]*[\w-]+\s*=\s*(?:"(?:[^"\\]|\\.)*"|[^\s,]*))+)`)

// findChallenge returns the first Digest challenge that can be answered, which is the one that the server
// prefers, or nil.
func findChallenge(header http.Header) *digest.Challenge {
	for _, match := range digestChallenge.FindAllStringSubmatch(strings.Join(header.Values("Www-Authenticate"), ","), -1) {
		challenge, err := digest.ParseChallenge(match[1])
		if err != nil {
			continue
		}
		challenge.QOP = strings.Fields(strings.Join(challenge.QOP, " "))
		if plain, _ := withoutSession(challenge); digest.CanDigest(plain) {
			return challenge
		}
	}
	return nil
}
