package state

import (
	"image"
	"testing"

	"smilplay/player/internal/smil"
)

func TestAccepts(t *testing.T) {
	bitrate := func(n int64) *smil.Tests { return &smil.Tests{Bitrate: smil.Some(n)} }
	language := func(tags ...string) *smil.Tests { return &smil.Tests{Languages: append([]string{}, tags...)} }
	size := func(a, b int) *smil.Tests { return &smil.Tests{ScreenSize: smil.Some(image.Pt(a, b))} }
	reader := func(tags ...string) System { return System{Languages: tags} }
	monitor := System{Screen: image.Pt(1920, 1080)}
	on, off := smil.Some(true), smil.Some(false)
	for _, c := range []struct {
		name   string
		system System
		tests  *smil.Tests
		want   bool
	}{
		{"nil", System{}, nil, true},
		{"no attributes", System{Bitrate: 1, Captions: true, Overdub: true}, &smil.Tests{}, true},
		{"unlimited bitrate", System{}, bitrate(1 << 40), true},
		{"equal bitrate", System{Bitrate: 28800}, bitrate(28800), true},
		{"higher bitrate", System{Bitrate: 28800}, bitrate(28801), false},
		{"captions unwanted", System{}, &smil.Tests{Captions: on}, false},
		{"captions wanted", System{Captions: true}, &smil.Tests{Captions: on}, true},
		{"captions off", System{}, &smil.Tests{Captions: off}, true},
		{"captions off but wanted", System{Captions: true}, &smil.Tests{Captions: off}, false},
		{"overdub unwanted", System{}, &smil.Tests{Overdub: on}, false},
		{"overdub wanted", System{Overdub: true}, &smil.Tests{Overdub: on}, true},
		{"subtitles unwanted", System{Overdub: true}, &smil.Tests{Overdub: off}, false},
		{"language prefix", reader("fr", "en"), language("mi", "en-GB"), true},
		{"prefix ends at a hyphen", reader("en"), language("enm"), false},
		{"prefix is one way", reader("en-GB"), language("en"), false},
		{"language spelling", reader("en_gb"), language(" EN-GB"), true},
		{"empty language list", reader("en"), language(), false},
		{"empty tags", reader(""), language(""), false},
		{"unknown extension", System{}, &smil.Tests{Required: []string{"x"}}, false},
		{"true colour", System{}, &smil.Tests{ScreenDepth: smil.Some(32)}, true},
		{"deep colour", System{}, &smil.Tests{ScreenDepth: smil.Some(48)}, false},
		{"height first", monitor, size(1080, 1920), true},
		{"width first", monitor, size(1920, 1080), true},
		{"too large either way", monitor, size(1200, 1200), false},
		{"unknown screen", System{}, size(9000, 9000), true},
		{"description unwanted", System{Captions: true}, &smil.Tests{AudioDesc: on}, false},
		{"description wanted", System{AudioDesc: true}, &smil.Tests{AudioDesc: on}, true},
		{"nothing required", System{}, &smil.Tests{Required: []string{}}, false},
		{"supported module", System{}, &smil.Tests{Required: []string{"x"}, Namespaces: []string{"http://www.w3.org/ns/SMIL"}}, true},
		{"unsupported module", System{}, &smil.Tests{Required: []string{"x"}, Namespaces: []string{"urn:x"}}, false},
		{"components", System{}, &smil.Tests{Components: []string{smil.XPath, "multiChannelAudio"}}, true},
		{"one missing component", System{}, &smil.Tests{Components: []string{smil.XPath, "urn:x"}}, false},
		{"this platform", System{}, &smil.Tests{CPU: cpuNames()[0], OperatingSystem: operatingSystemNames()[0]}, true},
		{"another CPU", System{}, &smil.Tests{CPU: "vax"}, false},
		{"another system", System{}, &smil.Tests{OperatingSystem: "beos"}, false},
		{"this profile", System{}, &smil.Tests{Version: "3.0", BaseProfile: "Language"}, true},
		{"another version", System{}, &smil.Tests{Version: "4.0"}, false},
		{"another profile", System{}, &smil.Tests{BaseProfile: "Tiny"}, false},
		{"undeclared custom test", System{}, &smil.Tests{Custom: []*smil.CustomTest{{Default: true}, nil}}, false},
		{"all must pass", reader("en"), &smil.Tests{Languages: []string{"en"}, Captions: on}, false},
	} {
		if got := c.system.Accepts(c.tests); got != c.want {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestCustomTestOverrides(t *testing.T) {
	for _, c := range []struct {
		name     string
		override smil.Override
		settings map[string]bool
		want     bool
	}{
		{"the default", smil.OverrideAllowed, nil, true},
		{"by id", smil.OverrideAllowed, map[string]bool{"id": false}, false},
		{"by uid", smil.OverrideAllowed, map[string]bool{"uid": false}, false},
		{"id before uid", smil.OverrideAllowed, map[string]bool{"id": true, "uid": false}, true},
		{"uid only", smil.OverrideByUID, map[string]bool{"id": true, "uid": false}, false},
		{"refused", smil.OverrideRefused, map[string]bool{"id": false, "uid": false}, true},
	} {
		system, test := System{CustomTests: c.settings}, &smil.CustomTest{ID: "id", UID: "uid", Default: true, Override: c.override}
		if got := system.Accepts(&smil.Tests{Custom: []*smil.CustomTest{test}}); got != c.want {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestModuleIdentifiers(t *testing.T) {
	const lastCall = "http://www.w3.org/TR/REC-smil/2000/SMIL20/LC/"
	for namespace, want := range map[string]bool{
		lastCall: true, lastCall + "ExclTimeContainers": true, lastCall + "BasicTransistions": true, lastCall + "DeprecatedFeatures": true,
		lastCall + "StreamingMedia": false, lastCall + "Nonesuch": false,
		"http://www.w3.org/2001/SMIL20/BasicTransistions":        false,
		"http://www.w3.org/2008/SMIL30/SMIL10DeprecatedFeatures": true,
	} {
		if got := supportsNamespace(namespace); got != want {
			t.Errorf("%s: got %v", namespace, got)
		}
	}
}
