package smil

import (
	"image/color"
	"testing"
	"time"
)

func TestWhatIsAPlaylist(t *testing.T) {
	const refresh = `<head><meta http-equiv="Refresh" content="90;url=x"/></head>`
	for _, c := range []struct {
		source      string
		kiosk, want bool
		refresh     time.Duration
	}{
		{`<smil>` + refresh + `</smil>`, false, true, 90 * second},
		{`<smil xmlns="http://www.w3.org/ns/SMIL">` + refresh + `</smil>`, true, false, 90 * second},
		{`<smil><head><meta http-equiv="Refresh" content="1" smilFileRefresh="2"/></head></smil>`, false, true, 2 * second},
		{body(`<par expr="adapi-weekday() = 1"/>`), false, true, 0},
		{body(`<par repeatCount="2"/>`), false, false, 0},
		{body(`<par repeatCount="2"/>`), true, true, 0},
		{body(`<par/>`), true, false, 0},
	} {
		if doc, _ := Parse([]byte(c.source), Options{Kiosk: c.kiosk}); doc.Playlist != c.want || doc.Refresh != c.refresh {
			t.Errorf("%s, kiosk %v: got %v and %v", c.source, c.kiosk, doc.Playlist, doc.Refresh)
		}
	}
}

func TestPicking(t *testing.T) {
	const shuffle = `><metadata><meta name="adapi:pickingAlgorithm" content="shuffle"/>`
	for _, c := range []struct {
		rest, diagnostics string
		want              Picking
	}{
		{`playMode="random">`, "", Picking{PickShuffled, 0}},
		{`playMode="random_one">`, "", Picking{PickAtRandom, 1}},
		{shuffle + `</metadata>`, "", Picking{PickShuffled, 0}},
		{shuffle + `<meta name="adapi:pickNumber" content="2"/></metadata>`, "", Picking{PickShuffled, 2}},
		{shuffle + `<meta name="adapi:pickNumber" content="-1"/></metadata>`, "E:bad-value", Picking{PickShuffled, 0}},
		{`><metadata><meta name="adapi:pickNumber" content="2"/></metadata>`, "", Picking{}},
	} {
		if got := parse(t, body(`<seq id="x" `+c.rest+`</seq>`), c.diagnostics).IDs["x"].Timing.Picking; got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.rest, got, c.want)
		}
	}
}

func TestPlaylistConventions(t *testing.T) {
	doc := parse(t, `<smil><head><meta http-equiv="Refresh" content="9"/><layout><region id="r"/><region id="s" fit="fill"/></layout></head><body>
		<seq id="classes"><priorityClass><ref id="blank" src="adapi:blankScreen" region="r"/></priorityClass></seq>
		<img id="x" src="a" popName="p"><param name="logContentId" value="l"/><param name="cacheControl" value="onlyIfCached"/></img>
		</body></smil>`, "")
	if regions := doc.Layouts[0].Regions; regions[0].Fit != FitMeet || regions[1].Fit != FitFill || doc.IDs["classes"].Kind != Excl {
		t.Errorf("got %+v, %+v and %+v", regions[0], regions[1], doc.IDs["classes"])
	}
	if m := doc.IDs["blank"].Media; m.Src != "" || m.Brush != Some(color.NRGBA{A: 255}) || m.Fit.Set {
		t.Errorf("got %+v", m)
	}
	if m := doc.IDs["x"].Media; m.LogName != "l" || m.CacheControl != OnlyIfCached || m.Fit != Some(FitMeet) {
		t.Errorf("got %+v", m)
	}
}

func TestRenditions(t *testing.T) {
	const low, high = `<video id="low" src="a" system-bitrate="100"/>`, `<video src="b" video-bitrate="200"><param name="audioBitrate" value="30"/></video>`
	doc := parse(t, body(`<switch id="x">`+low+high+`<textstream src="c"/></switch>`), "")
	if x := doc.IDs["x"]; x.Order != Renditions || len(x.Renditions) != 2 || x.Renditions[x.Children[0]] != 100 || x.Renditions[x.Children[1]] != 230 {
		t.Errorf("got %+v", x)
	}
	for _, source := range []string{
		body(`<switch id="x">` + low + high + `</switch><img src="c"/>`),
		body(`<switch id="x">` + low + `<video src="b"/></switch>`),
		body(`<switch id="x"><audio src="a" system-bitrate="100"/></switch>`),
		`<smil><head><layout/></head><body><switch id="x">` + low + high + `</switch></body></smil>`,
	} {
		if got := parse(t, source, "").IDs["x"].Order; got != AsWritten {
			t.Errorf("%s: got the order %v", source, got)
		}
	}
}
