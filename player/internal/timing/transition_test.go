package timing

import "testing"

func TestFillTransition(t *testing.T) {
	const first = `<img id="a" dur="2s" fill="transition" src="i"/>`
	check(t, withFade, []example{
		ex("lasts through the next transIn", first+`<img dur="5s" transIn="fade" src="i"/>`, "a: 0..2..3"),
		ex("but not one elsewhere", `<seq dur="9s">`+first+`<img dur="5s" alt="other" transIn="fade" src="i"/></seq><audio src="1s"/>`, "a: 0..2..9"),
		ex("lasts through a transitionFilter", first+`<img dur="5s" src="i"><transitionFilter type="fade" dur="2s"/></img>`, "a: 0..2..4"),
		ex("applies to what an excl stops", `<excl><img id="a" begin="0" dur="9s" fill="transition" src="i"/><img begin="2s" dur="5s" transIn="fade" src="i"/></excl>`, "a: 0..2..3"),
		ex("waits for a paused transIn", `<par>`+first+`<excl><priorityClass peers="pause"><img begin="2s" dur="5s" transIn="fade" src="i"/>
			<audio begin="2.5s" src="3s"/></priorityClass></excl></par>`, "a: 0..2..6"),
	})
}

func TestTimeLeftForTransOut(t *testing.T) {
	fades := func(attributes string) string { return `<video id="v" transOut="fade" src="3s" ` + attributes + `/>` }
	for _, c := range []struct {
		name, body string
		want       float64
	}{
		{"removed at its end", `<par dur="9s">` + fades(`fill="remove"`) + `</par>`, 2},
		{"frozen until the parent ends", `<par dur="9s">` + fades("") + `</par>`, 8},
		{"frozen until the next begins", fades("") + `<audio begin="2s" src="9s"/>`, 4},
		{"frozen through the next transIn", fades(`fill="transition"`) + `<img dur="9s" transIn="fade" src="i"/>`, 3},
		{"cut off by a repeat", `<par dur="2s" repeatCount="3">` + fades("") + `</par>`, 1},
		{"cut off by endsync", `<par endsync="first" fill="remove"><audio src="2s"/>` + fades("") + `</par>`, 1},
	} {
		g, _ := advanced(t, withFade, c.body, 1)
		expect(t, c.name, sampleOf(t, g, "v").Left, sec(c.want))
	}
}
