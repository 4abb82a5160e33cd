package main

import (
	"runtime/debug"
	"strings"
)

// stamp is the version, when the Makefile has the linker set it.
var stamp string

// version falls back on what Go noted of the checkout.
func version() string {
	if stamp != "" {
		return stamp
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "0.0.0+unknown"
}
