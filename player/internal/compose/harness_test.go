package compose

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"smilplay/media"
	"smilplay/player/internal/compose/composetest"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
	"smilplay/render"
)

type files = composetest.Files

// halves is a canvas of 200x100 with the regions l and r side by side.
const halves = composetest.Layout

// untilNext is the time to the next milestone that every frame is told.
const untilNext = time.Hour

func seconds(s float64) time.Duration { return composetest.Seconds(s) }

// document returns a document whose body is a par of a minute.
func document(head, body string) string {
	return composetest.Document(head, `<par dur="60s">`+body+`</par>`)
}

// fixture plays a document with no Stage. It is the host of its graph and of its instants.
type fixture struct {
	*composetest.Presentation
	t        *testing.T
	graph    *timing.Graph
	composer *Composer
	// closed holds the closed windows of the outermost document.
	closed map[*smil.TopLayout]bool
	// views holds how each element was last looked at, and names which picture is whose.
	views map[string]media.View
	names map[image.Image]string
	// pictureHolds is the Holds of every picture.
	pictureHolds time.Duration
}

func open(t *testing.T, head, body string) *fixture {
	t.Helper()
	return openFiles(t, files{"main.smil": document(head, body)})
}

func openFiles(t *testing.T, content files) *fixture {
	t.Helper()
	f := &fixture{Presentation: composetest.Open(t, content), t: t, views: map[string]media.View{}, names: map[image.Image]string{}}
	f.graph = timing.NewGraph(f.Document.Plan, f)
	projector := media.NewProjector()
	t.Cleanup(projector.Close)
	await := func(o *media.Object, v media.View) media.Picture {
		picture, err := projector.Await(t.Context(), o, v)
		if err != nil {
			t.Fatal(err)
		}
		return picture
	}
	f.composer = &Composer{
		Scale: 1,
		Size: func(o *media.Object, v media.View) image.Point {
			await(o, v)
			return projector.Size(o, v)
		},
		Picture: func(o *media.Object, v media.View, owner int) media.Picture {
			picture := await(o, v)
			picture.Holds = f.pictureHolds
			f.views[f.name(owner)], f.names[picture.Image] = v, f.name(owner)
			return picture
		},
	}
	return f
}

// at plays on to a time, and returns that instant.
func (f *fixture) at(s float64) Instant {
	f.graph.Advance(timing.TimeOf(seconds(s)))
	samples := f.graph.Samples(nil)
	f.graph.Forecast(samples, f)
	return Instant{Context: f.t.Context(), Catalog: f.Catalog, Now: seconds(s), Playbacks: []Playback{
		{Document: f.Document, Samples: samples, Graph: f.graph, Host: f, Level: 1},
	}}
}

func (f *fixture) CopyForForecast() *timing.Graph {
	c := *f
	c.graph = f.graph.Clone(&c)
	return c.graph
}

// inRegion returns the playback of f at a time, as a link plays it in a region of another.
func (f *fixture) inRegion(region string, s float64) Playback {
	pb := f.at(s).Playbacks[0]
	pb.Serial = 1
	pb.Target = &TargetRegion{Placeholder: &smil.Element{Kind: smil.MediaObject, Index: 99, Media: &smil.Media{Region: region}}, Embedder: timing.None}
	return pb
}

func (f *fixture) frame(s float64) *Frame { return f.compose(f.at(s)) }

func (f *fixture) compose(in Instant) *Frame { return f.composer.Compose(in, NoOwner, untilNext) }

func (f *fixture) owner(id string) int { return Owner(0, timing.ID(f.Document.IDs[id].Index)) }

// name returns the id of an owner. It is "-" for NoOwner, and "linked" in another playback.
func (f *fixture) name(owner int) string {
	switch {
	case owner == NoOwner:
		return "-"
	case owner%Serials != 0:
		return "linked"
	}
	return f.graph.Element(OwnerID(owner)).ID
}

func (f *fixture) element(in Instant, id string) Element {
	f.t.Helper()
	elements := Elements(in, nil)
	i := slices.IndexFunc(elements, func(e Element) bool { return e.Markup.ID == id })
	if i < 0 {
		f.t.Fatalf("%s is not active", id)
	}
	return elements[i]
}

