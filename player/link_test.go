package player

import (
	"path/filepath"
	"testing"

	"smilplay/player/internal/stage"
)

const otherPage = `<img id="x" src="lime.png" region="r" dur="2s"/><img id="y" src="blue.png" region="r" dur="2s"/>`

func linking(t *testing.T, attributes string, inputs ...Input) *show {
	return open(t, files{
		"main.smil":  page(smil1, "", `<a `+attributes+`><img id="source" src="red.png" region="l" dur="9s"/></a>`),
		"other.smil": page(smil1, "", otherPage),
	}, Options{Inputs: inputs})
}

func TestLinkReplaces(t *testing.T) {
	s := linking(t, `href="other.smil#y"`, click(0.5, 150, 50), click(1, 50, 50))
	s.expectRows(map[string]string{"source": "0..1", "x": "", "y": "1..3"})
	s.expectHalves(map[float64]string{0.9: "red black", 2: "black blue", 20: "black blue"})
}

func TestLinkPausesAndResumes(t *testing.T) {
	s := linking(t, `href="other.smil" show="pause"`, click(1, 50, 50))
	s.expectRows(map[string]string{"source": "0..13[[1 5]]", "x": "1..3"})
	s.expectHalves(map[float64]string{2: "black lime", 6: "red black"})
}

func TestLinkToAPictureShowsItUntilAClick(t *testing.T) {
	s := linking(t, `href="blue.png"`, click(1, 50, 50), click(5, 50, 50))
	s.expectHalves(map[float64]string{4: "blue 000000", 6: "red black"})
}

func TestBrokenLinkIsReportedAndPlayingGoesOn(t *testing.T) {
	s := linking(t, `href="gone.smil"`, click(1, 50, 50), click(2, 50, 50))
	if s.expectRows(map[string]string{"source": "0..9"}); s.codes() != "broken-link" {
		t.Errorf("reported %q", s.codes())
	}
}

func TestLinksThatLeaveTheWindow(t *testing.T) {
	for attributes, want := range map[string][]stage.EffectKind{
		`href="https://example.org/"`:            {stage.Browse, stage.Pause},
		`href="mailto:a@example.org" show="new"`: {stage.Browse},
		`href="other.smil" show="new"`:           {stage.OpenPlayer},
	} {
		s := linking(t, attributes, click(1, 50, 50)).newStage(t.Context())
		s.Advance(at(2))
		effects := s.TakeEffects()
		if len(effects) != len(want) || effects[0].Kind != want[0] || effects[0].Address == "" {
			t.Errorf("%s: got %v, want %v", attributes, effects, want)
		}
	}
}

func TestAnchorsOutrankTheirLinkAndTheFirstWins(t *testing.T) {
	body := `<a href="#a"><img src="red.png" region="l" dur="9s"><anchor href="#b" coords="0,0,50,50"/><anchor href="#c" coords="0,0,80,80"/></img></a>
		<img id="a" src="red.png" dur="1s"/><img id="b" src="red.png" dur="1s"/><img id="c" src="red.png" dur="1s"/>`
	for id, xy := range map[string]float64{"b": 20, "c": 70, "a": 90} {
		open(t, files{"main.smil": page(smil1, "", body)}, Options{Inputs: []Input{click(1, xy, xy)}}).
			expectRows(map[string]string{id: "1..2"})
	}
}

func TestFragmentStartAndLoop(t *testing.T) {
	s := &show{t: t, dir: folder(t, files{"main.smil": page(smil1, "", otherPage)})}
	s.openAt(filepath.Join(s.dir, "main.smil#y"), Options{Start: at(1), Loop: true})
	s.expectHalves(map[float64]string{0.5: "black blue", 1.5: "black lime", 3.5: "black blue"})
}

func TestEmbeddedLinkMovesOnlyItsPresentation(t *testing.T) {
	s := open(t, files{
		"main.smil":   page(smil1, "", `<par><img id="outer" src="red.png" region="l" dur="9s"/><ref src="sub/in.smil" region="r"/></par>`),
		"sub/in.smil": `<smil><body><a href="#y"><img src="../lime.png" dur="5s"/></a><img id="y" src="../blue.png" dur="2s"/></body></smil>`,
	}, Options{Inputs: []Input{click(1, 150, 50)}})
	s.expectRows(map[string]string{"outer": "0..9", "y": "1..3"})
	s.expectHalves(map[float64]string{0.5: "red lime", 2: "red blue", 8: "red blue"})
}
