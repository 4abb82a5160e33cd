package main

import (
	"os"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func TestHelpAndManPageCoverEveryCommand(t *testing.T) {
	root := newRootCommand(&commonFlags{terminal: &terminal{}})
	addCompletion(root)
	page := succeed(t, "generate man").stdout
	var visit func(cmd *cobra.Command)
	visit = func(cmd *cobra.Command) {
		path := strings.TrimPrefix(cmd.CommandPath(), "smilplay")
		if help := succeed(t, path+" --help").stdout; !strings.Contains(help, "Examples:") {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit(root)
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		if cmd.IsAvailableCommand() && !strings.Contains(page, roff(cmd.Example)) {
			t.Errorf("the page lacks the examples of %s", cmd.Name())
		}
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if !flag.Hidden && !strings.Contains(page, roff("--"+flag.Name)+`\fR`) {
				t.Errorf("the page lacks --%s", flag.Name)
			}
		})
	}
}

func TestRoff(t *testing.T) {
	for text, want := range map[string]string{
		".smil\n.smi": "\\&.smil\n\\&.smi", `--a\b`: `\-\-a\eb`, "'é'": `\(aq\[u00E9]\(aq`, "": "",
	} {
		if got := roff(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestVersion(t *testing.T) {
	if got := succeed(t, "--version").stdout; got != "smilplay "+version()+"\n" || version() == "" {
		t.Errorf("got %q", got)
	}
}

func TestCompletion(t *testing.T) {
	workIn(t, "")
	must(t, os.Mkdir("snaps", 0o700))
	writeFile(t, "snap.SMI", "")
	writeFile(t, "snap.txt", "")
	const byExtension = "smil smi sml epub opf :8"
	for line, want := range map[string]string{
		"sho":                 byExtension,
		"--loop sna":          byExtension,
		"check a.smil b":      byExtension,
		"sna":                 "snapshot snap.SMI snaps/ :4",
		"timeline a.smil b":   ":4",
		"associate x":         ":4",
		"--prefer o":          "overdub subtitle :4",
		"--start 1":           ":4",
		"export a.smil -o ou": ":0",
	} {
		if got := strings.Join(strings.Fields(succeed(t, "__completeNoDesc "+line).stdout), " "); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}
