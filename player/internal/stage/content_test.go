package stage

import (
	"fmt"
	"testing"

	"smilplay/player/internal/compose/composetest"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
)

func TestDurationsOfContent(t *testing.T) {
	for _, c := range []struct{ body, a, codes string }{
		{`<audio id="a" src="sound.wav" clipBegin="1s"/>`, "0..3", ""},
		{`<audio id="a" src="sound.wav" clipBegin="1s" clipEnd="9s"/>`, "0..3", ""},
		{`<img id="a" src="red.png"/>`, "0..0", ""},
		{`<audio id="a" src="none.wav"/>`, "0..0", "missing-media"},
		{`<audio id="a" src="none.wav" dur="2s"/>`, "0..2", ""},
		{`<ref id="a" src="inner.smil"/>`, "0..2", ""},
		{`<ref id="a" src="main.smil"/>`, "0..0", "embeds-itself"},
		{`<par><audio id="x" src="sound.wav" clipBegin="0.5s"/>` + marks("a", "x.marker(two)") + `</par>`, "1.5..2.5", ""},
		{`<prefetch id="a" src="sound.wav"/>`, "0..0", ""},
	} {
		t.Run(c.body, func(t *testing.T) {
			f := playFiles(t, files{"main.smil": document(c.body), "inner.smil": short()}, Settings{}).to(20)
			f.expectRows("a", c.a)
			f.expectProblems(c.codes)
		})
	}
}

func TestEmbeddingHasALimit(t *testing.T) {
	for depth, codes := range map[int]string{source.MaxEmbedding: "", source.MaxEmbedding + 1: string(smil.CodeLimit)} {
		content := files{"main.smil": document(`<ref src="1.smil"/>`), fmt.Sprint(depth, ".smil"): short()}
		for i := 1; i < depth; i++ {
			content[fmt.Sprint(i, ".smil")] = document(fmt.Sprintf(`<ref src="%d.smil"/>`, i+1))
		}
		f := playFiles(t, content, Settings{})
		f.expectProblems(codes)
		for _, problem := range f.presentation.Problems() {
			expect(t, "message", problem.Message, `<ref> src="9.smil": not played: it is past the limit of 8 presentations inside each other`)
		}
	}
}

func TestPrefetchIsAnnouncedButNotByADryRun(t *testing.T) {
	var told string
	f := playFiles(t, files{"main.smil": document(marks("a", "0") + `<prefetch src="red.png"/>` + marks("b", "0"))},
		Settings{Prefetch: func(_ *source.Document, el *smil.Element) { told += el.Media.Src }})
	f.CloneForDryRun(t.Context()).Advance(seconds(9))
	expect(t, "early", told, "")
	f.to(1)
	expect(t, "on time", told, "red.png")
}

func TestSwitch(t *testing.T) {
	languages := brush("fr", "l", `systemLanguage="fr"`) + brush("en", "l", `systemLanguage="en"`) + brush("de", "l", `systemLanguage="de"`)
	for body, want := range map[string]string{
		`<switch>` + languages + `</switch>`:                                                       "en",
		`<switch allowReorder="yes">` + languages + `</switch>`:                                    "de",
		`<switch><ref id="a" src="x.bin" type="application/x-unknown"/>` + languages + `</switch>`: "en",
		`<switch allowReorder="yes">` + brush("en", "l", `systemLanguage="en"`) + `<ref src="x.bin" type="application/x-unknown" systemLanguage="de"/></switch>`: "en",
	} {
		expect(t, body, showing(play(t, `<par dur="9s">`+body+`</par>`).Stage), want)
	}
}

func TestFillTransitionEndsOnlyWithATransitionOverIt(t *testing.T) {
	for region, want := range map[string]string{"l": "b", "r": "a b"} {
		f := playFiles(t, files{"main.smil": composetest.Document(halves+`<transition id="t" type="fade" dur="2s"/>`,
			brush("a", "l", `dur="1s" fill="transition"`)+brush("b", region, `dur="5s" transIn="t"`))}, Settings{})
		expect(t, region, showing(f.to(4).Stage), want)
	}
}
