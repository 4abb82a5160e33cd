package state

import (
	"runtime"

	"smilplay/player/internal/smil"
)

// cpuNames returns the values of systemCPU that are true. The first is the name
// that SMIL 3.0 §6.3.2 lists, which smil-CPU() returns.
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

// operatingSystemNames returns the values of systemOperatingSystem that are true.
func operatingSystemNames() []string {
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

// hasComponent reports whether a value of systemComponent is true.
func hasComponent(uri string) bool {
	// Documents written for Ambulant use this URI to ask whether adjoining clips play without a gap.
	const seamless = "http://www.ambulantplayer.org/component/SeamlessPlayback"
	return uri == smil.XPath || uri == "multiChannelAudio" || uri == seamless
}
