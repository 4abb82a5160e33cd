package player

import "testing"

func TestUnusedRegionsDoNotHideThePresentation(t *testing.T) {
	s := open(t, files{"main.smil": `<smil><head><layout><root-layout width="200" height="100"/>
		<region id="screen" z-index="1" backgroundColor="black"/></layout></head><body><brush color="red" dur="1s"/></body></smil>`}, Options{})
	if got := halves(s.snapshot(0.5)); got != "red red" {
		t.Errorf("got %s", got)
	}
}
