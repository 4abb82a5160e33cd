package player

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestBadItemCostsOnlyItself(t *testing.T) {
	s := open(t, files{
		"main.smil": page(smil1, "", `<seq repeat="2"><img id="a" src="gone.png" dur="2s"/><ref src="main.smil"/><video src="gone.mp4"/>
			<img id="b" src="RED.PNG" region="r" dur="1s"/></seq>`),
	}, Options{})
	s.expectRows(map[string]string{"a": "0..2 3..5", "b": "2..3 5..6"})
	s.expectHalves(map[float64]string{1: "black black", 2.5: "black red"})
	codes := strings.Fields(s.codes())
	slices.Sort(codes)
	if fmt.Sprint(codes) != "[embeds-itself file-name missing-media missing-media]" {
		t.Errorf("reported %v", codes)
	}
}

func TestFileNamesAsPeopleWriteThem(t *testing.T) {
	for _, name := range []string{"a b.txt", "100%.txt", "a%20b.txt", "no#1.txt", "é.txt"} {
		dir := folder(t, files{"main.smil": page(smil1, "", `<text src="`+name+`"/>`), name: "x"})
		if found := Check(t.Context(), filepath.Join(dir, "main.smil"), Options{}); len(found) > 0 {
			t.Errorf("%s: %v", name, found)
		}
	}
}

func TestPresentationFromAServer(t *testing.T) {
	s := &show{t: t, dir: folder(t, nil)}
	mux := http.NewServeMux()
	mux.Handle("/show/", http.StripPrefix("/show/", http.FileServer(http.Dir(s.dir))))
	mux.Handle("/start", http.RedirectHandler("/show/get.php?site=1", http.StatusFound))
	mux.HandleFunc("/show/get.php", func(w http.ResponseWriter, _ *http.Request) {
		local := "file://" + filepath.ToSlash(filepath.Join(s.dir, "blue.png"))
		_, _ = fmt.Fprint(w, page(smil1, "", `<par dur="1s"><img src="red.png" region="l"/><img src="`+local+`" region="r"/></par>`))
	})
	server := httptest.NewServer(mux)
	defer server.Close()
	s.openAt(server.URL+"/start", Options{})
	if s.expectHalves(map[float64]string{0: "red black"}); !strings.Contains(s.problems[0].Message, "may not read local files") {
		t.Errorf("reported %v", s.problems)
	}
}

func TestSoundFollowsTheSchedule(t *testing.T) {
	body := `<par><audio src="ramp.wav" begin="1s" clip-begin="npt=2s" clip-end="npt=3s" repeat="2"/>
		<audio src="ramp.wav" begin="5s" dur="1s" fill="freeze"/><audio src="ramp.wav" begin="5.5s" dur="2s"/></par>`
	open(t, files{"main.smil": page(smil1, "", body)}, Options{}).
		expectRamp(map[float64]float64{0.999: 0, 1: 2, 1.999: 2.999, 2.5: 0, 3.25: 2.25, 5.75: 0.75 + 0.25, 7: 1.5})
}

func TestEndlessAndLongPresentations(t *testing.T) {
	endless := open(t, files{"main.smil": page(smil1, "", `<img src="red.png" dur="10min" repeat="indefinite"/>`)}, Options{})
	if err := endless.Sound(t.Context(), ToEnd, nil); !errors.Is(err, ErrEndless) {
		t.Errorf("sound: %v", err)
	}
	if timeline, err := endless.Timeline(t.Context(), ToEnd); err != nil || timeline.Duration != nil {
		t.Errorf("endless timeline: %v, %v", timeline, err)
	}
	long := open(t, files{"main.smil": page(smil1, "", `<img src="red.png" dur="3h"/>`)}, Options{})
	if timeline, err := long.Timeline(t.Context(), ToEnd); err != nil || *timeline.Duration != 3*3600 {
		t.Errorf("long timeline: %v, %v", timeline, err)
	}
}

func TestTextReadsOnThePictureBehindIt(t *testing.T) {
	for picture, ink := range map[string]string{"lime": "black", "blue": "white"} {
		body := `<par dur="1s"><img src="` + picture + `.png" region="l"/><text src="data:,%E2%96%88%E2%96%88" region="l"/></par>`
		if got := nameOf(open(t, files{"main.smil": page(smil1, "", body)}, Options{}).snapshot(0).RGBAAt(5, 9)); got != ink {
			t.Errorf("on %s: got %s, want %s", picture, got, ink)
		}
	}
}
