package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestCheck(t *testing.T) {
	workIn(t, `<img src="red.png" region="all" dur="1s" alt="Red"/>`)
	writeFile(t, "warns.smil", document(`<img src="red.png" dur="1s" alt="Red" colour="red"/>`))
	writeFile(t, "fails.smil", document(`<img src="absent.png" dur="1s" alt="Nothing"/>`))
	writeFile(t, "hints.smil", document(`<img src="red.png" dur="1s"/>`))
	for _, c := range []struct {
		line   string
		status int
		prints string
	}{
		{"check --strict show.smil", exitDone, `^$`},
		{"check --json show.smil", exitDone, `^\[\]\n$`},
		{"check warns.smil", exitDone, `^warns.smil:2:\d+: warning: .*colour.* \[unknown-attribute\]\n    2 \| <img .*\n      \| {39}\^~{11}\n$`},
		{"check warns.smil --strict", exitFailed, `^warns.smil:2:\d+: warning: `},
		{"check fails.smil", exitFailed, `^fails.smil:2:\d+: error: .*absent.png`},
		{"check absent.smil fails.smil warns.smil show.smil", exitFailed, `^absent.smil.*\nfails.smil(.*\n){3}warns.smil(.*\n){3}$`},
		{"check --strict hints.smil", exitDone, `^hints.smil:2:1: hint: .*\[missing-alt\]\n`},
	} {
		got := smilplay(t.Context(), c.line)
		if got.status != c.status || !regexp.MustCompile(c.prints).MatchString(got.stdout) || got.stderr != "" {
			t.Errorf("%s: got %+v, want status %d and %s", c.line, got, c.status, c.prints)
		}
	}

	var problems []jsonProblem
	must(t, json.Unmarshal([]byte(smilplay(t.Context(), "check --json fails.smil warns.smil").stdout), &problems))
	if len(problems) != 2 || problems[0].File != "fails.smil" || problems[0].Line != 2 || problems[0].Code == "" ||
		problems[0].Severity != "error" || problems[1].Severity != "warning" {
		t.Errorf("--json gave %+v", problems)
	}

	if got := succeed(t, "snapshot --at 0 -o a.png fails.smil"); strings.Count(got.stderr, ": warning: ") != 1 {
		t.Errorf("outside check, want one warning: %+v", got)
	}
}

func TestWelcomeIsClean(t *testing.T) {
	workIn(t, "")
	t.Setenv("PATH", "") // It must not need FFmpeg.
	cache := t.TempDir()
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, cache)
	}
	must(t, withWelcome(func(file string) error {
		t.Chdir(filepath.Dir(file))
		succeed(t, "check --strict welcome.smil timing.smil layout.smil keys.smil")
		for x, page := range map[string]string{"200": "timing.png", "480": "layout.png", "760": "keys.png"} {
			got := succeed(t, "timeline --until 4 --input 2:click:"+x+",400 --input 3:click:840,90 welcome.smil")
			if strings.Count(got.stdout, " "+page) != 1 || strings.Count(got.stdout, "home.png") != 2 {
				t.Errorf("want a visit to %s and back: %+v", page, got)
			}
		}
		return nil
	}))
}

func TestCheckFinds(t *testing.T) {
	workIn(t, "")
	whole, err := os.ReadFile("red.png")
	must(t, err)
	writeFile(t, "cut.png", string(whole[:len(whole)/2]))
	const img, wav = `<img src="red.png" alt="" `, `<audio src="440.wav" `
	// Each want is a code, the text that the column points at, and a part of the message.
	for body, want := range map[string][3]string{
		img + `dur="1s" regoin="all"/>`:   {"unknown-attribute", "regoin", `mean "region"`},
		img + `dur="1s" region="al"/>`:    {"dangling-id", "region", `mean "all"`},
		img + `dur="1s" fill="freze"/>`:   {"bad-value", "fill", `mean "freeze"`},
		`<vidoe/>`:                        {"unknown-element", "<vidoe", `mean "video"`},
		`<brush color="purpel" dur="1"/>`: {"bad-value", "color", `mean "purple"`},
		`<par>` + wav + `id="intro"/>` + wav + `begin="itnro.end"/></par>`:      {"dangling-id", "begin", `mean "intro"`},
		`<img alt="" dur="1s" src="cut.png"/>`:                                  {"bad-media", "src", "cut.png"},
		`<img alt="" dur="1s" src="gone.png"/>`:                                 {"missing-media", "src", "gone.png"},
		wav + `clipBegin="3s"/>`:                                                {"clip-outside-media", "clipBegin", "only 2s"},
		wav + `clipEnd="3s"/>`:                                                  {"clip-outside-media", "clipEnd", "only 2s"},
		wav + `clipBegin="1s" clipEnd="1s"/>`:                                   {"empty-clip", "clipEnd", "no length"},
		wav + `clipBegin="marker=#x"/>`:                                         {"missing-marker", "clipBegin", "marker"},
		img + `dur="0s"/>`:                                                      {"never-plays", "dur", "zero"},
		img + `/>` + wav + `/>`:                                                 {"never-plays", "<img", "no dur"},
		wav + `begin="2s" end="1s"/>`:                                           {"never-plays", "end", "ends before"},
		wav + `begin="indefinite"/>`:                                            {"never-plays", "begin", "no id"},
		`<excl>` + wav + `/></excl>`:                                            {"never-plays", "<audio", "needs a begin"},
		`<par dur="2s">` + wav + `begin="3s"/></par>`:                           {"never-plays", "begin", "1s before"},
		`<seq dur="2s">` + img + `dur="3s"/>` + wav + `/>` + wav + `/></seq>`:   {"never-plays", "<audio", "1s before"},
		img + `dur="indefinite"/>` + wav + `/>`:                                 {"never-plays", "<audio", "never ends"},
		`<par>` + wav + `id="a" begin="a.end"/></par>`:                          {"never-plays", "begin", "itself"},
		`<switch><par/>` + wav + `/></switch>`:                                  {"never-plays", "<audio", "always chooses"},
		img + `dur="1s" region="all" left="400" width="9"/>`:                    {"never-seen", "left", "outside its region"},
		strings.Repeat(`<img src="red.png" dur="1s"/>`, 5) + img + `dur="1s"/>`: {"missing-alt", "<img", "alt"},

		img + `dur="0s" fill="freeze"/>`:                                                  {},
		wav + `clipEnd="2.1s" end="DTBuserEscape;5s"/>`:                                   {},
		wav + `xmlns:x="urn:x" x:regoin="a" id="a" begin="indefinite"/>`:                  {},
		`<a href="#b">` + img + `dur="indefinite"/></a>` + wav + `id="b"/>`:               {},
		img + `dur="indefinite" end="activateEvent"/>` + wav + `/>`:                       {},
		img + `dur="indefinite" systemLanguage="fr"/>` + wav + `/>`:                       {},
		wav + `repeat="indefinite"/>` + wav + `/>`:                                        {},
		`<par>` + wav + `id="a" begin="0;b.end"/>` + wav + `id="b" begin="a.end"/></par>`: {},
		`<par dur="2s"><par speed="2">` + wav + `begin="3s"/></par></par>`:                {},
		`<switch>` + wav + `/>` + img + `dur="1s"/></switch>`:                             {},
	} {
		writeFile(t, "a.smil", document(body))
		var got []jsonProblem
		must(t, json.Unmarshal([]byte(smilplay(t.Context(), "check --json a.smil").stdout), &got))
		if want[0] == "missing-alt" && len(got) == 5 {
			got = got[:1]
		}
		if want[0] == "" && len(got) == 0 {
			continue
		}
		if len(got) != 1 || got[0].Code != want[0] || !strings.HasPrefix(body[got[0].Column-1:], want[1]) || !strings.Contains(got[0].Message, want[2]) {
			t.Errorf("%s: got %+v, want %q", body, got, want)
		}
	}
}

