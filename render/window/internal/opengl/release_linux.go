package opengl

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"regexp"

	"github.com/ebitengine/purego"
	"golang.org/x/sys/unix"
)

// ReleaseDriver gives back memory that starting Mesa has taken, for a program that will draw nothing with it. Most is
// its code, about 30 MB, which the system maps again from the files if it is needed after all.
func ReleaseDriver() {
	if trim, err := purego.Dlsym(purego.RTLD_DEFAULT, "malloc_trim"); err == nil {
		purego.SyscallN(trim, 0)
	}
	mappings, err := os.Open("/proc/self/smaps")
	if err != nil {
		return
	}
	defer mappings.Close()
	for _, code := range driverCode(mappings) {
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, code.start, code.end-code.start, unix.MADV_DONTNEED)
	}
}

type addresses struct{ start, end uintptr }

// driverCode finds in smaps the executable mappings of Mesa and LLVM that hold no changed page.
func driverCode(smaps io.Reader) (found []addresses) {
	driver := regexp.MustCompile(`^\S+ r-xp .*/(libLLVM|libgallium|swrast_dri)[^/]*$`)
	var last addresses
	for lines := bufio.NewScanner(smaps); lines.Scan(); {
		line := lines.Bytes()
		if driver.Match(line) {
			_, _ = fmt.Sscanf(string(line), "%x-%x", &last.start, &last.end) // It stays empty after an error.
		}
		if changed, ok := bytes.CutPrefix(line, []byte("Anonymous:")); ok {
			if last.end > last.start && string(bytes.TrimSpace(changed)) == "0 kB" {
				found = append(found, last)
			}
			last = addresses{}
		}
	}
	return found
}
