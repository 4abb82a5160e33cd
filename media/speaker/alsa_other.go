//go:build !linux || !cgo

package speaker

// silenceDriver has nothing to do, as only ALSA writes to standard error.
func silenceDriver() {}

// forgetConfiguration has nothing to do, as only ALSA keeps one.
func forgetConfiguration() {}
