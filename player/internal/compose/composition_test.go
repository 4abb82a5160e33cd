package compose

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestOutputs(t *testing.T) {
	f := open(t, `<layout><root-layout width="200" height="100"/><region id="big" regionName="both" fit="fill"/>
		<region id="small" regionName="both" width="50" height="50" fit="fill" backgroundImage="white.png"/></layout>`,
		`<img id="seen" src="red.png" region="both"/><img id="unseen" src="red.png" region="big" left="300" width="9"/>
		<audio id="heard" src="sound.wav" clipBegin="1s" dur="9s" syncBehavior="canSlip"/><audio id="frozen" src="sound.wav" dur="0.5s" fill="freeze"/>`)
	describe := func(c *Composition) string {
		var lines []string
		for o := range c.Outputs(3) {
			lines = append(lines, fmt.Sprint(f.name(o.Owner), " ", o.MediaTime, o.Rate, o.Scale, o.CanSlip))
		}
		slices.Sort(lines)
		return strings.Join(lines, "; ")
	}
	in := f.at(1)
	expect(t, "arranged", describe(Arrange(in)), "- 0s 0 3 false; heard 2s 1 0 true; seen 1s 1 6 false")
	expect(t, "not arranged", describe(Animate(in)), "heard 2s 1 0 true")
	expect(t, "steady", Animate(in).Steady(), seconds(2))
}

func TestRegionsFollowAnimation(t *testing.T) {
	f := open(t, halves, `<set targetElement="r" attributeName="left" to="150"/>`)
	var got []string
	for _, area := range Animate(f.at(0)).Regions() {
		got = append(got, area.Title+" "+describeRect(area.Bounds))
	}
	expect(t, "regions", strings.Join(got, "; "), "l 0,0 100x100; r 150,0 50x100")
}
