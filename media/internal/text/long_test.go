package text

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

func loadedLong(t *testing.T) (*longDrawing, string) {
	var text strings.Builder
	for i := 0; text.Len() <= maxShapedAtOnce; i++ {
		fmt.Fprintf(&text, "%d %s \n%s", i, strings.Repeat("a line of plain text ", i%9), strings.Repeat("\n", i%3))
	}
	text.WriteString(strings.Repeat("no line end ", maxParagraph/10))
	d := NewPlain(new(typeset.Fonts), []byte(text.String()), "").(*longDrawing)
	if _, err := d.Load(t.Context()); err != nil {
		t.Fatal(err)
	}
	return d, text.String()
}

func TestLongTextLooksLikeAShortOne(t *testing.T) {
	long, text := loadedLong(t)
	whole := loaded(t, text)
	for _, view := range []track.View{
		{Box: image.Pt(300, 200)}, {Box: image.Pt(300, 9)}, {Box: image.Pt(200, 100), Params: "fontweight=bold\nhalign=center\nfontsize=32px"},
	} {
		long.LayOut(t.Context(), view)
		size := whole.Size(view)
		if got := long.Size(view); got != size {
			t.Fatalf("in %v: got %v, want %v", view.Box, got, size)
		}
		for tenth := range 11 {
			view.Visible, view.Backdrop = image.Rectangle{Max: view.Box}.Add(image.Pt(0, (size.Y-view.Box.Y)*tenth/10)), color.NRGBA{A: 0xff}
			if !bytes.Equal(long.Draw(view).Image.(*image.RGBA).Pix, whole.Draw(view).Image.(*image.RGBA).Pix) {
				t.Errorf("%v differs", view.Visible)
			}
		}
	}
}

func TestLongTextIsLaidOutOnlyOnRequest(t *testing.T) {
	d, _ := loadedLong(t)
	wide, narrow := track.View{Box: image.Pt(300, 200)}, track.View{Box: image.Pt(100, 200)}
	if d.Draw(wide).Image != nil || d.Size(wide) != wide.Box || d.LaidOut(wide) {
		t.Error("it was laid out unasked")
	}
	d.LayOut(t.Context(), wide)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	d.LayOut(cancelled, narrow)
	if d.Draw(narrow).Image == nil || d.Size(narrow) != d.Size(wide) || d.LaidOut(narrow) || !d.LaidOut(wide) {
		t.Error("the last layout does not stand in")
	}
}
