package book_test

import (
	"archive/zip"
	"bytes"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/source/sourcetest"
)

// chapter returns a SMIL file with one spoken phrase.
func chapter(id string) string {
	return sourcetest.SMIL("", `<par xml:id="`+id+`"><text src="../text.html#`+id+`"/><audio src="`+id+`.wav"/></par>`)
}

func open(t *testing.T, name string, files sourcetest.Files) (*source.Document, *sourcetest.Catalog) {
	t.Helper()
	c := sourcetest.NewCatalog(t, source.Options{Offline: true})
	return c.MustLoad(filepath.Join(files.Write(t), name)), c
}

// outline gives a book's titles and sources in reading order.
func outline(doc *source.Document) string {
	words := []string{doc.Title, doc.Meta["author"]}
	for _, el := range doc.Elements {
		if el.Title != "" {
			words = append(words, "["+el.Title+"]")
		}
		if el.Media != nil {
			words = append(words, el.Media.Src)
		}
	}
	return strings.Join(words, " ")
}

func TestAnNCCGivesTheOrderAndTheHeadings(t *testing.T) {
	doc, c := open(t, "ncc.html", sourcetest.Files{
		"ncc.html": `<html><head><title>A <b>Tale</b></title><meta name="DC:Creator" content="Anon"/></head><body>
			<h1><a href="s/2.smil#b">First</a></h1><span><a href="s/2.smil#b">page 1</a></span><h2><a href="other.html">Not SMIL</a></h2>
			<h2><a href="s/gone.smil">Lost</a></h2><h2><a href="s/1.smil">Second</a></h2></body></html>`,
		"s/1.smil": chapter("a"), "s/2.smil": chapter("b"),
	})
	if got, want := outline(doc), "A Tale Anon [First] text.html#b s/b.wav [Second] text.html#a s/a.wav"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	doc.Warn(doc.Elements[len(doc.Elements)-1], "last", "")
	doc.Warn(doc.Elements[1], "first", "")
	doc.Warn(doc.Body, "whole", "")
	if got := c.Codes(); !strings.HasPrefix(got, "gone.smil:0:unreadable-document! 1.smil:2:last 2.smil:1:first ncc.html:") {
		t.Errorf("reported %s", got)
	}
	for reference, id := range map[string]string{"s/1.smil#a": "a", "text.html#b": "b"} {
		if u, _ := doc.Resolve(reference); doc.Target(u) == nil || doc.Target(u).ID != id {
			t.Errorf("%s leads to %+v", reference, doc.Target(u))
		}
	}
}

const spine = `<package><metadata><title>Tale</title><creator>Anon</creator></metadata><manifest>
	<item id="cover" href="cover.html" media-type="text/html"/><item id="notes" href="notes.html" media-type="text/html"/>
	<item id="text" href="text.html" media-overlay="overlay"/><item id="overlay" href="s/1.smil" media-type="application/smil+xml"/>
	</manifest><spine><itemref idref="cover"/><itemref idref="notes" linear="no"/><itemref idref="text"/><itemref idref="overlay"/>
	<itemref idref="none"/></spine></package>`

func TestASpineGivesTheOrderInAFolderAndInAnEPUB(t *testing.T) {
	files := sourcetest.Files{
		"META-INF/container.xml": `<container><rootfiles><rootfile full-path="o/book.opf"/></rootfiles></container>`,
		"o/book.opf":             spine, "o/s/1.smil": chapter("a"),
	}
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for name, content := range files {
		entry, _ := w.Create(name) // A buffer takes any write.
		_, _ = io.WriteString(entry, content)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	files["book.EPUB"] = archive.String()
	for _, name := range []string{"o/book.opf", "book.EPUB"} {
		doc, _ := open(t, name, files)
		if got, want := outline(doc), "Tale Anon [cover] cover.html [1] text.html#a s/a.wav"; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestBooksThatAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		`<package><spine/></package>`:                           "lists nothing to read",
		`<html><h1><a href="gone.smil">1</a></h1></html>`:       "gone.smil",
		`<html><h1><a href="http://h/1.smil">1</a></h1></html>`: "cannot take its SMIL files from elsewhere",
		`<html><h1><a href="a.html">1</a></h1></html>`:          "an HTML page",
	} {
		_, err := sourcetest.NewCatalog(t, source.Options{Offline: true}).Try(filepath.Join(sourcetest.Files{"book": content}.Write(t), "book"))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", content, err, want)
		}
	}
}

func TestOnlyTextWithAFragmentAndNoPlaceIsReadAlong(t *testing.T) {
	const text = `<text src="a.html#p"/>`
	for content, want := range map[string]bool{
		sourcetest.SMIL("", text):                                                true,
		sourcetest.SMIL(`<layout><region xml:id="r"/></layout>`, text):           true,
		sourcetest.SMIL(`<layout><region xml:id="r" width="9"/></layout>`, text): false,
		sourcetest.SMIL(`<layout><root-layout width="9"/></layout>`, text):       false,
		sourcetest.SMIL("", `<text src="a.html"/>`):                              false,
		sourcetest.SMIL("", `<text src="data:,no#1"/>`):                          false,
	} {
		doc, _ := open(t, "a.smil", sourcetest.Files{"a.smil": content})
		if got := doc.ReadAlong.IsPhrase(doc.Body.Children[0]); got != want {
			t.Errorf("%s: got %v", content, got)
		}
	}
}

func TestOnlyAPhraseWithNoSoundOrLengthWaitsForTheReader(t *testing.T) {
	doc, _ := open(t, "a.smil", sourcetest.Files{"a.smil": sourcetest.SMIL("", `<seq xml:id="all" dur="9s" end="9s">
		<par><a href="#all"><text xml:id="spoken" src="a.html#1"/></a><seq><audio xml:id="sound" src="a.wav"/></seq></par>
		<text xml:id="timed" src="a.html#2" dur="1s"/><text xml:id="silent" src="a.html#3"/></seq>`)})
	for id, waits := range map[string]bool{"spoken": false, "timed": false, "silent": true, "all": false} {
		if got := doc.IDs[id].Timing.End != nil; got != waits {
			t.Errorf("%s waits: %v", id, got)
		}
	}
	if doc.IDs["all"].Timing.Dur != (smil.Duration{}) {
		t.Error("a container's dur cuts the wait short")
	}
	for id, want := range map[string]string{"all": "spoken", "sound": "spoken", "silent": "timed"} {
		if got := doc.ReadAlong.PhraseBefore(doc.IDs[id]).ID; got != want {
			t.Errorf("before %s comes %s, want %s", id, got, want)
		}
	}
}
