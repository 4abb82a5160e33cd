package app

import (
	"image"
	"reflect"
	"testing"
	"time"

	"smilplay/cmd/smilplay/internal/config"
	"smilplay/player"
	"smilplay/render/window"
)

func TestSettingsApplyInPlaceAndAreStored(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "show.smil", document("Show", `<par><switch>
		<brush color="red" dur="1h" title="French" systemLanguage="fr"/>
		<brush color="red" dur="1h" title="English" systemLanguage="en,ja"/></switch><switch>
		<brush color="red" dur="1h" title="Fast" systemBitrate="56000"/><brush color="red" dur="1h" title="Slow"/></switch>
		<brush color="red" dur="1h" title="Noted" customTest="notes"/></par>`))
	flags := Options{Play: player.Options{Preferences: player.Preferences{Captions: true}}}
	withApp(t, flags, func(r harness) {
		r.Open("show.smil")
		r.pauseAt(time.Minute)
		r.awaitFact("English")
		want := []window.Setting{
			{Label: "Language", Choices: []string{"System default", "Français", "English", "日本語"}},
			{Label: "Captions", Choices: []string{"Off", "On"}, Chosen: 1, Unused: true},
			{Label: "Audio description", Choices: []string{"Off", "On"}, Unused: true},
			{Label: "Translation", Choices: []string{"Subtitle", "Overdub"}, Unused: true},
			{Label: "Bitrate", Choices: []string{"Unlimited", "56 kbit/s", "28 kbit/s"}},
			{Label: "Notes", Choices: []string{"Off", "On"}},
		}
		if got := r.Settings(); !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
		for _, c := range [][3]string{{"Language", "Français", "French"}, {"Bitrate", "28 kbit/s", "Slow"}, {"Notes", "On", "Noted"}} {
			r.choose(c[0], c[1])
			r.awaitFact(c[2])
			if at := r.Status().Position; at != time.Minute || !r.Paused() {
				t.Errorf("%s moved it to %v, paused: %v", c[0], at, r.Paused())
			}
		}
		r.SetVolume(0.25)
		r.Resized(image.Pt(800, 600))
	})
	s := config.Store{Path: "settings.json"}.Load()
	if s.Language != "fr" || s.Bitrate != 28000 || s.Captions || s.Volume != 0.25 || s.WindowWidth != 800 {
		t.Errorf("it stored %+v", s)
	}
	withApp(t, Options{}, func(r harness) {
		r.Open("show.smil")
		r.awaitFact("Noted")
	})
}
