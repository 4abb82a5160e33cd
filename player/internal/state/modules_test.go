package state

import "testing"

func TestSupportsNamespace(t *testing.T) {
	for path, want := range map[string]bool{
		"TR/REC-smil": true, "ns/SMIL": true, "2001/SMIL20/": true, "2001/SMIL20/Language": true,
		"2005/SMIL21/AlignmentLayout": true, "2008/SMIL30/TransitionModifiers": true,
		"2008/SMIL30/DOMTimingMethods": false, "2008/SMIL30/Basic": false, "2008/SMIL30Language": false, "2030/SMIL40/Language": false,
	} {
		if got := supportsNamespace("http://www.w3.org/" + path); got != want {
			t.Errorf("%s: got %v, want %v", path, got, want)
		}
	}
}
