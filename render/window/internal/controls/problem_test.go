package controls

import (
	"strings"
	"testing"
)

func TestExcerptOfAHugeLine(t *testing.T) {
	const half = 100_000
	line := strings.Repeat("é", half) + "X" + strings.Repeat("z", half)
	for column, want := range map[int]string{
		1: "|ééééé…", half + 1: "…éé|Xz…", 2*half + 1: "…zzzz|z", 3 * half: "…zzzzz|",
	} {
		p := Problem{Source: line, Column: column}
		if before, after := p.excerpt(6); before+"|"+after != want {
			t.Errorf("column %d: got %s|%s, want %s", column, before, after, want)
		}
	}
}
