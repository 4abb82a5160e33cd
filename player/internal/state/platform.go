package state

import (
	"runtime"

	"smilplay/player/internal/smil"
)

// cpuNames returns the values of systemCPU that are true, the spec's own first.
func cpuNames() []string {
	switch runtime.GOARCH {
	case "386":
		return []string{"x86"}
	case "amd64":
		return []string{"x86", "x86_64"}
	case "arm":
		return []string{"arm", "arm32"}
	case "arm64":
		return []string{"arm", "arm64"}
	case "ppc64", "ppc64le":
		return []string{"ppc"}
	case "mips", "mipsle", "mips64", "mips64le":
		return []string{"mips"}
	}
	return []string{"unknown"}
}

// systemNames returns the values of systemOperatingSystem that are true.
func systemNames() []string {
	switch runtime.GOOS {
	case "darwin":
		return []string{"macos"}
	case "windows":
		return []string{"win32", "winnt"}
	case "aix", "freebsd", "linux", "netbsd", "openbsd", "solaris":
		return []string{runtime.GOOS}
	}
	return []string{"unknown"}
}

// hasComponent lists the values of systemComponent that are true.
func hasComponent(uri string) bool {
	// Documents written for Ambulant ask so whether adjoining clips play without a gap.
	const seamless = "http://www.ambulantplayer.org/component/SeamlessPlayback"
	return uri == smil.XPath || uri == "multiChannelAudio" || uri == seamless
}
