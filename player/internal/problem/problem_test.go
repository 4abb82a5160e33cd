package problem

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"smilplay/player/internal/smil"
)

func TestEachProblemIsReportedOnce(t *testing.T) {
	var got []string
	r := NewReporter(func(p Problem) { got = append(got, p.Error()) })
	for _, c := range []struct {
		line int
		code smil.Code
	}{{1, BadMedia}, {1, BadMedia}, {2, BadMedia}, {3, NoFFmpeg}, {4, NoFFmpeg}} {
		r.Report(Problem{"a", smil.Diagnostic{Pos: smil.Pos{Line: c.line, Column: 7}, Code: c.code, Message: "m"}})
	}
	if want := []string{"a:1:7: m", "a:2:7: m", "a:3:7: m"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCauseDropsOnlyAnAddress(t *testing.T) {
	for want, err := range map[string]error{
		"plain":            errors.New("plain"),
		"gone":             fmt.Errorf("a.png: %w", errors.New("gone")),
		"in: b:0:0: empty": fmt.Errorf("in: %w", Unreadable("b", "empty")),
	} {
		if got := Cause(err); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestDescribe(t *testing.T) {
	img := func(src string) *smil.Element { return &smil.Element{Name: "img", Media: &smil.Media{Src: src}} }
	for got, want := range map[string]string{
		Describe(img("http://me:pw@h/a?k=v"), "m"):                           `<img> src="http://h/a?…": m`,
		Describe(img(strings.Repeat("é", 121)), "m"):                         `<img> src="` + strings.Repeat("é", 120) + `…": m`,
		Describe(&smil.Element{Name: "a", Link: &smil.Link{Href: "b"}}, "m"): `<a> href="b": m`,
		DescribeBackground(img("a?token=t"), "m"):                            `<img> backgroundImage="a?…": m`,
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
