package lint

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/source/sourcetest"
)

// rule is a body, and for each finding in it "line:" and a part of its message. The body starts on line 2.
type rule struct {
	body string
	want []string
}

func finds(body string, want ...string) rule { return rule{body, want} }

// expect checks bodies in which a.png is a picture and a.wav lasts 2 s.
func expect(t *testing.T, head string, code smil.Code, rules ...rule) {
	t.Helper()
	expectIn(t, func(body string) string { return sourcetest.SMIL(head, body) }, code, rules...)
}

func expectIn(t *testing.T, document func(body string) string, code smil.Code, rules ...rule) {
	t.Helper()
	for _, r := range rules {
		files := sourcetest.Files{"main.smil": document(r.body), "a.png": sourcetest.PNG(9, 9), "a.wav": sourcetest.WAV(2 * time.Second), "a.txt": "text"}
		catalog := sourcetest.NewCatalog(t, source.Options{Offline: true})
		doc := catalog.MustLoad(filepath.Join(files.Write(t), "main.smil"))
		subject := Subject{Document: doc.Document, Layout: doc.Layout, Canvas: doc.Layout.Canvas(nil), Objects: map[*smil.Element]*media.Object{}}
		for _, el := range doc.Elements {
			if el.Media != nil {
				subject.Objects[el] = catalog.Item(t.Context(), doc, el).Object
			}
		}
		var got []string
		for _, f := range Check(subject) {
			if f.Code == code {
				got = append(got, fmt.Sprintf("%d:%s", f.Pos.Line, f.Message))
			}
		}
		matches := func(finding, want string) bool {
			line, words, _ := strings.Cut(want, ":")
			return strings.HasPrefix(finding, line+":") && strings.Contains(finding, words)
		}
		if !slices.EqualFunc(got, r.want, matches) {
			t.Errorf("%s\n got %q\nwant %q", r.body, got, r.want)
		}
	}
}

func TestWhatNothingBegins(t *testing.T) {
	expect(t, "", codeNeverPlays,
		finds(`<par><par begin="indefinite"><par begin="indefinite"/></par></par>`, "2:only a link could begin it"),
		finds(`<par><par xml:id="a" begin="indefinite"/></par>`),
		finds(`<excl><par/></excl>`, "2:a child of an excl needs a begin"),
		finds(`<excl><par xml:id="a"/><par begin="0s"/></excl>`),
		finds(`<par><par xml:id="a" begin="a.end"/></par>`, "2:waits for itself"),
		finds("<par><par xml:id='a' begin='b.end'/>\n<par xml:id='b' begin='a.end'/>\n<par begin='b.begin'/></par>",
			"2:line 3, which in turn waits", "3:line 2, which in turn waits", "4:line 3, which never begins"),
		finds(`<par><par xml:id="a" begin="b.end"/><par xml:id="b" begin="a.end; 1s"/></par>`),
		finds(`<par><par xml:id="a" begin="a.end"/><a href="#a"/></par>`),
		finds(`<par><par xml:id="a" begin="a.end"/><text src="links.html"/></par>`),
		finds(`<par><par xml:id="a" dur="1s"/><par begin="a.activateEvent"/></par>`),
	)
}

func TestWhatComesTooLate(t *testing.T) {
	expect(t, "", codeNeverPlays,
		finds(`<par dur="2s"><par begin="3s"/></par>`, "2:ends 1s before it could begin"),
		finds(`<par dur="2s"><par begin="2s"/></par>`, "2:just as it would begin"),
		finds(`<par dur="2s"><par begin="3s; 1.999s"/></par>`),
		finds(`<par max="2s"><par begin="1s"><par begin="1s"/></par></par>`, "2:just as"),
		finds(`<par begin="1s" end="3s"><par begin="2s"/></par>`, "2:just as"),
		finds(`<par end="2s" min="5s"><par begin="3s"/></par>`),
		finds(`<par dur="2s"><par speed="2"><par begin="3s"/></par></par>`),
		finds("<seq dur='2s'><par dur='2s'/>\n<par dur='1s'/>\n<par dur='1s'/></seq>", "3:just as"),
		finds(`<seq dur="2s"><par dur="2s" systemCaptions="on"/><par dur="1s"/></seq>`),
		finds("<par dur='indefinite'/>\n<par/>\n<par/>", "3:line 2 never ends"),
		finds("<par><audio src='a.wav' repeatCount='indefinite'/></par>\n<par/>", "3:line 2 never ends"),
		finds(`<par endsync="first"><audio src="a.wav" repeatCount="indefinite"/><par dur="1s"/></par><par/>`),
		finds(`<audio src="a.wav" repeatCount="indefinite" end="9s"/><par/>`),
		finds(`<par dur="indefinite"><a href="#next"/></par><par xml:id="next"/>`),
	)
}

