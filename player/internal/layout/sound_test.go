package layout

import (
	"testing"

	"smilplay/player/internal/smil"
)

func TestGain(t *testing.T) {
	for _, c := range []struct {
		name, regions, attributes string
		left, right               float64
	}{
		{"the default", ``, ``, 1, 1},
		{"levels multiply", `<region soundLevel="50%"><region xml:id="r" soundLevel="25%"/></region>`, `soundLevel="300%"`, 0.375, 0.375},
		{"a parent's alignment", `<region soundAlign="left"><region xml:id="r"/></region>`, ``, 1, 0},
		{"the innermost alignment", `<region soundAlign="left"><region xml:id="r" soundAlign="right"/></region>`, ``, 0, 1},
		{"the object's alignment", `<region xml:id="r" soundAlign="left"/>`, `soundAlign="both"`, 1, 1},
		{"the loudest region for each side", `<region regionName="r" soundLevel="75%" soundAlign="left"/>` +
			`<region regionName="r" soundLevel="50%"/><region regionName="r" soundLevel="25%"/>`, ``, 0.75, 0.5},
		{"an absurd level", `<region xml:id="r" soundLevel="+50dB"/>`, `soundLevel="+50dB"`, 1000, 1000},
	} {
		f := parse(t, c.regions, `<audio region="r" `+c.attributes+`/>`)
		if left, right := f.Gain(f.media()[0], Overrides{}); left != c.left || right != c.right {
			t.Errorf("%s: got %v and %v, want %v and %v", c.name, left, right, c.left, c.right)
		}
	}
}

func TestAnimatedGain(t *testing.T) {
	f := parse(t, `<region xml:id="r" soundLevel="50%"/>`, `<audio region="r"/>`)
	quieter := f.animate("r", func(r *smil.Region) { r.SoundLevel = smil.Some(0.25) })
	if left, right := f.Gain(f.media()[0], quieter); left != 0.25 || right != 0.25 {
		t.Errorf("got %v and %v, want 0.25", left, right)
	}
}
