package state

import (
	"strings"
	"testing"

	"smilplay/player/internal/smil"
)

func TestRanked(t *testing.T) {
	type child struct {
		id, languages string
		bitrate       int64
	}
	for _, c := range []struct {
		name     string
		order    smil.Order
		bitrate  int64
		children []child
		want     string
	}{
		{"by language", smil.ByPreference, 0, []child{{"any", "", 0}, {"en", "en", 9}, {"fr", "fr", 0}, {"nl", "nl fr", 0}}, "nl en any"},
		{"then by bitrate", smil.ByPreference, 50, []child{{"low", "", 10}, {"over", "", 51}, {"high", "", 50}}, "high low"},
		{"ties keep their order", smil.ByPreference, 0, []child{{"a", "en", 0}, {"b", "en", 0}}, "a b"},
		{"renditions that fit come first", smil.Renditions, 50, []child{{"90", "", 90}, {"10", "", 10}, {"60", "", 60}, {"50", "", 50}}, "50 10 60 90"},
		{"with no limit all fit", smil.Renditions, 0, []child{{"10", "", 10}, {"none", "", 0}, {"90", "", 90}}, "90 10"},
		{"renditions by language", smil.Renditions, 50, []child{{"en", "en", 50}, {"fr", "fr", 50}, {"nl", "nl", 90}}, "nl en"},
	} {
		sw := &smil.Element{Order: c.order, Renditions: map[*smil.Element]int64{}}
		for _, child := range c.children {
			e := &smil.Element{ID: child.id}
			if child.languages != "" {
				e.Tests = &smil.Tests{Bitrate: smil.Some(child.bitrate), Languages: strings.Fields(child.languages)}
			} else if child.bitrate != 0 {
				e.Tests = &smil.Tests{Bitrate: smil.Some(child.bitrate)}
			}
			sw.Children, sw.Renditions[e] = append(sw.Children, e), child.bitrate
		}
		system := System{Languages: []string{"nl", "en"}, Bitrate: c.bitrate}
		var ids []string
		for _, e := range system.Ranked(sw) {
			ids = append(ids, e.ID)
		}
		if got := strings.Join(ids, " "); got != c.want || sw.Children[0].ID != c.children[0].id {
			t.Errorf("%s: got %s, want %s and the switch unchanged", c.name, got, c.want)
		}
	}
}
