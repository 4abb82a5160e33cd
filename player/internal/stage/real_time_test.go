package stage

import (
	"io"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"smilplay/media"
	"smilplay/player/internal/compose/composetest"
	"smilplay/player/internal/loader"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/source/sourcetest"
)

// screen is a stage in real time, whose clock the test drives, with its server.
type screen struct {
	*fixture
	server *sourcetest.Server
	woken  chan struct{}
	// answer lets the server answer for the files whose names start with "slow".
	answer func()
}

func playFromServer(t *testing.T, text string, playlist bool, realTime RealTime, inner ...string) *screen {
	t.Helper()
	served := sourcetest.Files{"a.png": sourcetest.PNG(9, 9), "a.wav": sourcetest.WAV(2 * time.Second), "a.smil": document(brush("inner", "l", `dur="2s"`))}
	s := &screen{server: sourcetest.NewServer(t, served), woken: make(chan struct{}, 1)}
	if playlist {
		_, rest, _ := strings.Cut(text, "<head>")
		text = `<smil><head><meta http-equiv="Refresh" content="60"/>` + rest
	}
	s.server.Put("main.smil", text)
	s.server.Put("inner.smil", strings.Join(inner, ""))
	released := make(chan struct{})
	s.answer = sync.OnceFunc(func() { close(released) })
	t.Cleanup(s.answer)
	for name, content := range served {
		s.server.Handle("slow"+name[1:], func(w http.ResponseWriter, r *http.Request) {
			<-released
			http.ServeContent(w, r, "", time.Time{}, strings.NewReader(content))
		})
	}
	catalog := sourcetest.NewCatalog(t, source.Options{Kiosk: playlist})
	doc := catalog.MustLoad(s.server.URL + "main.smil")
	for _, ref := range doc.References() { // So the loader, which has no time to spare, meets only the slow ones.
		if !strings.Contains(ref.URL.Path, "slow") {
			catalog.Item(t.Context(), doc, ref.Element)
		}
	}
	s.server.Requests()
	realTime.Loader = loader.New(s.woken)
	t.Cleanup(realTime.Loader.Close)
	s.fixture = &fixture{Stage: New(t.Context(), catalog.Catalog, doc, Settings{RealTime: realTime, Record: true}), t: t}
	return s
}

// arrive has the slow content come at a playing time.
func (s *screen) arrive(at float64) {
	s.to(at)
	s.answer()
	<-s.woken
	s.realTime.Loader.Publish(s.Now())
	s.to(at)
}

func (s *screen) expectRows(until float64, want map[string]string) {
	s.t.Helper()
	s.to(until)
	for id, spans := range want {
		if got := intervals(s.Rows(), id); got != spans {
			s.t.Errorf("%s plays %q, want %q", id, got, spans)
		}
	}
}

// zones returns a playlist with body beside a zone of 1 s slides that never ends.
func zones(body string) string {
	return document(`<par><seq repeatCount="indefinite"><img id="other" src="a.png" region="r" dur="1s"/></seq>` + body + `</par>`)
}

func loopAround(item string) string {
	return `<seq repeatCount="indefinite"><img id="a" src="a.png" region="l" dur="1s"/>` + item + `</seq>`
}

func TestAnItemThatIsNotThereGivesWay(t *testing.T) {
	for _, item := range []string{
		`<img id="b" src="gone.png" dur="5s"/>`, `<img id="b" src="slow.png" dur="5s"/>`, `<audio id="b" src="slow.wav"/>`,
		`<par><img id="b" src="gone.png" dur="5s"/></par>`, `<ref id="b" src="slow.smil" dur="5s"/>`,
	} {
		t.Run(item, func(t *testing.T) {
			s := playFromServer(t, zones(loopAround(item)), true, RealTime{})
			s.expectRows(2.5, map[string]string{"a": "0..1 1..2 2..", "b": "1..1 2..2", "other": "0..1 1..2 2.."})
			if effects := s.TakeEffects(); len(effects) != 2 || effects[0] != (Effect{Kind: Skipped, Element: s.Document().IDs["b"]}) {
				t.Errorf("the effects are %+v", effects)
			}
		})
	}
}

