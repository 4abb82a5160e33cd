package stage

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"smilplay/player/internal/compose/composetest"
)

// withState returns a document whose data model has the number n, which is 0.
func withState(head, body string) string {
	return composetest.Document(halves+`<state id="s"><data xmlns=""><n>0</n><m>0</m></data></state>`+head, body)
}

const increment = `<setvalue ref="n" value="n+1"/>`

func TestState(t *testing.T) {
	for _, c := range []struct{ name, body, a, codes string }{
		{"expr", `<seq repeatCount="3">` + increment + `<par id="a" expr="n != 2" dur="1s"/><par dur="1s"/></seq>`, "0..1 3..4", ""},
		{"an expr that cannot be evaluated", `<par id="a" expr="n +" dur="1s"/>`, "0..1", "bad-expression"},
		{"stateChange", `<par dur="9s"><setvalue begin="1s" ref="m" value="1"/><setvalue begin="2s;4s" ref="n" value="1"/>` + marks("a", "s.stateChange(n)") + `</par>`, "2..3", ""},
		{"a template", `<seq repeatCount="2">` + increment + `<audio id="a" src="sound.wav" clipEnd="{n}s"/></seq>`, "0..1 1..3", ""},
		{"a computed src that is missing gives way", `<switch><img src="{n}.png" dur="2s"/><par id="a" dur="1s"/></switch>`, "0..1", ""},
		{"unless it is the last", `<switch><img id="a" src="{n}.png" dur="2s"/></switch>`, "0..2", ""},
		{"a reply that is data", `<send submission="load"/><par id="a" expr="n = 7" dur="1s"/>`, "0..1", ""},
		{"a reply that is a presentation", `<par dur="1s"/><send submission="go"/><par dur="9s"/>`, "1..3", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := playFiles(t, files{
				"main.smil": withState(`<submission id="load" method="get" action="data.xml" replace="instance"/><submission id="go" method="get" action="next.smil" replace="all"/>`, c.body),
				"data.xml":  `<data><n>7</n></data>`, "next.smil": document(`<par id="a" dur="2s"/>`),
			}, Settings{}).to(20)
			f.expectRows("a", c.a)
			f.expectProblems(c.codes)
		})
	}
}

func TestTemplatesHoldFromTheBegin(t *testing.T) {
	f := playFiles(t, files{"0.smil": short(), "main.smil": withState("", `<par><a href="{n}.smil"><brush id="a" color="red" region="l" left="{n}" dur="9s"/></a>
		<setvalue begin="1s" ref="n" value="5"/></par>`)}, Settings{}).to(2)
	expect(t, "left", f.frame().Scene.Layers[0].Target.X, 0)
	f.Activate(f.owner("a"))
	expect(t, "where", where(f.Stage), "0.smil 0s")
}

func TestCloneHasItsOwnState(t *testing.T) {
	f := playFiles(t, files{"main.smil": withState("", increment+`<par dur="1s"/>`+increment+`<par id="a" expr="n = 2" dur="1s"/>`)}, Settings{})
	f.Clone(t.Context()).Advance(seconds(9))
	f.to(9).expectRows("a", "1..2")
}

func TestSeekBackUndoesStateButALinkBackDoesNot(t *testing.T) {
	content := files{"main.smil": withState("", `<par expr="n = 0" dur="1s"/><par id="p" dur="3s">`+brush("zero", "r", `expr="n = 0"`)+brush("one", "r", `expr="n = 1"`)+
		brush("two", "r", `expr="n = 2"`)+`<setvalue begin="1s" ref="n" value="n+1"/><a href="#p">`+brush("link", "l", "")+`</a></par>`)}
	f := playFiles(t, content, Settings{}).to(3)
	f.SeekBy(seconds(-1.5))
	expect(t, "after a seek", showing(f.Stage), "zero link")
	f.to(4).Activate(f.owner("link"))
	expect(t, "where the link leads", f.Position(), seconds(1))
	expect(t, "after a link", showing(f.Stage), "one link")
	f.to(6).Activate(f.owner("link"))
	expect(t, "after another", showing(f.Stage), "two link")
}

func TestLinkBackRepeatsEarlierLinks(t *testing.T) {
	// The par of 5 s plays only with the State that the first link brings back.
	f := playFiles(t, files{"main.smil": withState("", `<par dur="1s"/><par id="first" dur="1s"/><par expr="n = 1" dur="5s"/>
		<par id="second" dur="3s"><setvalue begin="0.5s" ref="n" value="n+1"/><a href="#first">`+brush("toFirst", "l", "")+`</a><a href="#second">`+brush("toSecond", "r", "")+`</a></par>`)},
		Settings{Script: []Input{clickAt(3, left), clickAt(10, right)}}).to(10)
	expect(t, "position", f.Position(), seconds(7))
	expect(t, "showing", showing(f.Stage), "toFirst toSecond")
}

func TestOnlyRealPlayingSends(t *testing.T) {
	f := playFiles(t, files{"main.smil": withState(`<submission id="save" method="put" action="saved.xml" ref="n"/>`,
		`<seq repeatCount="2"><par dur="1s"/>`+increment+`<send submission="save"/></seq>`)}, Settings{})
	saved := func() string {
		data, _ := os.ReadFile(filepath.Join(f.presentation.Dir, "saved.xml")) // No file reads as empty.
		_, n, _ := strings.Cut(string(data), "<n>")
		return strings.TrimSpace(n)
	}
	f.Length()
	f.CloneForDryRun(t.Context()).Advance(seconds(9))
	expect(t, "after dry runs", saved(), "")
	f.to(1)
	expect(t, "after playing", saved(), "1</n>")
}

func TestContentControlChange(t *testing.T) {
	f := playFiles(t, files{"main.smil": withState("", `<par dur="9s">`+marks("a", "s.contentControlChange(systemBitrate)")+`</par>`)}, Settings{})
	f.to(1).RaiseContentControlChange([]string{"systemLanguage"})
	f.to(3).RaiseContentControlChange([]string{"systemCaptions", "systemBitrate"})
	f.to(9).expectRows("a", "3..4")
}
