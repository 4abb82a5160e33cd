// Package opengl tells whether a GPU or the processor does OpenGL's drawing, and frees what an unused driver holds.
package opengl

import (
	"slices"
	"strings"
)

// IsSoftware reports whether the OpenGL context that is current on this thread draws with the processor. It is false
// where that cannot be told, and on systems where Ebitengine does not use OpenGL.
func IsSoftware() bool { return namesSoftware(rendererName()) }

func namesSoftware(renderer string) bool {
	renderer = strings.ToLower(renderer)
	names := []string{"llvmpipe", "softpipe", "swrast", "software rasterizer", "swiftshader"}
	return slices.ContainsFunc(names, func(name string) bool { return strings.Contains(renderer, name) })
}
