//go:build linux

package desktop

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"smilplay/assets"
)

func TestDefaultIsSetAndUndone(t *testing.T) {
	expand := strings.NewReplacer("[D]", defaultsGroup, "SMIL", smilType, "US", entryName).Replace
	for before, after := range map[string]string{
		"":                            "[D]\nSMIL=US\n",
		"# mine\n[D]\na/b=c\n":        "# mine\n[D]\nSMIL=US\na/b=c\n",
		"[D]\nSMIL=vlc.desktop\n":     "[D]\nSMIL=US;vlc.desktop\n",
		"[D]\nSMIL=a;b;\n\n[X]\nc=d":  "[D]\nSMIL=US;a;b;\n\n[X]\nc=d",
		"[D]\nSMIL=not-US;\n":         "[D]\nSMIL=US;not-US;\n",
		"[Added]\nSMIL=vlc.desktop;":  "[Added]\nSMIL=vlc.desktop;\n[D]\nSMIL=US",
		"[D]\n#SMIL=a\n[X]\nSMIL=b\n": "[D]\nSMIL=US\n#SMIL=a\n[X]\nSMIL=b\n",
	} {
		before, after = expand(before), expand(after)
		for _, c := range [][2]string{
			{withDefault(before), after}, {withDefault(after), after},
			{withoutDefault(after), before}, {withoutDefault(before), before},
		} {
			if c[0] != c[1] {
				t.Errorf("from %q: got %q, want %q", before, c[0], c[1])
			}
		}
	}
}

func TestEntryQuotesTheProgram(t *testing.T) {
	for program, want := range map[string]string{
		"/opt/é/sp":   `/opt/é/sp`,
		"/my apps/sp": `"/my apps/sp"`,
		`/a"$\/sp`:    `"/a\\"\\$\\\\/sp"`,
		"/100%/sp":    `env /100%%/sp`,
	} {
		if got, err := Entry(program); err != nil || !strings.Contains(got, "\nExec="+want+" %f\n") {
			t.Errorf("%s: got %s, %v; want %s", program, got, err, want)
		}
	}
	for _, program := range []string{"/a\nb", "/\xff"} {
		if _, err := Entry(program); err == nil {
			t.Errorf("%q was accepted", program)
		}
	}
}

func TestDissociateLeavesWhatTheUserHad(t *testing.T) {
	data, config := t.TempDir(), t.TempDir()
	t.Setenv("XDG_DATA_HOME", data)
	t.Setenv("XDG_CONFIG_HOME", config)
	onlyPrograms(t, map[string]string{"update-mime-database": "exit 0"})
	const mine = defaultsGroup + "\n" + smilType + "=vlc.desktop\n"
	list := filepath.Join(config, "linked")
	must(t, os.WriteFile(list, []byte(mine), 0o600))
	must(t, os.Symlink(list, filepath.Join(config, "mimeapps.list")))

	expect := func(wantList string, wantFiles bool) {
		t.Helper()
		if got, _ := os.ReadFile(list); string(got) != wantList {
			t.Errorf("the list is %q, want %q", got, wantList)
		}
		if info, err := os.Stat(list); err != nil || info.Mode() != 0o600 {
			t.Errorf("the list's mode changed: %v, %v", info, err)
		}
		for name := range assets.DesktopFiles() {
			if _, err := os.Stat(filepath.Join(data, name)); (err == nil) != wantFiles {
				t.Errorf("%s: %v, want present: %v", name, err, wantFiles)
			}
		}
	}
	notes, err := Associate(t.Context(), "/opt/smilplay")
	must(t, err)
	if len(notes) != 1 || !strings.Contains(notes[0], "update-desktop-database") {
		t.Errorf("notes: %q", notes)
	}
	expect(withDefault(mine), true)
	for range 2 {
		_, err = Dissociate(t.Context())
		must(t, err)
		expect(mine, false)
	}
}
