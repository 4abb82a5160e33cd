package notify

import "testing"

func TestSignalsThatNobodyTookBecomeOne(t *testing.T) {
	c := make(chan struct{}, 1)
	for range 3 {
		Send(c)
	}
	if len(c) != 1 {
		t.Fatalf("%d signals wait, want 1", len(c))
	}
}
