package conformance

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func parseOne(t *testing.T, text string) Case {
	t.Helper()
	cases, err := Parse("f.txt", text)
	if err != nil || len(cases) != 1 {
		t.Fatalf("got %d cases (%v), want one", len(cases), err)
	}
	return cases[0]
}

func TestFaultyFiles(t *testing.T) {
	for text, want := range map[string]string{
		"# Only a comment.\n":                    "f.txt: there are no cases",
		"=== a\nversion 3\n<par/>":               "f.txt:1: === a: the case asserts nothing",
		"=== a\n<par/>\nclean":                   "f.txt:1: === a: the case asserts nothing",
		"=== a\nclean\n":                         "f.txt:1: === a: the case has no document",
		"=== \nclean\n<par/>":                    "f.txt:1: === : the case has no name",
		"=== a\nclean\n<a/>\n=== a\nclean\n<a/>": "f.txt:4: === a: an earlier case has this name",
		"odd\n=== a\n<a/>\n=== b\n<a/>":          "f.txt:1: odd: unknown directive",
		"=== a\nodd\n<a/>\n=== b\neven\n<a/>":    "f.txt:2: odd: unknown directive\nf.txt:5: even: unknown directive",
	} {
		if _, err := Parse("f.txt", text); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestFaultyDirectives(t *testing.T) {
	for directive, want := range map[string]string{
		"pixels 1 5,5 red":    "unknown directive",
		"version 2":           "the version must be 1, 3 or none",
		"encoding morse":      "unknown encoding",
		"file ../a.txt x":     "the file must be inside the case's folder",
		"args --lang 'en":     "a quote or backslash is left open",
		"plays":               "an argument is missing",
		"plays a 1":           `"1" is not BEGIN..END or BEGIN..END..REMOVED`,
		"plays a 1..2..3..4":  `"1..2..3..4" is not BEGIN..END or BEGIN..END..REMOVED`,
		"plays a 1..x":        `"x" is not a number`,
		"never a b":           `"b" is one argument too many`,
		"duration NaN":        `"NaN" is not a number`,
		"active a":            "an argument is missing",
		"active a 021":        `"021" is not a row of 0 and 1`,
		"pixel 1":             "an argument is missing",
		"pixel 1 5,5 red 6,6": "an argument is missing",
		"pixel 1 5,5 mauve":   `"mauve" is not a colour`,
		"pixel 1 5,5 ff00":    `"ff00" is not a colour`,
		"pixel 1 -5,5 red":    `"-5" is not a whole number`,
		"size 200":            `"" is not a whole number`,
		"lacks 1":             "an argument is missing",
		"reads 1 two words":   `"words" is one argument too many`,
		"tone 1 high":         `"high" is not a number`,
		"clean please":        `"please" is one argument too many`,
		"error dur 2":         `"dur" is not a whole number`,
	} {
		want = "f.txt:2: " + directive + ": " + want
		if _, err := Parse("f.txt", "=== a\n"+directive+"\nclean\n<par/>"); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestPreambleAppliesToEveryCase(t *testing.T) {
	cases, err := Parse("f.txt", "# Title.\nargs -a\nuntil 5\nclean\n\n=== one\nargs -b\nuntil 7\n<par/>\n\n=== two\r\nargs -c\r\n<seq>\r\n</seq>\r\n")
	if err != nil || len(cases) != 2 {
		t.Fatalf("got %d cases (%v), want two", len(cases), err)
	}
	for i, want := range []string{"one|-a -b|7|<par/>", "two|-a -c|5|<seq>\n</seq>"} {
		c := cases[i]
		got := strings.Join([]string{c.Name, strings.Join(c.settings.args, " "), c.settings.until, c.document}, "|")
		if got != want || len(c.expectations) != 1 {
			t.Errorf("got %q with %d expectations, want %q with one", got, len(c.expectations), want)
		}
	}
}

func TestSplitWords(t *testing.T) {
	for text, want := range map[string][]string{
		"":                  nil,
		" -a \t b ":         {"-a", "b"},
		`'a b' "c 'd'" ''`:  {"a b", "c 'd'", ""},
		`a\ b '\' "\"\n"x`:  {"a b", `\`, `"\nx`},
		`--input=1:key:' '`: {"--input=1:key: "},
	} {
		if got, err := splitWords(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q (%v), want %q", text, got, err, want)
		}
	}
}

func TestSavedFiles(t *testing.T) {
	const canvas = `<head><layout><root-layout width="200" height="100" `
	for _, c := range []struct{ text, file, want string }{
		{"layout <x/>\nhead <y/>\nhead <z/>\n<par/>", documentName,
			`<smil>` + canvas + `background-color="black"/><x/></layout><y/> <z/></head><body>` + "\n<par/>\n</body></smil>\n"},
		{"version 3\nlayout\n<smilText/>", documentName,
			`<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0" baseProfile="Language">` + canvas +
				`backgroundColor="black"/></layout></head><body>` + "\n<smilText/>\n</body></smil>\n"},
		{"head <y/>\n<SMIL>é", documentName, "<SMIL>é"},
		{"encoding latin-1\n<smil>é", documentName, "<smil>\xe9"},
		{"encoding shift_jis\n<smil>音", documentName, "<smil>\x89\xb9"},
		{"encoding utf-16\n<smil>", documentName, "\xff\xfe<\x00s\x00m\x00i\x00l\x00>\x00"},
		{`file a/b.txt one\ntwo three` + "\n<par/>", "a/b.txt", "one\ntwo three"},
	} {
		parsed, folder := parseOne(t, "=== a\nclean\n"+c.text), t.TempDir()
		if err := parsed.settings.save(folder, parsed.document); err != nil {
			t.Fatal(err)
		}
		if got, err := os.ReadFile(filepath.Join(folder, c.file)); err != nil || string(got) != c.want {
			t.Errorf("%q: got %q (%v), want %q", c.text, got, err, c.want)
		}
	}
}
