package config

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"sync"
	"testing"
)

// storeWith returns a store whose file holds content, and the warnings that it gives.
func storeWith(t *testing.T, content string) (Store, *[]error) {
	t.Helper()
	warnings := new([]error)
	st := Store{Path: filepath.Join(t.TempDir(), "settings.json"), Warn: func(err error) { *warnings = append(*warnings, err) }}
	must(t, os.WriteFile(st.Path, []byte(content), 0o600))
	return st, warnings
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	must(t, err)
	return string(data)
}

// Every later release must pass this with the file as it is.
func TestVersion1(t *testing.T) {
	st, warnings := storeWith(t, contentOf(t, "testdata/version1.json"))
	got := st.Load()
	got.raw = nil
	for i := range got.Recent {
		got.Recent[i].raw = nil
	}
	want := Settings{
		Version: version, Language: "fr-CA", Captions: true, AudioDescription: true, Overdub: true,
		Bitrate: 56000, Volume: 0.4, WindowWidth: 960, WindowHeight: 540,
		Recent: []Recent{
			{Address: "/books/atlas.smil", Title: "Atlas", Position: 754, CustomTests: map[string]bool{"page-numbers": false}},
			{Address: "http://localhost/news.smil", Title: "news.smil"},
		},
	}
	if !reflect.DeepEqual(got, want) || len(*warnings) > 0 {
		t.Errorf("got %+v and %v, want %+v", got, *warnings, want)
	}
}

func TestDamagedFilesAreSetAside(t *testing.T) {
	st, warnings := storeWith(t, "")
	damaged := []string{"", `{"version": 1, "vol`, `[]`, `null`, `{}`, `{"version": 1, "captions": true, "volume": "loud"}`}
	for _, content := range damaged {
		must(t, os.WriteFile(st.Path, []byte(content), 0o600))
		if got := st.Load(); !reflect.DeepEqual(got, Defaults()) {
			t.Errorf("%q gave %+v", content, got)
		}
	}
	for i, content := range damaged {
		if got := contentOf(t, st.Path+".damaged-"+strconv.Itoa(i+1)); got != content {
			t.Errorf("%q was set aside as %q", content, got)
		}
	}
	st.Load()
	if len(*warnings) != len(damaged) {
		t.Errorf("warnings: %v", *warnings)
	}
}

func TestNewerFileIsLeftAlone(t *testing.T) {
	const content = `{"version": 2, "volume": {"left": 1}}`
	st, warnings := storeWith(t, content)
	if got := st.Load(); !reflect.DeepEqual(got, Defaults()) || len(*warnings) != 1 {
		t.Errorf("got %+v and %v", got, *warnings)
	}
	if _, err := st.Update(func(s *Settings) { s.Volume = 0 }); !errors.Is(err, errNewer) {
		t.Errorf("the update gave %v", err)
	}
	if got := contentOf(t, st.Path); got != content {
		t.Errorf("the file is now %s", got)
	}
}

func TestUnknownFieldsSurvive(t *testing.T) {
	st, _ := storeWith(t, `{"version": 1, "skin": {"id": 9007199254740993}, "recent": [{"address": "a", "stars": 5}]}`)
	_, err := st.Update(func(s *Settings) { s.Visit("b", "B"); s.Visit("a", "A") })
	must(t, err)
	got := strings.Join(strings.Fields(contentOf(t, st.Path)), "")
	for _, want := range []string{`"skin":{"id":9007199254740993}`, `[{"address":"a","position":0,"stars":5,"title":"A"},`} {
		if !strings.Contains(got, want) {
			t.Errorf("%s lacks %s", got, want)
		}
	}
}

func TestNumbersAreBroughtIntoRange(t *testing.T) {
	st, _ := storeWith(t, "\ufeff"+`{"version": 1, "volume": 70, "bitrate": -1, "windowWidth": 99999, "windowHeight": 5,
		"recent": [null, {"address": "a", "position": 1e300}]}`)
	s := st.Load()
	if s.Volume != 1 || s.Bitrate != 0 || s.WindowHeight != 0 || len(s.Recent) != 1 || s.Recent[0].Resume() <= 0 {
		t.Errorf("got %+v", s)
	}
}

func TestPlayersAtOnceKeepEachOthersFiles(t *testing.T) {
	const players = 12
	st := Store{Path: filepath.Join(t.TempDir(), "new", "settings.json")}
	var group sync.WaitGroup
	for i := range players {
		group.Go(func() {
			if _, err := st.Update(func(s *Settings) { s.Visit(strconv.Itoa(i), "") }); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	var got Settings
	must(t, json.Unmarshal([]byte(contentOf(t, st.Path)), &got))
	if len(got.Recent) != players {
		t.Errorf("%d of %d files are listed", len(got.Recent), players)
	}
}

func TestOldestFileIsForgotten(t *testing.T) {
	var s Settings
	for i := range maxRecent + 1 {
		s.Visit(strconv.Itoa(i), "")
	}
	if len(s.Recent) != maxRecent || s.Find("0") != nil || s.Recent[0].Address != strconv.Itoa(maxRecent) {
		t.Errorf("got %+v", s.Recent)
	}
}