func TestWhatHasNoLength(t *testing.T) {
	expect(t, "", codeNeverPlays,
		finds(`<par><par begin="2s" end="1s"/></par>`, "2:ends before it begins"),
		finds(`<par><img src="a.png" begin="1s" end="1s"/></par>`, "2:ends when it begins"),
		finds("<img src='a.png' dur='0s'/>\n<img src='a.png' repeatDur='0s'/>", "2:duration is zero", "3:duration is zero"),
		finds(`<img src="a.png" dur="0s" fill="freeze"/>`),
		finds(`<img src="a.png" dur="0s" min="1s"/>`),
		finds(`<par><img xml:id="a" src="a.png" dur="0s"/><par begin="a.end"/></par>`),
		finds(`<par><img src="a.png" begin="-2s" dur="2s"/></par>`, "2:over before its parent begins"),
		finds(`<par><img src="a.png" begin="-2s" dur="2.1s"/></par>`),
		finds("<img src='a.png'/>\n<img src='a.png'/>", "2:takes no time in a seq"),
		finds(`<img src="a.png"/><img src="a.png" begin="1s"/>`),
	)
}

func TestWhatASwitchNeverChooses(t *testing.T) {
	expect(t, "", codeNeverPlays,
		finds("<switch><par/>\n<par systemCaptions='on'/></switch>", "3:always chooses the <par> on line 2"),
		finds(`<switch><par systemCaptions="on"/><par/></switch>`),
		finds(`<switch><audio src="a.wav"/><audio src="b.WAV"/></switch>`, "2:always chooses"),
		finds(`<switch><audio src="a.wav"/><audio src="a.mp3"/></switch>`),
		finds(`<switch><audio src="gone.wav"/><audio src="a.wav"/></switch>`),
	)
}

func TestWhatIsNeverSeen(t *testing.T) {
	const head = `<layout><root-layout width="100" height="100"/><region xml:id="r" width="50"><region xml:id="beside" left="60" width="9"/></region>` +
		`<region xml:id="flat" height="0"><region xml:id="inner" height="9"/></region><region xml:id="off" left="100" width="9"/></layout>`
	img := func(attributes string) string { return `<img src="a.png" ` + attributes + `/>` }
	expect(t, head, codeNeverSeen,
		finds(img(`region="r"`)),
		finds(img(`region="flat"`), "2:has no width or no height"),
		finds(img(`region="inner"`), "2:inside one that cannot be seen"),
		finds(img(`region="off"`), "2:outside the canvas"),
		finds(img(`region="beside"`), "2:outside the region around it"),
		finds(img(`region="off"`)+`<set targetElement="off" attributeName="left" to="0"/>`),
		finds(`<audio src="a.wav" region="off"/>`),
		finds(img(`region="r" width="0"`), "2:has no width"),
		finds(img(`region="r" height="0"`), "2:has no height"),
		finds(img(`region="r" left="50" width="9"`), "2:outside its region"),
		finds(img(`region="r" left="49" width="9"`)),
		finds(img(`region="r" mediaOpacity="0%"`), "2:wholly transparent"),
		finds(img(`xml:id="button" region="r" mediaOpacity="0%"`)),
	)
}

func TestClips(t *testing.T) {
	audio := func(attributes string) string { return `<audio src="a.wav" ` + attributes + `/>` }
	expect(t, "", codeEmptyClip,
		finds(audio(`clipBegin="1.5s" clipEnd="1s"`), "2:ends before it begins, at 1.5s"),
		finds(audio(`clipBegin="1s" clipEnd="1s"`), "2:has no length"),
		finds(`<video src="gone.mp4" clipBegin="1s" clipEnd="1s" dur="1s"/>`),
		finds(`<img src="a.png" clipBegin="2s" clipEnd="1s"/>`),
	)
	expect(t, "", codeClipOutside,
		finds(audio(`clipBegin="2s"`), "2:nothing is left to play"),
		finds(audio(`clipBegin="1.9s" clipEnd="2.5s"`)),
		finds(audio(`clipEnd="2.6s"`), "2:lasts only 2s"),
	)
	expect(t, "", codeMissingMarker, finds(audio(`clipBegin="marker=a.wav#none"`), "2:no such marker"))
}

func TestMissingAlt(t *testing.T) {
	expect(t, "", codeMissingAlt,
		finds(`<img src="a.png" alt=""/><audio src="a.wav"/><ref src="a.txt"/><text src="gone.txt"/>`),
		finds(strings.Repeat("<img src='a.png'/>\n", 7), "2:", "3:", "4:", "5:", "6:and 2 more like it"),
	)
}
