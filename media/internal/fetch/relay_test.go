package fetch

import (
	"io"
	"net/http"
	"path"
	"runtime"
	"strings"
	"testing"

	"smilplay/media/internal/cache"
)

func TestRelayServesOnlyWhatItWasGiven(t *testing.T) {
	c := NewClient(true, cache.New("", 0), nil)
	defer c.Close()
	r := &Resource{}
	r.setBody([]byte("content"))
	address, err := c.Relay(r)
	if err != nil {
		t.Fatal(err)
	}
	again, _ := c.Relay(r)
	top, name := path.Split(address)
	if !strings.HasPrefix(top, "http://127.0.0.1:") || len(name) < 26 || again == address {
		t.Errorf("got %s and %s, want random names on loopback", address, again)
	}
	for asked, served := range map[string]bool{name: true, "": false, "0": false, name[:25]: false, name + "/x": false, "relay.go": false} {
		resp, err := http.Get(top + asked) //nolint:noctx // The relay answers at once.
		if err != nil {
			t.Fatal(err)
		}
		body, _ := io.ReadAll(resp.Body)
		resp.Body.Close()
		if served != (string(body) == "content") || !served && resp.StatusCode != http.StatusNotFound {
			t.Errorf("%q: got %d %q", asked, resp.StatusCode, body)
		}
	}
	runtime.KeepAlive(r)
}
