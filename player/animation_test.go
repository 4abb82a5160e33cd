package player

import "testing"

func TestAnimationsChangeThePicture(t *testing.T) {
	const red = `<brush id="b" color="red" region="l"/>`
	type want = map[float64]string
	for name, test := range map[string]struct {
		body string
		want want
	}{
		"a region moves and returns": {
			red + `<animateMotion targetElement="l" to="100,0" dur="2"/>`,
			want{0.5: "red black", 1.5: "black red", 3: "red black"},
		},
		"a set without dur lasts": {
			red + `<set targetElement="b" attributeName="color" to="blue" begin="1"/>`,
			want{0.5: "red black", 4: "blue black"},
		},
		"a child animates its parent": {
			`<brush color="red" dur="5"><animate attributeName="left" to="50%" dur="1" fill="freeze"/></brush>`,
			want{0.1: "red red", 4: "black red"},
		},
		"events are the target's": {
			`<set targetElement="r" attributeName="backgroundColor" to="lime"/>` +
				`<set begin="beginEvent" targetElement="b" attributeName="color" to="blue"/><brush id="b" begin="1" color="red" region="l"/>`,
			want{0.5: "black lime", 2: "blue lime"},
		},
		"a frozen to animation masks what is beneath": {
			red + `<animate targetElement="l" attributeName="left" by="400" dur="4"/>` +
				`<animate targetElement="l" attributeName="left" to="0" dur="1" end="0.5" fill="freeze"/>`,
			want{3.5: "red black"},
		},
		"a region takes a name": {
			`<brush color="red" region="l"/><set targetElement="r" attributeName="regionName" to="l" begin="1"/>`,
			want{0.5: "red black", 2: "black red"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			open(t, files{"main.smil": page(smil3, "", `<par dur="5">`+test.body+`</par>`)}, Options{}).expectHalves(test.want)
		})
	}
}

func TestAnimationInARegionCountsFromTheBegin(t *testing.T) {
	const doc = smil3 + `<head><layout><root-layout width="200" height="100"/>
		<region id="l" width="100"><set attributeName="left" to="100" begin="1"/></region></layout></head>
		<body><brush color="red" region="l" dur="2"/><brush color="blue" region="l" dur="2"/></body></smil>`
	open(t, files{"main.smil": doc}, Options{}).expectHalves(map[float64]string{0.5: "red black", 1.5: "black red", 3: "black blue"})
}

func TestAnimationValuesTakeTemplates(t *testing.T) {
	const state = `<state><data xmlns=""><shade>blue</shade></data></state>`
	const body = `<brush color="red" region="l" dur="2"><set attributeName="color" to="{shade}"/></brush>`
	open(t, files{"main.smil": page(smil3, state, body)}, Options{}).expectHalves(map[float64]string{1: "blue black"})
}
