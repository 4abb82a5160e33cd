//go:build unix

package conformance

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// verdictRow is a directive, and a pattern for the whole failure that it must
// give. With no pattern it must hold.
type verdictRow struct{ directive, failure string }

// TestVerdicts tries every check on both sides of its tolerance.
func TestVerdicts(t *testing.T) {
	t.Parallel()
	seenToFail := map[string]bool{}
	for _, group := range []struct {
		name, document string
		rows           []verdictRow
	}{
		{"timeline", `<par dur="4s"><img id="a" src="red.png" begin="1s" dur="1s" fill="freeze"/></par>`, []verdictRow{
			{"plays a 1.02..1.98..4", ""},
			{"plays a 1..2", ""},
			{"plays a 1.04..2", `got 1\.\.2\.\.4`},
			{"plays a 1..1.96", `got 1\.\.2\.\.4`},
			{"plays a 1..2..2", `got 1\.\.2\.\.4`},
			{"plays a 1..-", `got 1\.\.2\.\.4`},
			{"plays a 1..2 3..4", `got 1\.\.2\.\.4`},
			{"plays b 1..2", `got no intervals`},
			{"never b", ""},
			{"never a", `got 1\.\.2\.\.4`},
			{"duration 4.02", ""},
			{"duration 4.04", `got 4`},
			{"duration -", `got 4`},
			{"active a 00110", ""},
			{"active a 00111", `got 00110`},
		}},
		{"endless", "version 3\n" + `<img id="a" src="red.png" dur="indefinite"/>`, []verdictRow{
			{"plays a 0..-", ""},
			{"plays a 0..30", `got 0\.\.-\.\.-`},
			{"duration -", ""},
			{"duration 0", `got -`},
			{"active a 10", `got 11`},
		}},
		{"picture", `<img src="red.png" region="s" dur="1s" begin="1s"/>`, []verdictRow{
			{"pixel 1.5 50,50 black 150,50 f10e0e", ""},
			{"pixel 1.5 150,50 f00000", `got 150,50 ff0000`},
			{"pixel 1.5 150,50 ff0f00", `got 150,50 ff0000`},
			{"pixel 1.5 150,50 ff000f", `got 150,50 ff0000`},
			{"pixel 1.5 50,50 red 150,50 red", `got 50,50 000000 150,50 ff0000`},
			{"pixel 1.5 50,50 black 150,50 blue", `got 50,50 000000 150,50 ff0000`},
			{"pixel 0.5 150,50 red", `got 150,50 000000`},
			{"pixel 1.5 200,50 black", `200,50 is outside the 200x100 canvas`},
			{"pixel soon 50,50 black", `smilplay snapshot --at soon .* exited with 2, not 0: .*`},
			{"size 200x100", ""},
			{"size 200x101", `got 200x100`},
			{"edge 1.5 101.5", ""},
			{"edge 1.5 98.4", `got 100`},
			{"edge 0.5 0", `got no edge`},
		}},
		{"text", `<text src="data:,Harbour" region="r" dur="1s"/>`, []verdictRow{
			{"reads 0.5 HARBOUR", ""},
			{"reads 0.5 lantern", `got ".*harbour.*"`},
			{"lacks 0.5 lantern", ""},
			{"lacks 0.5 Harbour", `got ".*harbour.*"`},
		}},
		{"sound", `<audio src="steps.wav" begin="1s"/>`, []verdictRow{
			{"tone 0.5 0", ""},
			{"tone 0.5 400", `got 0`},
			{"tone 2.501 625", ""},
			{"tone 2.501 626", `got 600`},
			{"tone 2.501 0", `got 600`},
			{"tone 4.99 1000", `the sound lasts from 0 to 5\.000`},
			{"tone 0.01 0", `the sound lasts from 0 to 5\.000`},
			{"level 2.5 0.97", ""},
			{"level 2.5 0.95", `got 1\.000`},
			{"level 0.5 1", `got 0\.000`},
		}},
		{"valid", `<img src="red.png" alt="red" region="r" dur="1s"/>`, []verdictRow{
			{"clean", ""},
			{"error 2 dur", `smilplay check --offline case\.smil exited with 0, not 1: .*`},
		}},
		{"warning", `<par dur="1s"><img src="red.png" alt="red" region="r" begin="2s" dur="1s"/></par>`, []verdictRow{
			{"clean", `smilplay check --strict --offline case\.smil exited with 1, not 0: .*warning.*`},
		}},
		{"invalid", `<img src="café" alt="red" region="r" dur="1s"/>`, []verdictRow{
			{"error 2 café", ""},
			{"error 3 café", `got case\.smil:2:.*`},
			{"error 2 caf", `got case\.smil:2:.*`},
			{"error 2 afé", `got case\.smil:2:.*`},
			{"clean", `smilplay check .* exited with 1, not 0: .*café.*`},
		}},
	} {
		for _, row := range group.rows {
			name, _, _ := strings.Cut(row.directive, " ")
			seenToFail[name] = seenToFail[name] || row.failure != ""
		}
		t.Run(group.name, func(t *testing.T) {
			t.Parallel()
			checkVerdicts(t, group.document, group.rows)
		})
	}
	for name := range checkParsers() {
		if !seenToFail[name] {
			t.Errorf("no row shows that %s can fail", name)
		}
	}
}

// checkVerdicts runs the rows as one case, so that they share the player's answers.
func checkVerdicts(t *testing.T, document string, rows []verdictRow) {
	t.Helper()
	text := "=== case\n"
	for _, row := range rows {
		text += row.directive + "\n"
	}
	failures := run(t, parseOne(t, text+document))
	for i, row := range rows {
		if row.failure == "" {
			continue
		}
		where := fmt.Sprintf("f.txt:%d: %s: ", i+2, row.directive)
		want := regexp.MustCompile("(?s)^" + regexp.QuoteMeta(where) + row.failure + "$")
		found := slices.IndexFunc(failures, func(err error) bool { return want.MatchString(err.Error()) })
		if found < 0 {
			t.Errorf("no failure matches %s", want)
			continue
		}
		failures = slices.Delete(failures, found, found+1)
	}
	for _, failure := range failures {
		t.Errorf("unexpected failure: %v", failure)
	}
}
