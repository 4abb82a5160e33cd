//go:build !windows && !darwin

package opengl

import "github.com/ebitengine/purego"

const glRenderer = 0x1F01

// rendererName asks the library that Ebitengine has loaded.
func rendererName() string {
	address, err := purego.Dlsym(purego.RTLD_DEFAULT, "glGetString")
	if err != nil {
		return ""
	}
	var getString func(name uint32) string
	purego.RegisterFunc(&getString, address)
	return getString(glRenderer)
}