func describeRect(r render.Rect) string {
	return fmt.Sprintf("%.4g,%.4g %.4gx%.4g", r.X, r.Y, r.W, r.H)
}

// layers describes each layer by its colour or the id of its picture, its target, and
// any clipping and opacity.
func (f *fixture) layers(frame *Frame) string {
	var lines []string
	for _, l := range frame.Scene.Layers {
		line := fmt.Sprintf("#%02x%02x%02x", l.Color.R, l.Color.G, l.Color.B)
		if l.Image != nil {
			line = cmp.Or(f.names[l.Image], "derived")
		}
		line += " " + describeRect(l.Target)
		if shown := l.Target.Intersect(l.Clip); shown != l.Target {
			line += " in " + describeRect(shown)
		}
		if l.Opacity != 1 {
			line += fmt.Sprintf(" *%.4g", l.Opacity)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

// areas describes each area by its owner, its bounds if they are wanted, and what a click does.
func (f *fixture) areas(frame *Frame, bounds bool) string {
	var lines []string
	for _, a := range frame.Scene.Areas {
		parts := []string{f.name(a.Owner), "", "", a.Href, a.Title}
		if bounds {
			parts[1] = describeRect(a.Bounds.Intersect(a.Clip))
		}
		if a.Clickable {
			parts[2] = "clickable"
		}
		lines = append(lines, strings.Join(strings.Fields(strings.Join(parts, " ")), " "))
	}
	return strings.Join(lines, "; ")
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

// The methods of Host.

func (f *fixture) Locate(id timing.ID) (*source.Document, *smil.Element) {
	return f.Catalog.DocumentOf(f.graph.PlanOf(id)), f.graph.Element(id)
}

func (f *fixture) Item(doc *source.Document, el *smil.Element, _ time.Duration) *source.Item {
	return f.Catalog.Use(f.t.Context(), doc, el)
}

func (f *fixture) BackgroundImage(doc *source.Document, el *smil.Element) *media.Object {
	return f.Catalog.BackgroundImage(f.t.Context(), doc, el)
}

func (f *fixture) LinkOf(id timing.ID) timing.ID {
	for el := f.graph.Element(id); el != nil; el = el.Parent {
		if el.Link != nil && el.Link.Href != "" {
			return f.graph.IDOf(id, el)
		}
	}
	return timing.None
}

func (f *fixture) AwaitsClick(id timing.ID) bool { return f.graph.Listens(id, smil.ActivateEvent) }

func (f *fixture) FilledRegions(timing.ID) map[*smil.Region]*smil.Region { return nil }

func (f *fixture) ClosedWindows(timing.ID) map[*smil.TopLayout]bool { return f.closed }

// The methods of timing.Host.

func (f *fixture) Content(id timing.ID, _ bool) timing.Content {
	doc, el := f.Locate(id)
	if el.Media.Brush.Set {
		return timing.Content{Discrete: true, Visible: true}
	}
	switch item := f.Item(doc, el, 0); {
	case item.Object != nil:
		info := item.Object.Info()
		return timing.Content{Duration: ClipOf(doc, el, item.Object).Length, Discrete: IsDiscrete(info), Visible: info.Visible}
	case item.Document != nil:
		return timing.Content{Embedded: item.Document.Plan}
	}
	return timing.Content{Discrete: true}
}

func (*fixture) Accepts(timing.ID) bool                    { return true }
func (*fixture) Decodable(timing.ID) bool                  { return true }
func (*fixture) Overlaps(_, _ timing.ID) bool              { return true }
func (*fixture) ExprHolds(timing.ID) bool                  { return true }
func (*fixture) Enter(timing.ID)                           {}
func (*fixture) Began(timing.ID)                           {}
func (*fixture) Embedding(timing.ID)                       {}
func (*fixture) Rewound(timing.ID)                         {}
func (*fixture) SaveState(timing.ID) timing.SavedState     { return nil }
func (*fixture) RestoreState(timing.ID, timing.SavedState) {}
func (*fixture) Epoch() time.Time                          { return time.Time{} }
func (*fixture) Runaway(timing.ID)                         {}
func (*fixture) Interrupted() bool                         { return false }
