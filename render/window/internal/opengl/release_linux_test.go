package opengl

import (
	"slices"
	"strings"
	"testing"
)

func TestOnlyTheDriversUnchangedCodeIsReleased(t *testing.T) {
	const smaps = `1000-3000 r-xp 00000000 fe:00 1 /usr/lib/libLLVM-15.so.1
Rss:                   8 kB
Anonymous:             0 kB
3000-4000 rw-p 00002000 fe:00 1 /usr/lib/libLLVM-15.so.1
Anonymous:             0 kB
5000-6000 r-xp 00000000 fe:00 2 /usr/lib/dri/swrast_dri.so
Anonymous:             4 kB
7000-8000 r-xp 00000000 fe:00 3 /usr/lib/libLLVM/libX11.so.6
Anonymous:             0 kB
`
	if got := driverCode(strings.NewReader(smaps)); !slices.Equal(got, []addresses{{0x1000, 0x3000}}) {
		t.Errorf("got %x", got)
	}
}
