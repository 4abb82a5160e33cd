package state

import (
	"encoding/xml"
	"testing"

	"smilplay/player/internal/smil"
)

func TestSerialize(t *testing.T) {
	c := contextOf(t, `<d k="v"><a>x &amp; y</a><l><é>2</é></l><empty/></d>`)
	for _, row := range []struct {
		submission smil.Submission
		want       string // empty for an error
	}{
		{smil.Submission{Method: smil.MethodGet}, "a=x+%26+y&%C3%A9=2"},
		{smil.Submission{Method: smil.MethodGet, Ref: "l"}, "%C3%A9=2"},
		{smil.Submission{Method: smil.MethodPut, Ref: "a"}, xml.Header + "<a>x &amp; y</a>\n"},
		{smil.Submission{Method: smil.MethodPut, Ref: "/"}, xml.Header + `<d k="v"><a>x &amp; y</a><l><é>2</é></l><empty></empty></d>` + "\n"},
		{smil.Submission{Method: smil.MethodPut, Ref: "@k"}, ""},
		{smil.Submission{Method: smil.MethodPut, Ref: "none"}, ""},
	} {
		if got, err := c.Serialize(&row.submission); got != row.want || (err != nil) != (row.want == "") {
			t.Errorf("%+v: got %q (%v), want %q", row.submission, got, err, row.want)
		}
	}
}
