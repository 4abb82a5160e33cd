package stage

import (
	"testing"

	"smilplay/render"
)

func TestFollowingALink(t *testing.T) {
	const web = `href="https://localhost/page" `
	for _, c := range []struct{ attributes, where, effects, codes string }{
		{`href="#b"`, "main.smil 4s", "", ""},
		{`href="main.smil#b"`, "main.smil 4s", "", ""},
		{`href="#%62"`, "main.smil 4s", "", ""},
		{`href="main.smil"`, "main.smil 0s", "", ""},
		{`href="other.smil#none"`, "other.smil 0s", "", "broken-link"},
		{`href="other.smil#c"`, "other.smil 4s", "", ""},
		{`href="other.smil" destinationPlaystate="pause"`, "other.smil 0s", "pause", ""},
		{`href="other.smil" show="new"`, "main.smil 1s", "open other.smil", ""},
		{`href="other.smil" target="window"`, "main.smil 1s", "open other.smil", ""},
		{`href="red.png" show="new"`, "red.png 0s", "", ""},
		{`href="none.smil"`, "main.smil 1s", "", "broken-link"},
		{`href="mailto:a@localhost" show="new"`, "main.smil 1s", "browse mailto:a@localhost", ""},
		{web, "main.smil 1s", "browse page, pause", ""},
		{web + `show="new" sourcePlaystate="stop"`, "main.smil 0s", "browse page, pause", ""},
	} {
		t.Run(c.attributes, func(t *testing.T) {
			f := playFiles(t, files{
				"main.smil":  document(`<a ` + c.attributes + `>` + brush("a", "l", `dur="4s"`) + `</a>` + brush("b", "l", `dur="4s"`)),
				"other.smil": document(threeSlides()),
			}, Settings{}).to(1)
			expect(t, "it navigates", f.Navigates(f.owner("a")), true)
			f.Activate(f.owner("a"))
			expect(t, "where", where(f.Stage), c.where)
			expect(t, "effects", f.takeEffects(), c.effects)
			expect(t, "effects again", f.takeEffects(), "")
			f.expectProblems(c.codes)
		})
	}
}

func TestOnlyAClickOpensAnotherProgram(t *testing.T) {
	for _, attributes := range []string{`actuate="onLoad"`, `accesskey="k"`} {
		f := playFiles(t, files{"main.smil": linkTo("https://localhost/page", attributes)}, Settings{Script: []Input{keyAt(1, 'k')}}).to(2)
		expect(t, attributes, f.takeEffects(), "")
		f.expectProblems("broken-link")
	}
}

func TestWhichLinkAClickFollows(t *testing.T) {
	const picture = `<img src="red.png" region="l" dur="20s">`
	for _, c := range []struct{ name, body, b string }{
		{"an area", picture + `<area href="#b"/></img>`, "1..2"},
		{"an area inside a link", `<a href="#c">` + picture + `<area href="#b"/></img></a>`, "1..2"},
		{"nohref", `<a href="#b">` + picture + `<area nohref="nohref"/></img></a>`, ""},
		{"a timed link, too early", `<a href="#b" begin="2s" dur="2s">` + picture + `</img></a>`, ""},
		{"a timed link", `<a href="#b" begin="0.5s" dur="2s">` + picture + `</img></a>`, "1..2"},
		{"a link around an embedded one", `<a href="#b"><ref src="inner.smil"/></a>`, "1..2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			playFiles(t, files{
				"main.smil":  document(`<par dur="20s">` + c.body + marks("b", "indefinite") + marks("c", "indefinite") + `</par>`),
				"inner.smil": linkTo("#a", ""),
			}, Settings{Script: []Input{clickAt(1, left)}}).to(5).expectRows("b", c.b)
		})
	}
}

