package svg

import (
	"errors"
	"strings"
	"testing"
)

// styled is a drawing of one rectangle, which a sheet and its attributes may colour.
func styled(sheet, attributes string) string {
	return `><style>` + sheet + `</style><g><rect id="r" class="a b" width="4" height="1" ` + attributes + `/></g>`
}

const (
	allRed  = "202 202 202 202"
	allBlue = "022 022 022 022"
)

func TestImportant(t *testing.T) {
	checkDrawings(t, []drawingCase{
		{styled(`rect { fill: red !important } #r { fill: blue }`, ``), allRed, ""},
		{styled(`rect { fill: red !important }`, `style="fill: blue"`), allRed, ""},
		{styled(`#r { fill: blue !important }`, `style="fill: red !important"`), allRed, ""},
		{styled(``, `style="fill: red !important; fill: blue"`), allRed, ""},
	})
}

func TestStyleSheet(t *testing.T) {
	checkDrawings(t, []drawingCase{
		{styled(`* { fill: red }`, `fill="blue"`), allRed, ""},
		{styled(`#r { fill: blue }`, `style="fill: red"`), allRed, ""},
		{styled(`svg > g .a.b { fill: red }`, `fill="blue"`), allRed, ""},
		{styled(`[fill=blue] { fill: red }`, `fill="blue"`), allRed, ""},
		{styled(`@media screen { rect { fill: red } }`, `fill="blue"`), allRed, ""},
		{styled(`@media print { rect { fill: red } }`, `fill="blue"`), allBlue, ""},
		{styled(`rect:hover { fill: red }`, `fill="blue"`), allBlue, "complex style selectors"},
		{`><linearGradient id="G"><stop/></linearGradient` + styled(`linearGradient stop { stop-color: red } rect { fill: url(#G) }`, ``), allRed, ""},
	})
}

func TestHostileStyleSheet(t *testing.T) {
	source := `<svg><style>a ` + strings.Repeat("g ", 15) + `{}</style>` + strings.Repeat("<g>", 60) + strings.Repeat("</g>", 60) + `</svg>`
	if _, _, err := Open(source, nil); !errors.Is(err, errTooComplex) {
		t.Errorf("got %v", err)
	}
}
