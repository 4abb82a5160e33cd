package state

import (
	"os"
	"testing"
	"time"
)

// playlistContext is just after midnight on a Monday, when it is still Sunday in UTC.
func playlistContext(t *testing.T) Context {
	t.Helper()
	c := contextOf(t, `<data><i>1</i><i>2</i><OR>3</OR></data>`)
	c.Document.Playlist, c.Now = true, time.Date(2026, 3, 2, 0, 30, 5, 0, time.FixedZone("", 3600))
	return c
}

func TestSignageFunctions(t *testing.T) {
	host, err := os.Hostname()
	if err != nil {
		t.Fatal(err)
	}
	c := playlistContext(t)
	for expression, want := range map[string]string{
		"adapi-date()": "2026-03-02T00:30:05", "adapi-gmdate()": "2026-03-01T23:30:05",
		"time()": "00:30:05", "gmtime()": "23:30:05", "adapi-weekday()": "1", "gmweekday()": "0",
		"adapi-compare('a', 'b')": "-1", "compare(concat('b', ','), 'b')": "1", "compare(i[2], '2')": "0",
		"smil-playerId()": host,
	} {
		if got, err := c.Text(expression); got != want || err != nil {
			t.Errorf("%s: got %q (%v), want %q", expression, got, err, want)
		}
	}
}

func TestSignageConditions(t *testing.T) {
	c := playlistContext(t)
	for expression, want := range map[string]bool{
		"adapi-compare('a', 'a')":                 true,
		" compare ('a', 'b') ":                    false,
		"compare('a', 'b') and compare('b', 'a')": true,
		"weekday() = 1 AND i[2] = 1":              false,
		"[1 = 1 OR 1 = 2] AND [i[1] = 2]":         false,
		"1 = 1 OR [1 = 2 AND 1 = 2]":              true,
		"1 = 2 OR(OR = 3)":                        true,
	} {
		if got, err := c.Bool(expression); got != want || err != nil {
			t.Errorf("%s: got %v (%v), want %v", expression, got, err, want)
		}
	}
	c.Document.Playlist = false
	if _, err := c.Bool("[1 = 1] OR [1 = 2]"); err == nil {
		t.Error("a document that is no playlist took signageOS's spelling")
	}
}
