//go:build linux

package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDoubleClick(t *testing.T) {
	if testing.Short() {
		t.Skip("starts an X server")
	}
	program := buildProgram(t)
	for name, scenario := range map[string]func(*testing.T, *machine){
		"xdg-open":     openAfterAssociate,
		"awkward path": openWithAnAwkwardPath,
		"types":        tellSMILFromSAMI,
		"install":      installAndUninstall,
	} {
		t.Run(name, func(t *testing.T) { scenario(t, newMachine(t, program)) })
	}
}

// doubleClick opens a red presentation with the given command, sees it play and quits it.
func doubleClick(m *machine, tool string, args ...string) {
	m.t.Helper()
	m.addScreen()
	m.write("my show.smil", document(`<img src="red.png" region="all" dur="1h"/>`))
	m.start(tool, append(args, "my show.smil")...)
	m.awaitPixel(screenWidth/2, screenHeight/3, red)
	m.press("q")
	m.await("the window to close", func() (any, bool) { return "it open", !near(m.pixel(screenWidth/2, screenHeight/3), red) })
}

func answerOf(m *machine, tool string, args ...string) string {
	m.t.Helper()
	out, err := m.command(tool, args...).Output()
	must(m.t, err)
	return strings.TrimSpace(string(out))
}

func openAfterAssociate(t *testing.T, m *machine) {
	// With no desktop running, this is how xdg-open learns a file's type.
	m.do("mimetype", "--version")
	m.do(m.program, "associate")
	m.do("desktop-file-validate", ".local/share/applications/smilplay.desktop")
	doubleClick(m, "xdg-open")

	m.do(m.program, "associate", "--remove")
	if exists(m.path(".config/mimeapps.list")) || exists(m.path(".local/share/applications/smilplay.desktop")) {
		t.Error("--remove left the association")
	}
}

func openWithAnAwkwardPath(t *testing.T, m *machine) {
	program := m.path(`my "100%" $apps\ 'é'`)
	m.do("cp", m.program, program)
	m.do(program, "associate")
	m.do("desktop-file-validate", ".local/share/applications/smilplay.desktop")
	doubleClick(m, "gio", "open")
}

func tellSMILFromSAMI(t *testing.T, m *machine) {
	m.do(m.program, "associate")
	const smil, sami = "application/smil+xml", "application/x-sami"
	for _, c := range []struct{ name, content, want string }{
		{"a.smil", "<smil/>", smil},
		{"b.smi", "<smil/>", smil},
		{"nameless", "<smil/>", smil},
		{"late.smi", "<?xml version='1.0'?>\n<!--" + strings.Repeat(" ", 900) + "-->\n<smil/>", smil},
		{"upper.smi", "<SAMI>\n<BODY></BODY></SAMI>", sami},
		{"lower.smi", "<sami>\n<body></body></sami>", sami},
	} {
		m.write(c.name, c.content)
		if got := answerOf(m, "gio", "info", "-a", "standard::content-type", c.name); !strings.HasSuffix(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func installAndUninstall(t *testing.T, m *machine) {
	scripts, err := filepath.Abs("../../assets/packaging")
	must(t, err)
	staged := func() (count int) {
		must(t, filepath.WalkDir(m.path("stage d"), func(_ string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				count++
			}
			return err
		}))
		return count
	}
	m.do("sh", scripts+"/stage", m.program, "tree")
	m.setenv("TREE", "tree")
	m.setenv("DESTDIR", m.path("stage d"))
	m.do("sh", scripts+"/install", "/opt/sp")
	if got, want := staged(), len(strings.Fields(answerOf(m, "find", "tree", "-type", "f"))); got != want {
		t.Errorf("installed %d files of %d", got, want)
	}
	must(t, os.RemoveAll(m.path("tree")))
	if entry := readOrEmpty(m.path("stage d/opt/sp/share/applications/smilplay.desktop")); !strings.Contains(entry, "Exec=/opt/sp/bin/smilplay %f") {
		t.Errorf("the entry is %q", entry)
	}
	m.do(m.path("stage d/opt/sp/bin/smilplay"), "--version")
	m.do("sh", scripts+"/install", "--remove", "/opt/sp")
	if left := staged(); left != 0 {
		t.Errorf("%d files are left", left)
	}
}