func TestCheckRegionsAndCycles(t *testing.T) {
	workIn(t, "")
	writeFile(t, "a.smil", `<smil><head><layout><root-layout width="99" height="99"/><region id="flat" width="0"/>
		<region id="off" left="99" width="9"/><region id="slides" left="99" width="9"/></layout></head><body><par dur="9s">
		<img src="red.png" region="flat"/><img src="red.png" region="off"/><img src="red.png" region="slides"/>
		<set targetElement="slides" attributeName="left" to="0"/><audio src="440.wav" region="flat"/>
		<audio src="440.wav" id="a" begin="b.end"/><audio src="440.wav" id="b" begin="a.end"/>`+
		strings.Repeat("\n<img src='red.png'/>", 997)+`</par></body></smil>`)
	got := succeed(t, "check a.smil").stdout
	for text, want := range map[string]int{"[never-seen]": 2, "in turn waits": 2, ": hint: ": 5, "995 more": 1, ": warning: ": 4} {
		if strings.Count(got, text) != want {
			t.Errorf("want %q %d times in\n%s", text, want, got)
		}
	}
	if got := succeed(t, "timeline --json a.smil"); got.stderr != "" {
		t.Errorf("outside check: %s", got.stderr)
	}
}

func TestCheckQuotesTheSource(t *testing.T) {
	workIn(t, "")
	const tag = `<par dru="1s"/>`
	var utf16 strings.Builder
	for _, c := range []byte("<smil>\r\n<body>" + tag + "</body></smil>") {
		utf16.Write([]byte{c, 0})
	}
	for _, c := range []struct {
		text, source string
		caret        int
	}{
		{"<smil>\r<body>\r\t" + tag + "\r</body></smil>", "    " + tag, 9},
		{"\xff\xfe" + utf16.String(), "<body>" + tag + "</body></smil>", 11},
		{document("<!--音e\u0301\u009b-->" + tag), "<!--音e\u0301\\u009b-->" + tag, 21},
		{document(`<par dru="http://me:pw@h/?k=v"/>`), `<par dru="http://*****@h/?***"/>`, 5},
		{document(strings.Repeat(" ", 999) + tag + strings.Repeat(" ", 999)), "..." + strings.Repeat(" ", 45) + tag + strings.Repeat(" ", 60) + "...", 53},
	} {
		writeFile(t, "a.smil", c.text)
		got := succeed(t, "check a.smil").stdout
		if !strings.Contains(got, fmt.Sprintf(" | %s\n      | %*s^~~", c.source, c.caret, "")) || strings.Contains(got, "pw") {
			t.Errorf("want %q with a caret at %d, got\n%s", c.source, c.caret, got)
		}
	}
}

func TestEveryCodeIsDocumented(t *testing.T) {
	root := os.DirFS("../..")
	collect := func(codes map[string]bool, path string, pattern *regexp.Regexp) {
		text, err := fs.ReadFile(root, path)
		must(t, err)
		for _, match := range pattern.FindAllSubmatch(text, -1) {
			codes[string(match[1])] = true
		}
	}
	used, listed := map[string]bool{}, map[string]bool{}
	declaration := regexp.MustCompile(`\bCode(?: +=|:) +"([a-z-]+)"`)
	must(t, fs.WalkDir(root, "player", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			collect(used, path, declaration)
		}
		return err
	}))
	collect(listed, "docs/check.md", regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\|"))
	if len(used) == 0 || !maps.Equal(used, listed) {
		t.Errorf("the code has %v\ndocs/check.md has %v", slices.Sorted(maps.Keys(used)), slices.Sorted(maps.Keys(listed)))
	}
}
