package player

import (
	"image"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

func outlineOf(t *testing.T, p *Player) *Outline {
	t.Helper()
	eventually(t, "an outline", func() bool { return p.Outline() != nil })
	return p.Outline()
}

func TestOutline(t *testing.T) {
	const slide = `<img src="red.png" dur="10s"/>`
	for _, c := range []struct {
		body string
		want Outline
	}{
		{slide + slide, Outline{Length: 20 * time.Second}},
		{
			`<par><seq><par id="a">` + slide + `</par><par title="Two">` + slide + `</par>` + slide + `</seq></par>`,
			Outline{Length: 30 * time.Second, Chapters: []Chapter{{0, "a"}, {10 * time.Second, "Two"}}},
		},
		{`<img id="x" src="red.png" dur="10s" end="x.activateEvent"/>`, Outline{Length: 10 * time.Second, Interactive: true}},
	} {
		got := *outlineOf(t, open(t, files{"main.smil": page(smil3, "", c.body)}, Options{}).play())
		got.Intervals = nil
		if !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v, want %+v", c.body, got, c.want)
		}
	}
	if got := outlineOf(t, open(t, files{"main.smil": page(smil3, "", `<seq repeatCount="indefinite">`+slide+`</seq>`)}, Options{}).play()); !got.Endless {
		t.Errorf("a loop got %+v", got)
	}
}

func TestPreviewLeavesThePositionAlone(t *testing.T) {
	p := open(t, files{"main.smil": page(smil1, "", `<img src="red.png" region="l" dur="1h"/><img src="blue.png" region="r" dur="1h"/>`)}, Options{}).play()
	awaitHalves(t, p, "red black")
	eventually(t, "a preview", func() bool {
		picture, ok := p.Preview(90*time.Minute, 200).(*image.RGBA)
		return ok && halves(picture) == "black blue"
	})
	if got := halves(paint(p)); got != "red black" {
		t.Errorf("the player shows %s", got)
	}
}

func TestReloadKeepsThePositionAndLoadDoesNot(t *testing.T) {
	s := open(t, files{"main.smil": page(smil1, "", `<img src="red.png" region="l" dur="1h"/>
		<switch><img system-language="nl" src="lime.png" region="l" dur="1h"/><img src="blue.png" region="l" dur="1h"/></switch>`)}, Options{})
	p := s.play()
	awaitHalves(t, p, "red black")
	p.SetPaused(true)
	p.SeekTo(90 * time.Minute)
	awaitHalves(t, p, "blue black")
	if got := p.Choices().Languages; !slices.Equal(got, []string{"nl"}) {
		t.Errorf("the languages are %q", got)
	}

	s.openAt(filepath.Join(s.dir, "main.smil"), Options{Preferences: Preferences{Languages: []string{"nl"}}})
	p.Reload(s.Presentation)
	awaitHalves(t, p, "lime black")
	if got := p.Status(); got.Position != 90*time.Minute || !p.Paused() {
		t.Errorf("after Reload: %+v, paused: %v", got, p.Paused())
	}

	s.openAt(filepath.Join(s.dir, "main.smil"), Options{})
	p.Load(s.Presentation)
	awaitHalves(t, p, "red black")
	p.Load(nil)
	eventually(t, "idleness", func() bool { return p.Status().State == Idle })
}

func TestDescriptionsAreOfWhatPlays(t *testing.T) {
	p := open(t, files{"main.smil": `<smil><head><meta name="title" content="Whole"/><meta name="author" content="Us"/></head><body>
		<par abstract="Part"><img src="red.png" alt="Red" dur="1h"/></par><img src="blue.png" alt="Blue" dur="1h"/></body></smil>`}, Options{}).play()
	want := []Description{{Title: "Whole", Author: "Us"}, {Element: "img", Alt: "Red"}, {Element: "par", Abstract: "Part"}}
	eventually(t, "the first picture", func() bool { return p.Status().State == Playing })
	if got := p.Descriptions(); !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestTabReachesALinkFarDownInText(t *testing.T) {
	p := open(t, files{
		"main.smil": `<smil><head><layout><root-layout width="200" height="100"/><region id="l" width="100" fit="scroll"/></layout></head>
			<body><text src="menu.html" region="l" dur="1h"/><img id="b" src="blue.png" region="l" dur="1h"/></body></smil>`,
		"menu.html": strings.Repeat("<p>text</p>", 20) + `<a href="main.smil#b">on</a>`,
	}, Options{}).play()
	eventually(t, "a focus ring in view", func() bool {
		scene, _ := p.Frame(1)
		links := textLinks(scene)
		if len(links) == 1 && links[0].Focused {
			return true
		}
		p.MoveFocus(1)
		return false
	})
	p.ActivateFocus()
	eventually(t, "the destination", func() bool { return p.Status().Position >= time.Hour })
}
