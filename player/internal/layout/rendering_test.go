package layout

import (
	"testing"

	"smilplay/player/internal/smil"
)

func TestRendering(t *testing.T) {
	const head = `<paramGroup xml:id="g"><param name="a" value="group"/><param name="b" value="group"/></paramGroup>` +
		`<layout><region xml:id="r" erase="never" mediaRepeat="strip" sensitivity="transparent"><param name="b" value="region"/></region></layout>`
	for media, want := range map[string]Rendering{
		`<img/>`:            {},
		`<img region="r"/>`: {NeverErase: true, StripRepeat: true, Sensitivity: smil.Transparent, Params: "b=region"},
		`<img region="r" erase="whenDone" sensitivity="opaque"/>`: {StripRepeat: true, Params: "b=region"},
		`<img region="r" mediaRepeat="preserve" paramGroup="g"><param name="a" value="own"/></img>`: {
			NeverErase: true, Sensitivity: smil.Transparent, Params: "a=own\nb=group",
		},
		`<img paramGroup="g"><param name="a" value="own" systemCaptions="on"/></img>`:                  {Params: "b=group\na=group"},
		`<img><param name="a" value="1"/><param name="c" value="2"/><param name="a" value="3"/></img>`: {Params: "a=3\nc=2"},
	} {
		f := parseHead(t, head, media)
		if got := f.Rendering(f.media()[0]); got != want {
			t.Errorf("%s: got %+v, want %+v", media, got, want)
		}
	}
}
