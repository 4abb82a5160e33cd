package player

import (
	"archive/zip"
	"bytes"
	"fmt"
	"image"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestAdjoiningClipsGiveTheSamplesOfTheWhole(t *testing.T) {
	// Noise that swells and fades makes the bit rate of the MP3 vary.
	const sound = "aevalsrc='(random(0)-0.5)*pow(sin(t),2)':s=44100:d=20"
	for name, flags := range map[string][]string{"a.wav": nil, "vbr.mp3": {"-q:a", "4"}, "a.flac": nil} {
		var clips strings.Builder
		for i := range 200 {
			fmt.Fprintf(&clips, `<audio src="%s" clipBegin="%dms" clipEnd="%dms"/>`, name, 100*i, 100*i+100)
		}
		dir := folder(t, files{"whole.smil": page(smil3, "", `<audio src="`+name+`"/>`), "clips.smil": page(smil3, "", clips.String())})
		arguments := slices.Concat([]string{"-v", "error", "-f", "lavfi", "-i", sound}, flags, []string{filepath.Join(dir, name)})
		if out, err := exec.CommandContext(t.Context(), "ffmpeg", arguments...).CombinedOutput(); err != nil {
			t.Fatalf("ffmpeg: %v: %s", err, out)
		}
		whole, pieces := &show{t: t}, &show{t: t}
		whole.openAt(filepath.Join(dir, "whole.smil"), Options{})
		pieces.openAt(filepath.Join(dir, "clips.smil"), Options{})
		if a, b := whole.sound(), pieces.sound(); len(a) != 2*20*sampleRate || !slices.Equal(a, b) {
			t.Errorf("%s: %d samples of the whole differ from %d of its clips", name, len(a), len(b))
		}
	}
}

func phrase(id, src string, from int) string {
	return fmt.Sprintf(`<par id="%s"><text src="%s"/><audio src="ramp.wav" clip-begin="npt=%ds" clip-end="npt=%ds"/></par>`, id, src, from, from+1)
}

// twoChapters is a book as DAISY 2.02, as DAISY 3 and as EPUB have it. Its last
// phrase is far down the page.
func twoChapters() files {
	return files{
		"text.html": `<html><body><p id="a">First</p><p id="b">Second</p>` + strings.Repeat("<p>and so on</p>", 99) + `<p id="c">Last</p></body></html>`,
		"one.smil":  `<smil><body>` + phrase("p1", "text.html#a", 0) + phrase("p2", "text.html#b", 2) + `</body></smil>`,
		"two.smil":  `<smil><body><seq dur="1s">` + phrase("p3", "text.html#c", 1) + `</seq></body></smil>`,
		"ncc.html":  `<html><body><h1><a href="one.smil#p1">One</a></h1><h2><a href="one.smil#p2">More</a></h2><h1><a href="two.smil#p3">Two</a></h1></body></html>`,
		"daisy.opf": `<package><manifest><item id="2" href="two.smil" media-type="application/smil"/><item id="1" href="one.smil" media-type="application/smil"/></manifest>
			<spine><itemref idref="1"/><itemref idref="2"/></spine></package>`,
		"epub.opf": `<package><manifest><item id="t" href="text.html" media-overlay="1"/><item id="u" href="text.html" media-overlay="2"/>
			<item id="1" href="one.smil" media-type="application/smil+xml"/><item id="2" href="two.smil" media-type="application/smil+xml"/></manifest>
			<spine><itemref idref="t"/><itemref idref="u"/></spine></package>`,
		"META-INF/container.xml": `<container><rootfiles><rootfile full-path="epub.opf"/></rootfiles></container>`,
	}
}

func zipped(t *testing.T, content files, method uint16) string {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	content["ramp.wav"] = string(rampWAV())
	for name, text := range content {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		if err == nil {
			_, err = w.Write([]byte(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func openBook(t *testing.T, content files, name string, inputs ...Input) *show {
	s := &show{t: t, dir: folder(t, content)}
	s.openAt(filepath.Join(s.dir, name), Options{Inputs: inputs})
	return s
}

func TestBookPlaysItsFilesInOrder(t *testing.T) {
	content := twoChapters()
	content["stored.epub"], content["deflated.epub"] = zipped(t, twoChapters(), zip.Store), zipped(t, twoChapters(), zip.Deflate)
	for _, name := range []string{"ncc.html", "daisy.opf", "epub.opf", "stored.epub", "deflated.epub"} {
		s := openBook(t, content, name)
		s.expectRows(map[string]string{"p1": "0..1", "p2": "1..2", "p3": "2..3"})
		if s.expectRamp(map[float64]float64{0.5: 0.5, 1: 2, 2.5: 1.5}); s.codes() != "" {
			t.Errorf("%s: reported %v", name, s.problems)
		}
	}
}

func TestNothingInAnEPUBEscapesIt(t *testing.T) {
	outside := folder(t, files{"secret.txt": "ramp.wav"})
	for _, src := range []string{"../ramp.wav", "../../../../../../" + outside + "/ramp.wav", "file://" + outside + "/ramp.wav"} {
		content := twoChapters()
		content["one.smil"] = `<smil><body><audio id="x" src="` + strings.Replace(src, "../ramp", "../red", 1) + `"/></body></smil>`
		s := openBook(t, files{"book.epub": zipped(t, content, zip.Store), "red.wav": string(rampWAV())}, "book.epub")
		s.expectRows(map[string]string{"x": "0..0"})
	}
}

// marked returns the middle of the highlight, which is the only yellow on a page.
func marked(t *testing.T, picture *image.RGBA) (x, y float64) {
	t.Helper()
	var area image.Rectangle
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			if c := picture.RGBAAt(x, y); c.R > 0xe0 && c.G > 0xc0 && c.B < 0xc0 {
				area = area.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	if area.Empty() {
		t.Fatal("nothing is highlighted")
	}
	return float64(area.Min.X + 10), float64(area.Min.Y+area.Max.Y) / 2
}

func TestPhraseIsHighlightedInViewAndClickable(t *testing.T) {
	s := openBook(t, twoChapters(), "ncc.html")
	_, first := marked(t, s.snapshot(0.5))
	x, second := marked(t, s.snapshot(1.5))
	marked(t, s.snapshot(2.5))
	if second <= first {
		t.Errorf("the highlight went from y=%v to %v", first, second)
	}
	openBook(t, twoChapters(), "ncc.html", click(0.25, x, second)).expectRows(map[string]string{"p1": "0..0.25", "p2": "0.25..1.25"})
}

func TestTextWithNoSoundWaitsForTheReader(t *testing.T) {
	content := twoChapters()
	content["one.smil"] = `<smil><body><seq dur="1s"><par id="p1"><text src="text.html#a"/></par><par id="p2"><text src="text.html#b"/></par>` +
		phrase("p3", "text.html#c", 0) + `</seq></body></smil>`
	openBook(t, content, "one.smil", Input{At: at(5), Kind: InputKey, Key: ' '}, click(7, 5, 5)).
		expectRows(map[string]string{"p1": "0..5", "p2": "5..7", "p3": "7..8"})
}

func TestLinksInText(t *testing.T) {
	const menu = `<body style="margin:0"><a id="m" href="main.smil#b">MMMMMM</a></body>`
	const rest = `<img id="b" src="red.png" dur="1s"/><img id="c" src="red.png" dur="1s"/>`
	for inside, want := range map[string]string{"": "b", `<area fragment="m" href="#c"/>`: "c"} {
		body := `<text src="menu.html" region="l" dur="9s">` + inside + `</text>` + rest
		open(t, files{"main.smil": page(smil3, "", body), "menu.html": menu}, Options{Inputs: []Input{click(1, 50, 90), click(2, 20, 10)}}).
			expectRows(map[string]string{want: "2..3"})
	}
}
