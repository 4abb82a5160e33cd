package player

import (
	"image"
	"testing"
	"time"

	"smilplay/media"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/stage"
)

// stillComposer returns a composer that sees one picture in every object, with no projector.
func stillComposer() *compose.Composer {
	picture := image.NewRGBA(image.Rect(0, 0, 100, 100))
	return &compose.Composer{
		Scale: 1,
		Size:  func(*media.Object, media.View) image.Point { return picture.Rect.Max },
		Picture: func(*media.Object, media.View, int) media.Picture {
			return media.Picture{Image: picture, Covers: picture.Rect}
		},
	}
}

// steadyDocuments are bodies that play for an hour with no milestone.
func steadyDocuments() map[string]string {
	const red = `<img xml:id="red" src="red.png" region="l" dur="1h"`
	return map[string]string{
		"picture":    red + `/>`,
		"no region":  `<img src="red.png" dur="1h"/>`,
		"sound":      `<par>` + red + `/><audio src="ramp.wav" dur="1h"/></par>`,
		"text":       `<par>` + red + `/><text src="data:,Hello" region="r" dur="1h"/></par>`,
		"link":       `<a href="#red">` + red + `/></a>`,
		"area":       red + `><area href="#red" coords="0,0,9,9"/></img>`,
		"param":      red + `><param name="a" value="b"/></img>`,
		"transition": red + ` transIn="fade"/>`,
		"transOut":   red + ` transOut="fade"/>`,
		"fading out": `<img src="red.png" dur="30min" transOut="fade"/>`,
		"embedded":   `<ref src="inner.smil" region="l"/>`,
	}
}

func TestSteadyFramesAllocateNothing(t *testing.T) {
	for name, body := range steadyDocuments() {
		t.Run(name, func(t *testing.T) {
			content := files{
				"main.smil":  page(smil3, `<transition xml:id="fade" type="fade" dur="30min"/>`, body),
				"inner.smil": page(smil3, "", `<img src="red.png" dur="1h"/>`),
			}
			s, composer := open(t, content, Options{}).newStage(t.Context()), stillComposer()
			if n := testing.AllocsPerRun(100, func() {
				s.Advance(s.Now() + time.Second/30)
				if len(s.Frame(composer).Scene.Layers) == 0 {
					t.Fatal("nothing shows")
				}
			}); n > 0 {
				t.Errorf("a stage's frame allocates %v times", n)
			}
			for _, kiosk := range []bool{false, true} {
				p := open(t, content, Options{Kiosk: kiosk}).play()
				eventually(t, "a picture", func() bool { scene, _ := p.Frame(1); return len(scene.Layers) > 0 })
				// The count is rounded down, which leaves out the planner's rare ones.
				if n := testing.AllocsPerRun(2000, func() { p.Frame(1); p.Vacant() }); n > 0 {
					t.Errorf("a player's frame allocates %v times, with kiosk %v", n, kiosk)
				}
			}
		})
	}
}

func TestCopiesOfAStageGoTheirOwnWays(t *testing.T) {
	for _, shape := range shapes() {
		original := openPath(t, shape.write(t, 60)).newStage(t.Context())
		original.Advance(3 * time.Second)
		ahead, behind := original.Clone(t.Context()), original.Clone(t.Context())
		ahead.Advance(time.Hour)
		original.Advance(9 * time.Second)
		for _, s := range []*stage.Stage{behind, original} {
			for range 5 {
				if got, want := s.Next(), s.Now()+time.Second; got != want || len(s.Frame(stillComposer()).Scene.Layers) == 0 {
					t.Fatalf("%s at %v: the next milestone is at %v, or nothing shows", shape.name, s.Now(), got)
				}
				s.Advance(s.Next())
			}
		}
	}
}
