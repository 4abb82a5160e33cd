package stage

import (
	"cmp"
	"fmt"
	"path"
	"strings"
	"testing"
	"time"

	"smilplay/media"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/compose/composetest"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

type files = composetest.Files

// halves is a canvas of 200x100 with the regions l and r side by side.
const halves = composetest.Layout

// left and right are x coordinates in those regions.
const left, right = 50, 150

func seconds(s float64) time.Duration { return composetest.Seconds(s) }

// document returns a document with the regions l and r.
func document(body string) string { return composetest.Document(halves, body) }

// brush returns a brush with an id, in a region.
func brush(id, region, attributes string) string {
	return `<brush id="` + id + `" color="red" region="` + region + `" ` + attributes + `/>`
}

// marks returns an element that is active for a second from each of its begins.
func marks(id, begin string) string { return `<par id="` + id + `" begin="` + begin + `" dur="1s"/>` }

func clickAt(s, x float64) Input {
	return Input{At: seconds(s), Kind: InputClick, Point: render.Point{X: x, Y: 5}}
}

func moveAt(s, x float64) Input {
	return Input{At: seconds(s), Kind: InputMove, Point: render.Point{X: x, Y: 5}}
}

func keyAt(s float64, key rune) Input { return Input{At: seconds(s), Kind: InputKey, Key: key} }

// fixture is a stage that records its rows.
type fixture struct {
	*Stage
	t            *testing.T
	presentation *composetest.Presentation
}

func play(t *testing.T, body string, script ...Input) *fixture {
	t.Helper()
	return playFiles(t, files{"main.smil": document(body)}, Settings{Script: script})
}

func playFiles(t *testing.T, content files, settings Settings) *fixture {
	t.Helper()
	p := composetest.Open(t, content)
	settings.Record = true
	return &fixture{New(t.Context(), p.Catalog, p.Document, settings), t, p}
}

// to plays on to a playing time in seconds.
func (f *fixture) to(s float64) *fixture {
	f.Advance(seconds(s))
	return f
}

// owner returns the owner of an element of the document that is playing.
func (f *fixture) owner(id string) int {
	return f.main().owner(timing.ID(f.Document().IDs[id].Index))
}

// name returns the id of an owner, or "-".
func (f *fixture) name(owner int) string {
	if pb, id := f.lookUp(owner); pb != nil {
		return pb.graph.Element(id).ID
	}
	return "-"
}

// showing returns the ids of the media objects that show, or else their file names.
func showing(s *Stage) string {
	var ids []string
	for _, el := range s.Showing() {
		ids = append(ids, cmp.Or(el.ID, path.Base(el.Media.Src)))
	}
	return strings.Join(ids, " ")
}

// where returns the document that is playing and the time in it.
func where(s *Stage) string { return fmt.Sprint(path.Base(s.Document().URL.Path), " ", s.Position()) }

// intervals describes the rows of an element as "begin..end", each with its pauses.
func intervals(rows []Row, id string) string {
	format := func(t time.Duration) string {
		if t == Never {
			return ""
		}
		return fmt.Sprint(t.Seconds())
	}
	var parts []string
	for _, row := range rows {
		if row.Element.ID != id {
			continue
		}
		part := format(row.Begin) + ".." + format(row.End)
		for _, pause := range row.Pauses {
			part += "(" + format(pause[0]) + ".." + format(pause[1]) + ")"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " ")
}

func (f *fixture) expectRows(id, want string) {
	f.t.Helper()
	expect(f.t, "the rows of "+id, intervals(f.Rows(), id), want)
}

func (f *fixture) expectProblems(want string) {
	f.t.Helper()
	expect(f.t, "problems", f.presentation.Codes(), want)
}

// takeEffects takes the effects, and describes each with the last part of its address.
func (f *fixture) takeEffects() string {
	var parts []string
	for _, e := range f.TakeEffects() {
		_, name := path.Split(e.Address)
		parts = append(parts, strings.TrimSpace([]string{Browse: "browse ", OpenPlayer: "open ", Pause: "pause "}[e.Kind]+name))
	}
	return strings.Join(parts, ", ")
}

func (f *fixture) tabOrder() string {
	var ids []string
	for _, owner := range f.TabOrder() {
		ids = append(ids, f.name(owner))
	}
	return strings.Join(ids, " ")
}

func (f *fixture) frame() *compose.Frame {
	projector := media.NewProjector()
	f.t.Cleanup(projector.Close)
	return f.Frame(f.ExactComposer(projector, 1))
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}
