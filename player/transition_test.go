package player

import "testing"

func TestTransitions(t *testing.T) {
	const red, blue = `<img src="red.png" region="l" `, `<img src="blue.png" region="l" `
	const cut = red + `dur="1s" fill="transition"/>` + blue + `dur="4s" transIn="t"/>`
	// want is the colours a quarter and three quarters of the way across the left region.
	for name, c := range map[string]struct {
		transition, body string
		at               float64
		want             string
	}{
		"crossfade":                   {`type="fade"`, cut, 2, "800080 800080"},
		"wipe":                        {`type="barWipe"`, cut, 2, "blue red"},
		"reverse":                     {`type="barWipe" direction="reverse"`, cut, 2, "red blue"},
		"part of the way":             {`type="barWipe" startProgress="0.4" endProgress="0.6"`, cut, 2.9, "blue red"},
		"repeated":                    {`type="barWipe" horzRepeat="2"`, cut, 2.2, "blue blue"},
		"border":                      {`type="barWipe" borderWidth="10" borderColor="lime" startProgress="0.25"`, cut, 1, "lime red"},
		"slide":                       {`type="slideWipe" subtype="fromRight"`, cut, 2, "red blue"},
		"from a colour":               {`type="fade" subtype="fadeFromColor" fadeColor="white"`, cut, 1, "white white"},
		"out":                         {`type="barWipe"`, red + `dur="5s" transOut="t"/>`, 4, "black red"},
		"push out":                    {`type="pushWipe"`, red + `dur="5s" transOut="t"/>`, 4, "black red"},
		"out at the end of the fill":  {`type="barWipe"`, `<par>` + red + `dur="1s" fill="freeze" transOut="t"/><seq><par dur="2s"/><par dur="7s"/></seq></par>`, 8, "black red"},
		"out as the next begins":      {`type="barWipe"`, red + `dur="1s" fill="freeze" transOut="t"/><par begin="3s" dur="9s"/>`, 3, "black red"},
		"out where the parent cuts":   {`type="barWipe"`, `<par dur="5s" repeatCount="2">` + red + `dur="9s" transOut="t"/></par>`, 4, "black red"},
		"not with each repeat":        {`type="barWipe"`, red + `dur="3s" repeatCount="2" transIn="t"/>`, 4, "red red"},
		"in on a frozen still":        {`type="barWipe"`, `<par dur="5s"><par>` + red + `transIn="t"/></par></par>`, 1, "red black"},
		"in outranks an overlap":      {`type="barWipe"`, red + `dur="3s" transIn="t" transOut="t"/>`, 2.9, "red red"},
		"longer than the media":       {`type="barWipe"`, red + `dur="1s" transIn="t"/>`, 0.1, "red red"},
		"fallback":                    {`type="barWipe"/><transition id="x" type="x:fire"`, red + `dur="5s" transIn="x;t"/>`, 1, "red black"},
		"the whole screen":            {`type="barWipe" scope="screen"`, `<par dur="5s">` + red + `/><img src="blue.png" region="r" transIn="t"/></par>`, 0.5, "red black"},
		"filter":                      {`type="fade"`, red + `dur="5s"><transitionFilter type="barWipe" from="0.5" to="0.6" dur="4s"/></img>`, 0.1, "red black"},
		"filter out, from outside it": {`type="fade"`, `<par>` + red + `id="i" dur="5s"/><transitionFilter targetElement="i" type="barWipe" mode="out"/></par>`, 0.5, "black red"},
	} {
		s := open(t, files{"main.smil": page(smil3, `<transition id="t" dur="2s" `+c.transition+`/>`, c.body)}, Options{})
		picture := s.snapshot(c.at)
		if got := nameOf(picture.RGBAAt(25, 50)) + " " + nameOf(picture.RGBAAt(75, 50)); got != c.want || s.codes() != "" {
			t.Errorf("%s: got %s, want %s; reported %q", name, got, c.want, s.codes())
		}
	}
}

func TestPushMovesWhatLiesBehind(t *testing.T) {
	body := `<par dur="5s"><img src="red.png" region="l" width="20"/><img src="blue.png" region="l" transIn="t"/></par>`
	for kind, want := range map[string]string{"pushWipe": "red", "slideWipe": "black"} {
		s := open(t, files{"main.smil": page(smil3, `<transition id="t" type="`+kind+`"/>`, body)}, Options{})
		if got := nameOf(s.snapshot(0.5).RGBAAt(60, 50)); got != want {
			t.Errorf("%s: got %s, want %s", kind, got, want)
		}
	}
}

func TestFillTransitionLastsUntilOneEndsOverIt(t *testing.T) {
	body := `<img id="a" src="red.png" region="l" dur="1s" fill="transition"/><img src="red.png" region="r" dur="2s" transIn="t"/>
		<img id="b" src="red.png" region="l" dur="2s" fill="transition" transIn="t"/>
		<img src="red.png" region="l" dur="9s"><transitionFilter type="fade" dur="3s"/></img>`
	s := open(t, files{"main.smil": page(smil3, `<transition id="t" type="fade"/>`, body)}, Options{})
	timeline, err := s.Timeline(t.Context(), ToEnd)
	if err != nil {
		t.Fatal(err)
	}
	for _, in := range timeline.Intervals {
		if want := map[string]float64{"a": 4, "b": 8}[in.ID]; want != 0 && *in.Removed != want {
			t.Errorf("%s is removed at %v, want %v", in.ID, *in.Removed, want)
		}
	}
}

func TestAudioFade(t *testing.T) {
	open(t, files{"main.smil": page(smil3, `<transition id="t" type="audioFade"/>`, `<audio src="ramp.wav" transIn="t" transOut="t"/>`)}, Options{}).
		expectRamp(map[float64]float64{0.505: 0.505 * 0.505, 2: 2, 3.255: 3.255 * 0.745})
}
