package player

import (
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/player/internal/source/sourcetest"
)

// These tests need a server, and so real time.

func serve(t *testing.T, main string, options Options) (*sourcetest.Server, *show) {
	server := sourcetest.NewServer(t, sourcetest.Files{"main.smil": main})
	s := &show{t: t}
	s.openAt(server.URL+"main.smil", options)
	server.Requests()
	return server, s
}

func submissions(replace string) string {
	return `<state><data xmlns=""><n>0</n></data></state><submission xml:id="s" action="save" method="post" replace="` + replace + `"/>`
}

func TestASendThatAClickCancelsNeverLeaves(t *testing.T) {
	for _, replace := range []string{"none", "instance"} {
		t.Run(replace, func(t *testing.T) {
			t.Parallel()
			server, s := serve(t, page(smil3, submissions(replace), `<excl>
				<seq begin="0"><brush xml:id="q" color="red" region="l" dur="1.9s"/><send submission="s"/></seq>
				<seq begin="q.activateEvent"><setvalue ref="n" value="7"/><send submission="s"/></seq></excl>`), Options{})
			p := s.play()
			p.SetPaused(true) // The planner looks ahead all the same.
			awaitHalves(t, p, "red black")
			time.Sleep(200 * time.Millisecond)
			tap(p, 50, 50)
			p.SetPaused(false)
			eventually(t, "the end", func() bool { p.Frame(1); return p.Ended() })
			if got := server.Requests(); len(got) != 1 || !strings.Contains(got[0], "<n>7</n>") {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestASendLeavesAtItsTimeAndItsReplyDecidesWhatFollows(t *testing.T) {
	t.Parallel()
	server, s := serve(t, page(smil3, submissions("instance"), `<brush color="red" region="l" dur="0.7s"/><send submission="s"/>
		<brush expr="n=1" color="blue" region="l" dur="1h"/>`), Options{})
	p := NewPlayer(t.Context(), Desktop{Silent: true}, nil)
	defer p.Close()
	sentAt := make(chan time.Duration, 9)
	server.Handle("save", func(w http.ResponseWriter, _ *http.Request) {
		sentAt <- p.clock.Now()
		_, _ = io.WriteString(w, "<data><n>1</n></data>")
	})
	p.Load(s.Presentation)
	awaitHalves(t, p, "blue black")
	if got := <-sentAt; got < at(0.7)-sendLead || got > at(0.7) || len(sentAt) > 0 {
		t.Errorf("it left at %v, and %d more times", got, len(sentAt))
	}
}

func TestAnAddressThatNeverAnswersHoldsUpNoOtherZone(t *testing.T) {
	t.Parallel()
	server, s := serve(t, page(`<smil>`, `<meta http-equiv="Refresh" content="60"/>`, `<par>
		<seq repeatCount="indefinite"><brush color="red" region="l" dur="0.2s"/><brush color="blue" region="l" dur="0.2s"/></seq>
		<seq repeatCount="indefinite"><video src="never.mp4" region="r"/><brush color="lime" region="r" dur="1h"/></seq></par>`), Options{Kiosk: true})
	server.Handle("never.mp4", func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	p := s.play()
	awaitHalves(t, p, "red lime")
	awaitHalves(t, p, "blue lime")
	if got := server.Requests(); s.codes() != "" || !slices.Equal(got, []string{"GET /never.mp4"}) {
		t.Errorf("it waited for the request to fail: %q, %q", s.codes(), got)
	}
}
