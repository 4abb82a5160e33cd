package opengl

import (
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/unix"
)

// ReleaseDriver gives back memory that starting Mesa has taken, for a program that will draw nothing with it. Most is
// its code, about 30 MB, which the system maps again from the files if it is needed after all.
func ReleaseDriver() {
	if trim, err := purego.Dlsym(purego.RTLD_DEFAULT, "malloc_trim"); err == nil {
		purego.SyscallN(trim, 0)
	}
	mappings, _ := os.ReadFile("/proc/self/smaps") // Without it, the pages just stay.
	for _, code := range driverCode(string(mappings)) {
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, code.start, code.end-code.start, unix.MADV_DONTNEED)
	}
}

type addresses struct{ start, end uintptr }

// driverCode finds in smaps the executable mappings of Mesa and LLVM that hold no changed page.
func driverCode(smaps string) (found []addresses) {
	driver := regexp.MustCompile(`/(libLLVM|libgallium|swrast_dri)[^/]*$`)
	var last addresses
	for line := range strings.Lines(smaps) {
		if _, rest, _ := strings.Cut(line, " "); strings.HasPrefix(rest, "r-xp ") && driver.MatchString(rest) {
			_, _ = fmt.Sscanf(line, "%x-%x", &last.start, &last.end) // It stays empty after an error.
		}
		if changed, ok := strings.CutPrefix(line, "Anonymous:"); ok {
			if last.end > last.start && strings.TrimSpace(changed) == "0 kB" {
				found = append(found, last)
			}
			last = addresses{}
		}
	}
	return found
}