func TestWhatKeepsItsTimeWithoutContent(t *testing.T) {
	const gone = `<img id="b" src="gone.png" dur="5s"/>`
	for name, s := range map[string]*screen{
		"in step":        playFromServer(t, zones(loopAround(gone)), true, RealTime{InStep: true}),
		"a presentation": playFromServer(t, zones(loopAround(gone)), false, RealTime{}),
		"a gap":          playFromServer(t, zones(loopAround(`<ref id="b" dur="5s"/>`)), true, RealTime{}),
	} {
		if got := intervals(s.to(6.5).Rows(), "b"); got != "1..6" {
			t.Errorf("%s: it plays %s", name, got)
		}
	}
}

func TestASlowItemPlaysOnceItHasCome(t *testing.T) {
	for _, c := range []struct{ body, want string }{
		{loopAround(`<audio id="b" src="slow.wav"/>`), "1..1 2..4 5.."},
		{`<seq repeatCount="indefinite"><img id="b" src="slow.png" dur="3s"/></seq>`, "0..0 0.25..0.25 0.5..0.5 0.75..0.75 1..1 1.25..4.25 4.25.."},
		{`<audio id="b" src="slow.wav"/>`, "0..3.1"},
		{`<audio id="b" src="slow.wav" repeatCount="2"/>`, "0..5.1"},
		{`<ref id="b" src="slow.smil" region="l"/>`, "0..3.1"},
		{`<audio id="x" src="slow.wav"/><par id="b" begin="x.end" dur="1s"/>`, "0..1"},
	} {
		t.Run(c.body, func(t *testing.T) {
			s := playFromServer(t, zones(c.body), true, RealTime{})
			s.arrive(1.1)
			s.expectRows(5.5, map[string]string{"b": c.want, "other": "0..1 1..2 2..3 3..4 4..5 5.."})
		})
	}
}

func TestAnEndlessItemWaitsAndStartsAtItsBeginning(t *testing.T) {
	s := playFromServer(t, document(`<audio id="b" src="slow.wav" repeatCount="indefinite"/>`), true, RealTime{})
	s.arrive(7.5)
	cues := s.Cues(seconds(8), 0)
	if len(cues) != 1 || cues[0].Begin != seconds(7.5) || cues[0].From != 0 || !cues[0].CanSlip {
		t.Errorf("the cues are %+v", cues)
	}
}

func TestASeekLandsOnNoMissingItem(t *testing.T) {
	s := playFromServer(t, zones(loopAround(`<img id="b" src="gone.png" dur="5s"/>`)), true, RealTime{})
	s.SeekBy(seconds(3))
	if got := showing(s.to(0).Stage); got != "other a" {
		t.Errorf("it shows %s", got)
	}
}

func TestALoopOfManyMissingItemsIsNoRunaway(t *testing.T) {
	s := playFromServer(t, zones(`<seq repeatCount="indefinite">`+strings.Repeat(`<img src="gone.png" dur="5s"/>`, 300)+`<img id="b" src="slow.png" dur="9s"/></seq>`), true, RealTime{})
	s.to(1)
	s.answer()
	for s.Document().Slot(s.Document().IDs["b"]).Item().Opening() {
		s.to(s.Now().Seconds() + 0.25)
		s.realTime.Loader.Publish(s.Now())
	}
	if got := showing(s.to(s.Now().Seconds() + 1).Stage); got != "other b" {
		t.Errorf("it shows %s", got)
	}
}

func TestMediaThatFailToDecodeArePassedOverForAWhile(t *testing.T) {
	s := playFromServer(t, zones(loopAround(`<audio id="b" src="a.wav"/>`)), true, RealTime{})
	d, _ := s.to(1.5).DecodingOf(s.owner("b"))
	if !d.GivesWay || !d.Slips {
		t.Fatalf("got %+v", d)
	}
	s.GiveWay(d)
	s.expectRows(9, map[string]string{"b": "1..1.5 2.5..2.5 3.5..3.5 4.5..4.5 5.5..5.5 6.5..8.5"})

	inStep := playFromServer(t, zones(loopAround(`<audio id="b" src="a.wav"/>`)), true, RealTime{InStep: true})
	if d, _ := inStep.to(1.5).DecodingOf(inStep.owner("b")); d.GivesWay || d.Slips {
		t.Errorf("in step, got %+v", d)
	}
}

func TestOnlyItsOwnZoneLagsWithAnItem(t *testing.T) {
	s := playFromServer(t, zones(loopAround(`<audio id="b" src="a.wav"/>`)), true, RealTime{})
	s.to(1.5).ApplyLag(media.Lag{Owner: s.owner("b"), By: time.Second})
	s.expectRows(4.5, map[string]string{"b": "1..4", "other": "0..1 1..2 2..3 3..4 4.."})
}

