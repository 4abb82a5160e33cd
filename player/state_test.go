package player

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
)

const counter = `<state xml:id="s"><data xmlns=""><n>0</n><colour>red</colour></data></state>`

func TestStateTiming(t *testing.T) {
	const second = ` dur="1s" src="red.png"/>`
	for name, c := range map[string]struct {
		head, body string
		want       map[string]string
		codes      string
	}{
		"expr at each begin": {counter, `<seq repeatCount="3"><setvalue ref="n" value="n+1"/><img id="a" expr="n != 2"` + second + `<par dur="1s"/></seq>`,
			map[string]string{"a": "0..1 3..4"}, ""},
		"a bad expr is ignored": {counter, `<img id="a" expr="n +"` + second, map[string]string{"a": "0..1"}, "bad-expression"},
		"stateChange": {counter, `<par dur="9s"><setvalue begin="1s" ref="colour" value="'blue'"/><setvalue begin="2s;4s" ref="n" value="1"/>
			<img id="a" begin="s.stateChange(n)"` + second + `<img id="b" begin="s.stateChange(//*)"` + second + `</par>`,
			map[string]string{"a": "2..3", "b": "1..2 2..3"}, ""},
		"clip template": {counter, `<seq repeatCount="2"><setvalue ref="n" value="n+1"/><audio id="a" src="ramp.wav" clipEnd="{n}s"/></seq>`,
			map[string]string{"a": "0..1 1..3"}, ""},
		"src outranks content":    {`<state src="d.xml"><d><n>1</n></d></state>`, `<img id="a" expr="n = 7"` + second, map[string]string{"a": "0..1"}, ""},
		"content is the fallback": {`<state src="no.xml"><d><n>1</n></d></state>`, `<img id="a" expr="n = 1"` + second, map[string]string{"a": "0..1"}, "bad-state"},
		"a missing computed file gives way": {counter, `<switch><img id="a" dur="1s" src="{n}.png"/><img id="b"` + second + `</switch>`,
			map[string]string{"a": "", "b": "0..1"}, ""},
	} {
		t.Run(name, func(t *testing.T) {
			s := open(t, files{"main.smil": page(smil3, c.head, c.body), "d.xml": "<d><n>7</n></d>"}, Options{})
			s.expectRows(c.want)
			if s.codes() != c.codes {
				t.Errorf("got %v, want %q", s.problems, c.codes)
			}
		})
	}
}

func TestTemplatesHoldFromBegin(t *testing.T) {
	s := open(t, files{"main.smil": page(smil3, counter, `<par><img src="{colour}.png" region="l" dur="1s" begin="0;2s"/>
		<setvalue begin="0.5s" ref="colour" value="'blue'"/><brush color="{colour}" region="r" begin="2s" dur="1s"/></par>`)}, Options{})
	s.expectHalves(map[float64]string{0.7: "red black", 2.5: "blue blue"})
	if found := Check(t.Context(), filepath.Join(s.dir, "main.smil"), Options{}); len(found) > 0 {
		t.Errorf("check: %v", found)
	}
}

func TestBracesWithoutStateAreLiteral(t *testing.T) {
	s := open(t, files{"main.smil": page(smil3, "", `<audio id="a" src="{n}.wav"/>`), "{n}.wav": string(rampWAV())}, Options{})
	s.expectRows(map[string]string{"a": "0..4"})
}

func TestLinkBackKeepsState(t *testing.T) {
	s := open(t, files{"main.smil": page(smil3, counter, `<img expr="n = 0" dur="1s" src="blue.png" region="l"/><setvalue ref="n" value="n+1"/>
		<img dur="1s" src="blue.png" region="l"/><par id="p" dur="3s"><img id="two" expr="n = 2" src="red.png" dur="1s"/>
		<img id="three" expr="n = 3" src="red.png" dur="1s"/><setvalue begin="1s" ref="n" value="n+1"/>
		<a href="#p"><img src="lime.png" region="r" dur="3s"/></a></par>`)}, Options{Inputs: []Input{click(4, 150, 50), click(6, 150, 50)}})
	s.expectRows(map[string]string{"two": "4..5", "three": "6..7"})
}

