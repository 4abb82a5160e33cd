package realpix

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"io/fs"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"smilplay/media/internal/track"
)

// flag is 40x40, red on the left and green on the right. They swap every second.
type flag struct{ track.Drawing }

func (flag) Info() track.Info                    { return track.Info{Width: 40, Height: 40} }
func (flag) Load(context.Context) (int64, error) { return 0, nil }
func (flag) Unload()                             {}
func (flag) Draw(v track.View) track.Picture {
	img := image.NewRGBA(image.Rect(0, 0, 40, 40))
	x := int(v.At/time.Second) % 2 * 20
	fillRect(img, img.Rect, color.RGBA{0, 255, 0, 255})
	fillRect(img, image.Rect(x, 0, x+20, 40), color.RGBA{255, 0, 0, 255})
	return track.Picture{Image: img, Holds: time.Second - v.At%time.Second}
}

func openFlag(_ context.Context, name string) (track.Drawing, error) {
	if name != "flag" {
		return nil, fs.ErrNotExist
	}
	return flag{}, nil
}

const head = `<IMFL><Head width=40 HEIGHT="40" duration="20" background-color="blue" url="home"/>
<image handle="1" name="flag"/><image handle=2 name=gone/>`

func load(t *testing.T, script *Script) (track.Drawing, string) {
	t.Helper()
	d, shortfall, err := New(t.Context(), script, openFlag)
	if err == nil {
		_, err = d.Load(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	return d, shortfall
}

func play(t *testing.T, effects string) (track.Drawing, string) {
	t.Helper()
	script, err := Read(head + effects)
	if err != nil {
		t.Fatal(err)
	}
	return load(t, script)
}

func TestEffects(t *testing.T) {
	const flag = `<fadein start=0 target=1>`
	tests := []struct {
		effects string
		want    string // Four pixels of the diagonal at 2 s, a digit for each channel.
		holds   time.Duration
	}{
		{``, "002 002 002 002", 0},
		{`<fill start=1 color=red dstw=20><fill start=5>`, "200 200 002 002", 3 * time.Second},
		{`<fadein start=1 duration=2 target=1>`, "101 101 011 011", movingHold},
		{`<fadein start=1 duration=2 target=2>`, "002 002 002 002", 0},
		{flag + `<fadeout start=1 duration=2 color=white>`, "211 211 121 121", movingHold},
		{`<crossfade target=1 srcx=20 srcw=20>`, "002 020 020 002", 0},
		{`<crossfade target=1 srcx=20 srcw=20 aspect=false>`, "020 020 020 020", 0},
		{`<wipe start=1 duration=2 target=1 direction=right>`, "020 020 002 002", movingHold},
		{`<wipe start=1 duration=2 target=1 direction=left>`, "002 002 200 200", movingHold},
		{`<wipe start=1 duration=2 target=1 direction=up>`, "002 002 020 020", movingHold},
		{`<wipe start=1 duration=2 target=1 direction=down>`, "200 200 002 002", movingHold},
		{flag + `<wipe start=1 duration=2 target=1 type=push direction=right>`, "020 020 200 200", movingHold},
		{flag + `<viewchange start=1 duration=1 srcw=20 srch=20>`, "200 200 200 200", 0},
		{flag + `<viewchange start=1 duration=2 dstw=20 dsth=20>`, "200 020 020 002", movingHold},
		{`<animate start=0.5 duration=9 target=1>`, "020 020 200 200", time.Second / 2},
	}
	for _, tt := range tests {
		d, _ := play(t, tt.effects)
		p := d.Draw(track.View{At: 2 * time.Second})
		var got []string
		for i := 6; i < 40; i += 10 {
			c := p.Image.(*image.RGBA).RGBAAt(i, i)
			got = append(got, fmt.Sprintf("%d%d%d", c.R/86, c.G/86, c.B/86))
		}
		if strings.Join(got, " ") != tt.want || p.Holds != tt.holds {
			t.Errorf("%s: got %v for %v, want %s for %v", tt.effects, got, p.Holds, tt.want, tt.holds)
		}
	}
}

func TestTimes(t *testing.T) {
	for attrs, want := range map[string]time.Duration{
		`duration=5`:                           5 * time.Second,
		`duration=5s`:                          5 * time.Second,
		`><fill start=2s><fill start=3`:        3 * time.Second,
		`duration=:30`:                         30 * time.Second,
		`duration=1:x`:                         0,
		`duration=5400`:                        5400 * time.Millisecond,
		`duration=500 timeformat=Milliseconds`: 500 * time.Millisecond,
		`duration=1:2:3:4.5`:                   26*time.Hour + 3*time.Minute + 4500*time.Millisecond,
		`><fadeout start=2 duration=1`:         3 * time.Second,
	} {
		if s, err := Read(`<head width=1 height=1 ` + attrs + `>`); err != nil || s.duration != want {
			t.Errorf("%s: got %+v, %v", attrs, s, err)
		}
	}
}

func TestAnyOrderOfTimes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var effects string
	for range 40 {
		name := []string{"fill", "fadein", "fadeout", "wipe", "wipe type=push", "viewchange", "animate"}[r.IntN(7)]
		effects += fmt.Sprintf(`<%s target=1 color=white start=%d duration=%d dstx=%d dstw=%d srcy=%d>`,
			name, r.IntN(20), r.IntN(4), r.IntN(3)*10, r.IntN(3)*15, r.IntN(30))
	}
	used, _ := play(t, effects)
	for range 200 {
		view := track.View{At: time.Duration(r.IntN(84)) * time.Second / 4, Scale: float64(1 + r.IntN(2))}
		fresh, _ := play(t, effects)
		got := used.Draw(view)
		if !bytes.Equal(got.Image.(*image.RGBA).Pix, fresh.Draw(view).Image.(*image.RGBA).Pix) || used.Draw(view) != got {
			t.Fatalf("the picture at %v depends on what was drawn before", view.At)
		}
	}
}

func TestLinksAndShortfall(t *testing.T) {
	d, shortfall := play(t, `<fadein start=1 target=1 url="a"><fill start=2 dstw=10><fadein target=2><fadein target=3>`)
	if !strings.Contains(shortfall, "gone") || !strings.Contains(shortfall, `"3"`) {
		t.Errorf("shortfall: %q", shortfall)
	}
	spots := d.(track.Hypertext).Spots(track.View{At: 3 * time.Second})
	if len(spots) != 2 || spots[0].Href != "home" || spots[1].Href != "a" || spots[1].Boxes[0] != image.Rect(10, 0, 40, 40) {
		t.Errorf("spots: %v", spots)
	}
}

func FuzzRealPix(f *testing.F) {
	f.Add(head + `<wipe start=1 duration=2 target=1 type=push dstx=-5><viewchange start=1.5 duration=1 srcw=3 dsth=900><animate duration=9 target=1>`)
	f.Fuzz(func(t *testing.T, source string) {
		script, err := Read(source)
		if err != nil || script.size.X*script.size.Y > 1<<16 {
			return
		}
		d, _ := load(t, script)
		for _, at := range []time.Duration{2 * time.Second, time.Hour, 0} {
			if p := d.Draw(track.View{At: at}); !p.Image.(*image.RGBA).Opaque() || p.Holds < 0 {
				t.Errorf("at %v the picture has holes, or holds for %v", at, p.Holds)
			}
		}
	})
}
