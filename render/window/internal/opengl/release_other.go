//go:build !linux

package opengl

// ReleaseDriver does nothing on this system.
func ReleaseDriver() {}