func TestSeekBackReplaysState(t *testing.T) {
	s := open(t, files{"main.smil": page(smil3, counter, `<img dur="1s" src="red.png"/><setvalue ref="n" value="n+1"/>
		<audio src="ramp.wav" clipEnd="{n}s"/>`)}, Options{}).newStage(t.Context())
	s.Advance(at(1.5))
	s.SeekBy(-time.Second)
	if s.Length() != 3*time.Second {
		t.Errorf("ends at %v, want 3s", s.Length())
	}
}

// stateServer serves a document, and logs every other request.
func stateServer(t *testing.T, document string) (address string, log func() string) {
	var mu sync.Mutex
	var requests []string
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/main.smil" {
			fmt.Fprint(w, document)
			return
		}
		body, _ := io.ReadAll(r.Body)
		_, sent, _ := strings.Cut(string(body), "\n")
		mu.Lock()
		defer mu.Unlock()
		requests = append(requests, strings.TrimSpace(r.Method+" "+r.URL.RequestURI()+" "+sent))
		switch r.URL.Path {
		case "/away":
			http.Redirect(w, r, r.URL.Query().Get("to"), http.StatusTemporaryRedirect)
		case "/next":
			fmt.Fprint(w, page(smil3, "", `<par id="a" dur="5s"/>`))
		default:
			fmt.Fprint(w, "<n><n>7</n></n>")
		}
	}))
	t.Cleanup(server.Close)
	return server.URL + "/main.smil", func() string {
		mu.Lock()
		defer mu.Unlock()
		return strings.Join(requests, "\n")
	}
}

const sending = `<par dur="1s"/><send submission="to"/><par id="a" expr="n = 7" dur="1s"/><par id="b" dur="1s"/>`

func TestSend(t *testing.T) {
	other, otherLog := stateServer(t, "")
	other = strings.TrimSuffix(other, "main.smil")
	for _, c := range []struct{ attributes, request, a, codes string }{
		{`method="get" action="x?k=1" replace="instance"`, "GET /x?k=1&n=0&colour=red", "1..2", ""},
		{`method="put" action="x"`, "PUT /x <data><n>0</n><colour>red</colour></data>", "", ""},
		{`method="post" action="x" ref="n" replace="instance" target="n"`, "POST /x <n>0</n>", "1..2", ""},
		{`method="post" action="next" ref="n" replace="all"`, "POST /next <n>0</n>", "1..6", ""},
		{`method="put" action="` + other + `"`, "", "", "not-sent"},
		{`method="put" ref="n" action="away?to=` + other + `"`, "PUT /away?to=" + other + " <n>0</n>", "", "not-sent"},
	} {
		address, log := stateServer(t, page(smil3, counter+`<submission id="to" `+c.attributes+`/>`, sending))
		s := &show{t: t}
		s.openAt(address, Options{})
		walk := s.newStage(t.Context())
		walk.Length()
		if log() != "" {
			t.Errorf("%s: sent before its time", c.attributes)
		}
		walk.Advance(at(1.5))
		walk.SeekBy(-time.Second)
		walk.Advance(at(9))
		s.expectRows(map[string]string{"a": c.a})
		if log() != c.request || otherLog() != "" || s.codes() != c.codes {
			t.Errorf("%s: got %q, %q and %v", c.attributes, log(), otherLog(), s.problems)
		}
	}
}

func TestStateFiles(t *testing.T) {
	for _, c := range []struct {
		action         string
		allowed, saved bool
	}{{"s.xml", true, true}, {"s.xml", false, false}, {"../s.xml", true, false}, {"s.png", true, false}, {"main.smil", true, false}} {
		s := &show{t: t, dir: filepath.Join(folder(t, files{
			"in/main.smil": page(smil3, counter+`<submission id="to" method="put" action="`+c.action+`"/>`, sending),
		}), "in")}
		s.openAt(filepath.Join(s.dir, "main.smil"), Options{Preferences: Preferences{AllowStateFiles: c.allowed}})
		s.expectRows(map[string]string{"b": "1..2"})
		text, _ := os.ReadFile(filepath.Join(s.dir, c.action))
		if saved := strings.Contains(string(text), "<data><n>0</n>"); saved != c.saved || (s.codes() == "") != c.saved {
			t.Errorf("%+v: got %q and %v", c, text, s.problems)
		}
	}
}
