package player

import (
	"image"
	"testing"
)

func TestTestAttributes(t *testing.T) {
	const head = `<customAttributes><customTest id="on" defaultState="TRUE"/><customTest id="set" override="visible"/>
		<customTest id="hidden" override="hidden"/><customTest id="uid" uid="urn:u" override="uid-only"/></customAttributes>`
	const module = ` xmlns:m="http://www.w3.org/2001/SMIL20/`
	user := Preferences{AudioDesc: true, CustomTests: map[string]bool{"set": true, "hidden": true, "urn:u": true, "undeclared": true}}
	for attributes, plays := range map[string]bool{
		`systemAudioDesc="on"`: true, `systemAudioDesc="off"`: false, `systemCPU="vax"`: false, `systemOperatingSystem="beos"`: false,
		`systemVersion="3.0" systemBaseProfile="Language"`: true, `systemVersion="4.0"`: false, `systemComponent="urn:x"`: false,
		`systemRequired="m"` + module + `EventTiming"`: true, `systemRequired="m"` + module + `Nonesuch"`: false, `systemRequired="m"`: false,
		`customTest="on + set+uid"`: true, `customTest="on+hidden"`: false, `customTest="undeclared"`: false,
	} {
		t.Run(attributes, func(t *testing.T) {
			want := map[bool]string{true: "0..1"}[plays]
			for _, text := range []string{
				page(smil3, head, `<par id="a" dur="1s" `+attributes+`/>`),
				page(`<smil `+attributes+`>`, head, `<par id="a" dur="1s"/>`),
			} {
				open(t, files{"main.smil": text}, Options{Preferences: user}).expectRows(map[string]string{"a": want})
			}
		})
	}
}

func TestRootLayoutInASwitch(t *testing.T) {
	s := open(t, files{"main.smil": smil3 + `<head><layout><switch><root-layout systemCaptions="on" width="10" height="10"/>
		<root-layout width="20" height="20"/><root-layout width="30" height="30"/></switch></layout></head><body dur="1s"/></smil>`}, Options{})
	if size := s.snapshot(0).Rect.Size(); size != image.Pt(20, 20) || s.codes() != "" {
		t.Errorf("got %v and %v", size, s.problems)
	}
}

func TestSwitchOrder(t *testing.T) {
	const languages = `<par id="nl" systemLanguage="nl" dur="1s"/><par id="de" systemLanguage="de" dur="1s"/><par id="any" dur="1s"/></switch>`
	const rates = `<switch><video id="mid" system-bitrate="500" src="red.png" dur="1s"/><video id="low" video-bitrate="90" audio-bitrate="10" src="red.png" dur="1s"/>
		<video id="high" src="red.png" dur="1s"><param name="videoBitrate" value="900"/></video></switch>`
	const manifest = `<smil><body>` + rates + `</body></smil>`
	for _, c := range []struct {
		text    string
		bitrate int64
		want    string
	}{
		{page(smil3, "", `<switch>`+languages), 0, "nl"},
		{page(smil3, "", `<switch allowReorder="yes">`+languages), 0, "de"},
		{page(smil3, "", rates), 0, "mid"},
		{manifest, 0, "high"}, {manifest, 899, "mid"}, {manifest, 100, "low"}, {manifest, 1, "low"},
	} {
		want := map[string]string{"nl": "", "de": "", "any": "", "low": "", "mid": "", "high": ""}
		want[c.want] = "0..1"
		open(t, files{"main.smil": c.text}, Options{Preferences: Preferences{Languages: []string{"de", "nl"}, Bitrate: c.bitrate}}).expectRows(want)
	}
}
