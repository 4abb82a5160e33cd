package player

import (
	"archive/zip"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/player/internal/compose"
	"smilplay/render"
)

// wordTime is how long each word of a wordBook is spoken.
const wordTime = 300 * time.Millisecond

// wordBook is a talking book with a par, a text and an audio for each word.
type wordBook struct {
	// daisy is DAISY 3, whose text is one file. Otherwise it is an EPUB, with one for each chapter.
	daisy           bool
	words, chapters int
}

func eachBook(b *testing.B, run func(*testing.B, wordBook)) {
	for _, format := range []string{"epub", "daisy"} {
		for _, elements := range []int{hugeDocument, 3 * hugeDocument} {
			for _, chapters := range []int{60, 3} {
				book := wordBook{format == "daisy", elements / 3 / chapters * chapters, chapters}
				b.Run(fmt.Sprintf("%s-%dk-%dchapters", format, elements/1000, chapters), func(b *testing.B) { run(b, book) })
			}
		}
	}
}

// write returns the path of the book. Each chapter begins with a link to its counterpart at the other end.
func (w wordBook) write(tb testing.TB) string {
	const prolog, wordsInParagraph = `<?xml version="1.0" encoding="UTF-8"?>` + "\n", 90
	content, each, random := files{}, w.words/w.chapters, rand.New(rand.NewPCG(1, 2))
	var manifest, spine, text strings.Builder
	for c := range w.chapters {
		var pars strings.Builder
		other := (w.chapters - c) * each
		fmt.Fprintf(&text, `<h1><a href="%s">Chapter %d</a></h1><p>`, w.source(other-1-each/10), c+1)
		for i := range each {
			word, from := c*each+i, time.Duration(i)*wordTime
			if i%wordsInParagraph == 0 && i > 0 {
				text.WriteString("</p>\n<p>")
			}
			fmt.Fprintf(&text, `<span id="w%d" class="word">%s</span> `, word, randomWord(random))
			fmt.Fprintf(&pars, "<par id=\"p%d\">\n <text src=\"%s\"/>\n <audio src=\"c%d.wav\" clipBegin=\"%.3fs\" clipEnd=\"%.3fs\"/>\n</par>\n",
				word, w.source(word), c, from.Seconds(), (from + wordTime).Seconds())
		}
		text.WriteString("</p>\n")
		length := time.Duration(each) * wordTime
		content[fmt.Sprintf("c%d.wav", c)] = silentWAV(length + time.Second)
		fmt.Fprintf(&manifest, `<item id="s%d" href="c%[1]d.smil" media-type="application/smil+xml"/>`, c)
		if w.daisy {
			content[fmt.Sprintf("c%d.smil", c)] = fmt.Sprintf(`%s<smil xmlns="http://www.w3.org/2001/SMIL20/"><body><seq dur="%.3fs">%s</seq></body></smil>`,
				prolog, length.Seconds(), &pars)
			fmt.Fprintf(&spine, `<itemref idref="s%d"/>`, c)
			continue
		}
		content[fmt.Sprintf("c%d.smil", c)] = prolog + smil3 + "<body><seq>" + pars.String() + "</seq></body></smil>"
		content[fmt.Sprintf("c%d.xhtml", c)] = prolog + `<html xmlns="http://www.w3.org/1999/xhtml"><body>` + text.String() + "</body></html>"
		text.Reset()
		fmt.Fprintf(&manifest, `<item id="t%d" href="c%[1]d.xhtml" media-overlay="s%[1]d"/>`, c)
		fmt.Fprintf(&spine, `<itemref idref="t%d"/>`, c)
	}
	content["book.opf"] = "<package><manifest>" + manifest.String() + "</manifest><spine>" + spine.String() + "</spine></package>"
	if w.daisy {
		content["book.xml"] = prolog + `<dtbook xmlns="http://www.daisy.org/z3986/2005/dtbook/"><book><bodymatter>` + text.String() + "</bodymatter></book></dtbook>"
		return filepath.Join(folder(tb, content), "book.opf")
	}
	content["META-INF/container.xml"] = `<container><rootfiles><rootfile full-path="book.opf"/></rootfiles></container>`
	return writeEPUB(tb, content)
}

// source returns the src of a word's text.
func (w wordBook) source(word int) string {
	if w.daisy {
		return fmt.Sprintf("book.xml#w%d", word)
	}
	return fmt.Sprintf("c%d.xhtml#w%d", word/(w.words/w.chapters), word)
}

func randomWord(random *rand.Rand) string {
	const letters = "eeeettaaooiinnsshhrrdlcumwfgypb"
	word := make([]byte, 2+random.IntN(7))
	for i := range word {
		word[i] = letters[random.IntN(len(letters))]
	}
	return string(word) + []string{"", "", "", "", "", "", ",", "."}[random.IntN(8)]
}

