package fetch

import (
	"crypto/md5"
	"crypto/sha256"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"
)

// digestServer takes me:secret, and echoes the body. A nonce goes stale after one use.
func digestServer(algorithm, qop string) http.HandlerFunc {
	hash := func(fields ...string) string {
		if strings.HasPrefix(algorithm, "SHA-256") {
			return fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(fields, ":"))))
		}
		return fmt.Sprintf("%x", md5.Sum([]byte(strings.Join(fields, ":"))))
	}
	nonce := 0
	return func(w http.ResponseWriter, r *http.Request) {
		p := map[string]string{}
		for _, m := range regexp.MustCompile(`(\w+)=(?:"([^"]*)"|([^,]*))`).FindAllStringSubmatch(r.Header.Get("Authorization"), -1) {
			p[m[1]] = m[2] + m[3]
		}
		a1, a2 := hash("me", "a, b", "secret"), hash(r.Method, r.URL.RequestURI())
		if strings.HasSuffix(algorithm, "-sess") {
			a1 = hash(a1, p["nonce"], p["cnonce"])
		}
		want := hash(a1, p["nonce"], a2)
		if qop != "" {
			want = hash(a1, p["nonce"], p["nc"], p["cnonce"], "auth", a2)
		}
		var body []byte
		if r.Body != nil {
			body, _ = io.ReadAll(r.Body)
		}
		right := p["response"] == want && p["algorithm"] == algorithm
		if right && p["nonce"] == fmt.Sprint(nonce) {
			nonce++
			_, _ = w.Write(body)
			return
		}
		w.Header().Set("Www-Authenticate", fmt.Sprintf(
			`Basic realm="x", Digest realm="x", nonce="x", algorithm=Other, Digest realm="a, b", nonce="%d", algorithm=%s, stale=%v%s, Bearer`,
			nonce, algorithm, right, qop))
		w.WriteHeader(http.StatusUnauthorized)
	}
}

func TestDigest(t *testing.T) {
	for _, algorithm := range []string{"MD5", "MD5-sess", "SHA-256", "SHA-256-sess"} {
		for _, qop := range []string{"", `, qop="auth"`, `, qop="auth-int, auth"`} {
			c, u := clientOf(t, "", digestServer(algorithm, qop)), parse(t, "http://me:secret@a.test/a?b=c d")
			if _, err := c.Get(t.Context(), u); err != nil {
				t.Errorf("%s%s: %v", algorithm, qop, err)
			}
			if r, err := c.Submit(t.Context(), u, u, http.MethodPost, "<a/>"); err != nil || string(r.Head) != "<a/>" {
				t.Errorf("%s%s: a submission gave %+v, %v", algorithm, qop, r, err)
			}
			if _, err := get(t, c, "http://me:wrong@a.test/a"); !isClientError(err) {
				t.Errorf("%s%s: a wrong password gave %v", algorithm, qop, err)
			}
		}
	}
}

func TestAnotherHostsChallengeIsNotAnswered(t *testing.T) {
	other := digestServer("MD5", "")
	c := clientOf(t, "", func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Host == "a.test" {
			http.Redirect(w, r, "http://b.test/", http.StatusFound)
			return
		}
		if got := r.Header.Get("Authorization"); got != "" {
			t.Errorf("it was sent %s", got)
		}
		other(w, r)
	})
	if _, err := get(t, c, "http://me:secret@a.test/"); !isClientError(err) {
		t.Errorf("got %v", err)
	}
}
