package main

import "testing"

func TestParseSize(t *testing.T) {
	for text, want := range map[string]int64{
		"500MB": 500 << 20, "2G": 2 << 30, "1.5 GiB": 3 << 29, "64k": 64 << 10, "1000": 1000,
		"": 0, "0": 0, "-1G": 0, "G": 0, "1X": 0, "1e30T": 0,
	} {
		if got, err := parseSize(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %d, %v; want %d", text, got, err, want)
		}
	}
}