// silentWAV has a low rate, so that hours of it are small.
func silentWAV(length time.Duration) string {
	const rate = 1000
	size := uint32(length.Seconds() * rate)
	header := []byte("RIFF\xff\xff\xff\xffWAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00")
	header = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(header, rate), rate)
	header = binary.LittleEndian.AppendUint32(append(header, "\x01\x00\x08\x00data"...), size)
	return string(header) + strings.Repeat("\x80", int(size))
}

// writeEPUB compresses all but the sound, as publishers do.
func writeEPUB(tb testing.TB, content files) string {
	file, err := os.Create(filepath.Join(tb.TempDir(), "book.epub"))
	must(tb, err)
	archive := zip.NewWriter(file)
	for name, text := range content {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate}
		if strings.HasSuffix(name, ".wav") {
			header.Method = zip.Store
		}
		w, err := archive.CreateHeader(header)
		must(tb, err)
		_, err = w.Write([]byte(text))
		must(tb, err)
	}
	must(tb, archive.Close())
	must(tb, file.Close())
	return file.Name()
}

// awaitWord returns the scene once the player shows the page for a word, as a window would learn of it.
func (w wordBook) awaitWord(tb testing.TB, p *Player, word int) *render.Scene {
	isWord := func(owner int) bool {
		return p.shared.live.Document().Elements[compose.OwnerID(owner)].Media.Src == w.source(word)
	}
	for timeout := time.After(2 * time.Minute); ; {
		scene, _ := p.Frame(1)
		p.shared.mu.Lock()
		shown := slices.ContainsFunc(p.view.frame.Shown, isWord)
		p.shared.mu.Unlock()
		if shown {
			return scene
		}
		select {
		case <-p.Changed():
		case <-timeout:
			tb.Fatalf("gave up waiting for word %d", word)
		}
	}
}

// playPaused returns a player that shows the first word.
func (w wordBook) playPaused(tb testing.TB, path string) *Player {
	p := NewPlayer(tb.Context(), Desktop{Silent: true}, func(Diagnostic) {})
	presentation, err := Open(tb.Context(), path, Options{Report: func(d Diagnostic) { tb.Error(d) }})
	must(tb, err)
	p.Load(presentation)
	p.SetPaused(true)
	w.awaitWord(tb, p, 0)
	return p
}

func (w wordBook) seek(tb testing.TB, p *Player, word int) *render.Scene {
	p.SeekTo(time.Duration(word) * wordTime)
	return w.awaitWord(tb, p, word)
}

// followHeading clicks the heading of the chapter that begins with a word, which must be on show. It
// returns the word that the link leads to.
func (w wordBook) followHeading(tb testing.TB, p *Player, first int) int {
	areas := w.awaitWord(tb, p, first).Areas
	target := w.words - first - 1 - w.words/w.chapters/10
	heading := areas[slices.IndexFunc(areas, func(a render.Area) bool { return a.Href == w.source(target) })].Bounds
	at := render.Point{X: heading.X + heading.W/2, Y: heading.Y + heading.H/2}
	p.Press(at)
	p.Release(at)
	p.SetPaused(true)
	w.awaitWord(tb, p, target)
	return target
}

func BenchmarkBookFirstPicture(b *testing.B) {
	eachBook(b, func(b *testing.B, book wordBook) {
		books := []wordBook{{book.daisy, 300, 3}, book}
		paths := []string{books[0].write(b), books[1].write(b)}
		var costs [2]cost
		for b.Loop() {
			for i, path := range paths {
				var p *Player
				costs[i].add(func() { p = books[i].playPaused(b, path) })
				p.Close()
			}
		}
		b.ReportMetric((costs[1].ms-costs[0].ms)/float64(b.N), "ms-later")
		b.ReportMetric(costs[1].mb/float64(b.N), "MB")
	})
}

// BenchmarkBookSeek times seeks and links up to their pictures. The first goes to the last chapter as soon
// as the book shows. The others each go to a chapter that has not been shown, if there is one.
func BenchmarkBookSeek(b *testing.B) {
	eachBook(b, func(b *testing.B, book wordBook) {
		path, each := book.write(b), book.words/book.chapters
		var first, far, back, link, linkBack, word cost
		for b.Loop() {
			p := book.playPaused(b, path)
			start := time.Now() // The collection that add begins with would give the player time to prepare.
			book.seek(b, p, book.words-1)
			first.ms += time.Since(start).Seconds() * 1e3
			p.Close()

			p = book.playPaused(b, path)
			time.Sleep(2 * time.Second) // A reader looks at the page first.
			far.add(func() { book.seek(b, p, book.words*9/10) })
			back.add(func() { book.seek(b, p, book.words*6/10) })
			word.add(func() { book.seek(b, p, book.words*6/10+1) })
			book.seek(b, p, 0)
			link.add(func() { book.followHeading(b, p, 0) })
			book.seek(b, p, book.words-each)
			linkBack.add(func() { book.followHeading(b, p, book.words-each) })
			p.Close()
		}
		for name, c := range map[string]cost{"at-once": first, "far": far, "back": back, "link": link, "link-back": linkBack, "word": word} {
			b.ReportMetric(c.ms/float64(b.N), "ms/"+name)
		}
	})
}
