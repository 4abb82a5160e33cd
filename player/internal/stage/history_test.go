package stage

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// linkTo returns a document that is one link, on the left, for 4 s.
func linkTo(href, attributes string) string {
	return document(`<a href="` + href + `" ` + attributes + `>` + brush("a", "l", `dur="4s"`) + `</a>`)
}

// short is a document of 2 s.
func short() string { return document(brush("b", "l", `dur="2s"`)) }

func TestFullHistoryKeepsTheFirstAndTheLatest(t *testing.T) {
	const last = 19
	content := files{"main.smil": linkTo("1.smil", "")}
	for i := 1; i <= last; i++ {
		content[fmt.Sprint(i, ".smil")] = linkTo(fmt.Sprint(i+1, ".smil"), "")
	}
	f := playFiles(t, content, Settings{})
	for range last {
		f.Activate(f.owner("a"))
	}
	var visited []string
	for f.CanGoBack() {
		f.Back()
		name, _, _ := strings.Cut(where(f.Stage), ".")
		visited = append(visited, name)
	}
	expect(t, "the way back", strings.Join(visited, " "), "18 17 16 15 14 13 12 11 10 9 8 7 6 5 main")
}

func TestBackResumesWhereTheLinkWasFollowed(t *testing.T) {
	f := playFiles(t, files{"main.smil": linkTo("b.smil", ""), "b.smil": short()}, Settings{}).to(1)
	stale := f.owner("a")
	f.Back()
	f.Activate(stale)
	expect(t, "an owner of the document before", f.name(stale), "-")
	f.to(2.5).Back()
	expect(t, "where", where(f.to(3).Stage), "main.smil 1.5s")
	f.expectRows("b", "1..2.5")
}

func TestWhatFollowsTheDestination(t *testing.T) {
	for _, c := range []struct {
		attributes  string
		loop        bool
		a, atFour   string
		afterGoBack string
	}{
		{``, false, "0..1", "b.smil 2s", "main.smil 1s"},
		{``, true, "0..1 3..", "main.smil 1s", "main.smil 1s"},
		{`show="pause"`, false, "0..(1..3)", "main.smil 2s", "main.smil 2s"},
		{`show="new" sourcePlaystate="pause"`, false, "0..(1..3)", "main.smil 2s", "main.smil 2s"},
		{`show="new" sourcePlaystate="stop"`, false, "0..1", "b.smil 2s", "main.smil 0s"},
	} {
		t.Run(c.attributes, func(t *testing.T) {
			f := playFiles(t, files{"main.smil": linkTo("b.smil", c.attributes), "b.smil": short()}, Settings{Loop: c.loop, Script: []Input{clickAt(1, left)}}).to(4)
			expect(t, "where", where(f.Stage), c.atFour)
			f.expectRows("a", c.a)
			f.expectRows("b", "1..3")
			f.Back()
			expect(t, "after Back", where(f.Stage), c.afterGoBack)
		})
	}
}

func TestLoop(t *testing.T) {
	playFiles(t, files{"main.smil": short()}, Settings{Loop: true}).to(5).expectRows("b", "0..2 2..4 4..")
	if _, ended := playFiles(t, files{"main.smil": document("")}, Settings{Loop: true}).to(5).End(); !ended {
		t.Error("a document of no length loops")
	}
}

func TestShuffleGoesOnThroughALoop(t *testing.T) {
	const ids = "abcdefgh"
	body := `<seq><metadata><meta name="adapi:pickingAlgorithm" content="shuffle"/><meta name="adapi:pickNumber" content="1"/></metadata>`
	for _, id := range ids {
		body += brush(string(id), "l", `dur="1s"`)
	}
	order := func(seed int64) (shown string) {
		f := playFiles(t, files{"main.smil": document(body + `</seq>`)}, Settings{Loop: true, Seed: seed})
		for i := range len(ids) {
			shown += showing(f.to(float64(i)).Stage)
		}
		return shown
	}
	first := order(1)
	expect(t, "each once", string(slices.Sorted(slices.Values([]byte(first)))), ids)
	expect(t, "the same seed", order(1), first)
	expect(t, "another seed gives the same order", order(2) == first, false)
}

func TestBackInAnEmbeddedPresentation(t *testing.T) {
	f := playFiles(t, files{
		"main.smil": document(`<par dur="60s"><ref id="host" src="inner.smil" dur="50s"/></par>`),
		"inner.smil": withState("", `<a href="#b">`+brush("a", "l", `dur="indefinite"`)+`</a>`+increment+
			`<a href="other.smil">`+brush("b", "l", `dur="3s"`)+`</a>`+brush("once", "l", `expr="n = 1" dur="1s"`)),
		"other.smil": document(`<a href="inner.smil">` + brush("other", "l", `dur="9s"`) + `</a>`),
	}, Settings{Script: []Input{clickAt(1, left), clickAt(2, left), clickAt(3, left)}})
	expect(t, "after a link within the document", f.to(1).CanGoBack(), false)
	expect(t, "after links to others", f.to(4).CanGoBack(), true)
	f.Back()
	f.to(5).Back()
	expect(t, "at the first document", f.CanGoBack(), false)
	expect(t, "where", where(f.Stage), "main.smil 5s")
	f.to(20).expectRows("other", "2..3 4..5")
	f.expectRows("b", "1..2 5..7")
	f.expectRows("once", "7..8")
	f.SeekBy(seconds(-15.5))
	expect(t, "after a seek", showing(f.Stage), "host other")
}