func TestLinkInAnEmbeddedPresentationMovesOnlyThat(t *testing.T) {
	f := playFiles(t, files{
		"main.smil": document(`<ref id="host" src="inner.smil" dur="20s"/>`), "inner.smil": linkTo("other.smil#c", ""), "other.smil": document(threeSlides()),
	}, Settings{Script: []Input{clickAt(1, left)}}).to(1.5)
	expect(t, "where", where(f.Stage), "main.smil 1.5s")
	expect(t, "showing", showing(f.Stage), "host c")
	expect(t, "the end of c", f.Next(), seconds(3))
}

func TestClickOnALinkedFileGoesBack(t *testing.T) {
	f := playFiles(t, files{"main.smil": linkTo("red.png", "")}, Settings{Script: []Input{clickAt(1, left)}}).to(30)
	expect(t, "where", where(f.Stage), "red.png 29s")
	area := f.frame().Scene.Areas[0]
	expect(t, "the title", area.Title, "Back")
	f.Click(area)
	expect(t, "where", where(f.Stage), "main.smil 1s")
}

func TestLinksInsideMedia(t *testing.T) {
	for _, c := range []struct{ href, where, effects, codes string }{
		{"main.smil#b", "main.smil 4s", "", ""},
		{"other.smil#c", "other.smil 4s", "", ""},
		{"https://localhost/page", "main.smil 1s", "browse page", ""},
		{"none.smil", "main.smil 1s", "", "broken-link"},
		{"%zz", "main.smil 1s", "", ""},
	} {
		f := playFiles(t, files{
			"main.smil": document(`<text id="a" src="page.html" dur="4s"/>` + brush("b", "l", `dur="4s"`)), "page.html": "<p>Text</p>", "other.smil": document(threeSlides()),
		}, Settings{}).to(1)
		f.Click(render.Area{Owner: f.owner("a"), Href: c.href})
		expect(t, c.href, where(f.Stage), c.where)
		position := f.Position()
		expect(t, c.href+" a second later", f.to(2).Position(), position+seconds(1))
		expect(t, c.href, f.takeEffects(), c.effects)
		f.expectProblems(c.codes)
	}
}

func TestOnLoad(t *testing.T) {
	body := brush("a", "l", `dur="2s"`) + `<a href="#c" actuate="onLoad"/>` + brush("b", "l", `dur="2s"`) + brush("c", "l", `dur="2s"`)
	play(t, body).to(9).expectRows("c", "2..4")

	f := play(t, body)
	f.SeekBy(seconds(3))
	expect(t, "after a seek past the link", showing(f.to(0.5).Stage), "b")

	f = play(t, `<a id="self" href="#self" actuate="onLoad"/>`+marks("b", "1s")).to(9)
	f.expectRows("b", "1..2")
	f.expectProblems("")

	f = play(t, brush("a", "l", `dur="1ms"`)+`<a href="#a" actuate="onLoad"/>`)
	expect(t, "links that loop too fast end after 64 turns", f.Length(), seconds(0.065))
	f.expectProblems("runaway-loop")

	f = play(t, brush("a", "l", `dur="10ms"`)+`<a href="#a" actuate="onLoad"/>`).to(1.005)
	expect(t, "slower ones go on", f.Position(), seconds(0.005))
}

func TestALinkPassesOverAnEmbeddedPresentationBesideAnIndependentElement(t *testing.T) {
	f := playFiles(t, files{
		"main.smil": document(`<par>` + brush("own", "l", `dur="9s" syncBehavior="independent"`) + `<a href="#x" actuate="onLoad" begin="1s"/>
			<seq><par dur="3s"/><ref src="inner.smil"/>` + brush("x", "r", `dur="20s"`) + `</seq></par>`),
		"inner.smil": document(`<par dur="2s"/>`),
	}, Settings{})
	if rows := f.to(30).Rows(); intervals(rows, "own") != "0..9" || intervals(rows, "x") != "1..21" {
		t.Errorf("own plays %s, and x %s", intervals(rows, "own"), intervals(rows, "x"))
	}
}
