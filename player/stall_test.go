package player

import (
	"bytes"
	"io"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"
	"time"
)

// stallingReader gives the start of its content, and the rest only after resume.
type stallingReader struct {
	*bytes.Reader
	stallAt int64
	flush   func()
	resume  <-chan struct{}
}

func (r stallingReader) Read(p []byte) (int, error) {
	position, _ := r.Seek(0, io.SeekCurrent)
	if position >= r.stallAt {
		r.flush()
		<-r.resume
	} else {
		p = p[:min(int64(len(p)), r.stallAt-position)]
	}
	return r.Reader.Read(p)
}

// stalling plays a sound that stalls after half a second, with these attributes,
// in a par with those. Beside it, a picture turns from red to blue after a second.
func stalling(t *testing.T, sound, par string) (p *Player, resume func()) {
	resumed := make(chan struct{})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		flush := func() { _ = http.NewResponseController(w).Flush() }
		http.ServeContent(w, r, "", time.Time{}, stallingReader{bytes.NewReader(rampWAV()), 2 * sampleRate, flush, resumed})
	}))
	resume = sync.OnceFunc(func() { close(resumed) })
	t.Cleanup(server.Close)
	t.Cleanup(resume)
	slides := func(region, attributes string) string {
		return `<seq ` + attributes + `><img src="red.png" region="` + region + `" dur="1s"/><img src="blue.png" region="` + region + `" dur="1h"/></seq>`
	}
	body := `<par><par ` + par + `><audio src="` + server.URL + `/a.wav" ` + sound + `/>` + slides("l", "") + `</par>` + slides("r", "") + `</par>`
	if par == "master" {
		body = `<par><audio src="` + server.URL + `/a.wav"/>` + slides("l", `syncMaster="true"`) + slides("r", "") + `</par>`
	}
	return open(t, files{"main.smil": page(smil3, "", body)}, Options{}).play(), resume
}

func TestSourceThatStalls(t *testing.T) {
	for name, c := range map[string]struct{ sound, par, stalled string }{
		"locked holds everything":       {stalled: "red red"},
		"canSlip lags alone":            {sound: `syncBehavior="canSlip"`, stalled: "blue blue"},
		"a container slips as one":      {par: `syncBehavior="canSlip"`, stalled: "red blue"},
		"a tolerance holds nothing yet": {sound: `syncTolerance="1min"`, stalled: "blue blue"},
		"a syncMaster is not held up":   {par: "master", stalled: "blue blue"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p, resume := stalling(t, c.sound, c.par)
			awaitHalves(t, p, c.stalled)
			time.Sleep(1500 * time.Millisecond)
			if got := halves(paint(p)); got != c.stalled {
				t.Errorf("while stalled: got %s, want %s", got, c.stalled)
			}
			resume()
			awaitHalves(t, p, "blue blue")
		})
	}
}
