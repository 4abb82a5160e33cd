package submission

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"smilplay/player/internal/source"
	"smilplay/player/internal/source/sourcetest"
	"smilplay/player/internal/state"
	"smilplay/player/internal/uri"
)

func document(attributes string) string {
	return sourcetest.SMIL(`<state/><submission xml:id="s" `+attributes+`/>`, `<send submission="s"/>`)
}

func requestOf(doc *source.Document) Request {
	return Request{Document: doc, Element: doc.Body.Children[0], Payload: "<data/>"}
}

func replyOf(reply Reply, _ bool) Reply { return reply }

// served returns a request to a server whose "save" answers with reply.
func served(t *testing.T, attributes, reply string) (*Sender, Request, *sourcetest.Server, *sourcetest.Catalog) {
	server := sourcetest.NewServer(t, sourcetest.Files{"main.smil": document(attributes)})
	server.Handle("save", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, reply) })
	catalog := sourcetest.NewCatalog(t, source.Options{})
	r := requestOf(catalog.MustLoad(server.URL + "main.smil"))
	server.Requests()
	return NewSender(catalog.Catalog), r, server, catalog
}

func TestEachOccasionIsSentOnce(t *testing.T) {
	s, r, server, _ := served(t, `action="save" method="post" replace="instance"`, "<data><n>7</n></data>")
	if replyOf(s.Recall(r)) != (Reply{}) {
		t.Error("there is a reply before the request")
	}
	reply := replyOf(s.Send(t.Context(), r))
	if reply.Data == nil || replyOf(s.Send(t.Context(), r)) != reply || replyOf(s.Recall(r)) != reply {
		t.Fatal("the replies differ")
	}
	if n, err := r.Document.Context(*reply.Data).Text("n"); n != "7" {
		t.Errorf("the reply holds %q, %v", n, err)
	}
	r.Occasion.Count++
	s.Send(t.Context(), r)
	if got := server.Requests(); !slices.Equal(got, []string{"POST /save <data/>", "POST /save <data/>"}) {
		t.Errorf("got %q", got)
	}
}

func TestACallerWhoHasGivenUpSendsNothing(t *testing.T) {
	s, r, _, _ := served(t, `action="save" method="put"`, "")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s.Send(ctx, r)
	if s.exchanges.find(keyOf(r)) != nil {
		t.Error("it was sent")
	}
}

func TestARequestOutlivesItsCaller(t *testing.T) {
	s, r, server, _ := served(t, `action="save" method="put" replace="instance"`, "")
	ctx, cancel := context.WithCancel(t.Context())
	left := make(chan struct{})
	server.Handle("save", func(w http.ResponseWriter, _ *http.Request) {
		cancel()
		<-left
		_, _ = io.WriteString(w, "<data/>")
	})
	early := replyOf(s.Send(ctx, r))
	close(left)
	if early.Data != nil || replyOf(s.Send(t.Context(), r)).Data == nil || len(server.Requests()) != 1 {
		t.Error("the second caller did not get the first one's reply")
	}
}

func TestRepliesThatReplaceNothing(t *testing.T) {
	for _, c := range []struct{ attributes, reply, reported string }{
		{`action="save" method="post" replace="none"`, "<data/>", ""},
		{`action="save" method="post" replace="instance"`, "", ""},
		{`action="save" method="post" replace="instance"`, "not XML", "main.smil:2:not-sent"},
		{`action="save" method="post" replace="all"`, "not SMIL", "main.smil:2:not-sent"},
		{`action="gone" method="post" replace="instance"`, "", "main.smil:2:not-sent"},
		{`action="file:///a.xml" method="put"`, "", "main.smil:2:not-sent"},
	} {
		s, r, _, catalog := served(t, c.attributes, c.reply)
		if reply := replyOf(s.Send(t.Context(), r)); reply != (Reply{}) || catalog.Codes() != c.reported {
			t.Errorf("%+v: got %+v, and %q", c, reply, catalog.Codes())
		}
	}
}

func TestAReplyThatIsAPresentationOpensWithoutARequest(t *testing.T) {
	s, r, server, catalog := served(t, `action="save" method="post" replace="all"`, sourcetest.SMIL("", `<par xml:id="thanks"/>`))
	u, err := uri.From(r.Document.URL).Resolve(replyOf(s.Send(t.Context(), r)).Href)
	if err != nil {
		t.Fatal(err)
	}
	if doc, err := catalog.Load(t.Context(), u, ""); err != nil || doc.IDs["thanks"] == nil || len(server.Requests()) != 1 {
		t.Errorf("got %v", err)
	}
}

func TestAFileIsWrittenOnlyIfTheUserAllows(t *testing.T) {
	for _, allowed := range []bool{false, true} {
		dir := sourcetest.Files{"main.smil": document(`action="saved.xml" method="put"`)}.Write(t)
		catalog := sourcetest.NewCatalog(t, source.Options{System: &state.System{AllowStateFiles: allowed}})
		NewSender(catalog.Catalog).Send(t.Context(), requestOf(catalog.MustLoad(filepath.Join(dir, "main.smil"))))
		if _, err := os.Stat(filepath.Join(dir, "saved.xml")); (err == nil) != allowed {
			t.Errorf("allowed %v: %v", allowed, err)
		}
	}
}

func TestTheOldestExchangesAreForgotten(t *testing.T) {
	var e exchanges
	first, _ := e.add(key{1})
	second, _ := e.add(key{2})
	e.setSize(first, maxReplyBytes)
	e.setSize(second, 1)
	e.add(key{3})
	e.setSize(first, 5)
	if e.find(key{1}) != nil || e.find(key{2}) != second || e.replyBytes != 1 {
		t.Errorf("it holds %d exchanges, of %d bytes", len(e.order), e.replyBytes)
	}
	for i := range maxExchanges {
		e.add(key{0, byte(i), byte(i >> 8)})
	}
	if len(e.byKey) != maxExchanges || e.find(key{3}) != nil {
		t.Errorf("it holds %d exchanges", len(e.byKey))
	}
}

func TestRequestsLeaveInOrderAndOnlySoManyWait(t *testing.T) {
	s, r, server, catalog := served(t, `action="save" method="put" replace="none"`, "")
	release := make(chan struct{})
	server.Handle("save", func(http.ResponseWriter, *http.Request) { <-release })
	var want []string
	for i := range maxQueued + 1 {
		r.Payload = fmt.Sprint(i)
		s.Start(r)
		want = append(want, "PUT /save "+r.Payload)
	}
	if _, ended := s.Recall(r); !s.Busy() || !ended || catalog.Codes() != "main.smil:2:not-sent" {
		t.Errorf("the one too many: ended %v, and reported %q", ended, catalog.Codes())
	}
	close(release)
	s.Wait(t.Context())
	if got := server.Requests(); s.Busy() || !slices.Equal(got, want[:maxQueued]) {
		t.Errorf("got %q", got)
	}
}
