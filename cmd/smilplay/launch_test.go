package main

import (
	"slices"
	"strings"
	"testing"
)

func TestBrowserCommand(t *testing.T) {
	for link, allowed := range map[string]bool{
		"http://localhost/a?b=1&c=$(d)": true,
		"https://localhost/#top":        true,
		"mailto:someone@localhost":      true,
		"file:///notes.txt":             false,
		"javascript:void(0)":            false,
		"http:../notes.txt":             false,
		"--help":                        false,
		`C:\notes.txt`:                  false,
		"http://localhost/\n":           false,
	} {
		for _, system := range []string{"linux", "darwin", "windows"} {
			words, err := browserCommand(system, link)
			if (err == nil) != allowed || allowed && words[len(words)-1] != link {
				t.Errorf("%q on %s: got %q, %v", link, system, words, err)
			}
		}
	}
}

func TestSecondPlayerArgs(t *testing.T) {
	root := newRootCommand(&commonFlags{terminal: &terminal{}})
	must(t, root.ParseFlags(strings.Fields(
		"--mute --lang fr,en --custom-test a=true --custom-test b=false --start 5 --input 1:key:k --seed 7 first.smil")))
	want := strings.Fields("--custom-test=a=true --custom-test=b=false --lang=fr,en --mute=true --seed=7 -- check")
	if got := secondPlayerArgs(root.Flags(), "check"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