// quiz sends after one second, and then shows an element if the reply has come.
func quiz(replace string) string {
	return composetest.Document(halves+`<state><data xmlns=""><n>0</n></data></state><submission id="s" action="save" method="post" replace="`+replace+`"/>`,
		`<par dur="1s"/><send submission="s"/><par id="now" expr="n=1" dur="1s"/><par dur="1s"/><par id="later" expr="n=1" dur="1s"/>`)
}

func (s *screen) expectSent(n int) {
	s.t.Helper()
	s.Sender().Wait(s.t.Context())
	if got := s.server.Requests(); len(got) != n {
		s.t.Errorf("the requests are %q, want %d", got, n)
	}
}

func reply(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "<data><n>1</n></data>") }

func TestASendLeavesOnceAndAtItsTime(t *testing.T) {
	s := playFromServer(t, quiz("none"), false, RealTime{Role: Live})
	ahead, present := s.Clone(t.Context()), s.Clone(t.Context())
	ahead.Advance(time.Minute)
	s.to(0.999)
	s.expectSent(0)
	if ahead.ReplyDue() != Never {
		t.Error("the plan stopped for a reply that is of no use")
	}
	present.SetRole(Present)
	present.Advance(seconds(1))
	s.to(1)
	s.expectSent(1)
}

func TestThePlanStopsAtASendThatWantsAReply(t *testing.T) {
	s := playFromServer(t, quiz("instance"), false, RealTime{})
	s.server.Handle("save", reply)
	ahead := s.Clone(t.Context())
	ahead.Cues(time.Minute, 0)
	s.expectSent(0)
	if ahead.ReplyDue() != seconds(1) || ahead.Now() != seconds(1) {
		t.Errorf("it stopped at %v, for %v", ahead.Now(), ahead.ReplyDue())
	}
	s.expectRows(9, map[string]string{"now": "1..2", "later": "3..4"})
	s.expectSent(1)
}

func TestAPlaylistGoesOnWithoutASlowReply(t *testing.T) {
	s, release := playFromServer(t, quiz("instance"), true, RealTime{}), make(chan struct{})
	s.server.Handle("save", func(w http.ResponseWriter, r *http.Request) {
		<-release
		reply(w, r)
	})
	early := s.to(1.5).HasLateReplies()
	close(release)
	s.expectSent(1)
	if early || !s.HasLateReplies() {
		t.Fatal("the reply is not seen to come")
	}
	s.UseLateReplies()
	s.expectRows(9, map[string]string{"now": "", "later": "2..3"})
}

func TestASuccessorSendsOnlyWhenItsTurnComes(t *testing.T) {
	s := playFromServer(t, strings.Replace(quiz("none"), `<par dur="1s"/>`, "", 1), true, RealTime{Role: Ahead})
	s.Clone(t.Context()).Advance(time.Minute)
	s.expectSent(0)
	s.SetRole(Live)
	s.to(0)
	s.expectSent(1)
}

func TestAPresentationInAPlaylistLagsAsAWhole(t *testing.T) {
	inner := document(`<par><audio id="b" src="slow.wav"/>` + brush("beside", "l", `dur="9s"`) + `</par>`)
	s := playFromServer(t, zones(`<ref src="inner.smil" region="l" begin="0.5s"/>`), true, RealTime{}, inner)
	s.arrive(1.1)
	cues := s.Cues(seconds(1.5), 0)
	if len(cues) != 1 || !cues[0].CanSlip {
		t.Fatalf("the cues are %+v", cues)
	}
	s.ApplyLag(media.Lag{Owner: cues[0].Owner, By: time.Second})
	s.expectRows(12, map[string]string{"b": "0.5..4.1", "beside": "0.5..10.5"})
}

func TestOnlyATimeThatHasComePrefetches(t *testing.T) {
	s, count := playFromServer(t, document(`<par dur="1s"/><prefetch src="a.png"/>`), false, RealTime{Role: Live}), 0
	s.prefetch = func(*source.Document, *smil.Element) { count++ }
	s.Clone(t.Context()).Advance(time.Minute)
	early := count
	s.to(1)
	if early != 0 || count != 1 {
		t.Errorf("%d prefetches, of which %d were early", count, early)
	}
}
