package opengl

import "testing"

func TestSoftwareIsKnownByName(t *testing.T) {
	for name, want := range map[string]bool{
		"llvmpipe (LLVM 15.0.6, 256 bits)":                  true,
		"zink Vulkan 1.3(llvmpipe (LLVM 17.0.6, 256 bits))": true,
		"softpipe":            true,
		"Software Rasterizer": true,
		"AMD Radeon RX 6600 (navi23, LLVM 15.0.6, DRM 3.49)": false,
		"V3D 4.2": false,
		"":        false,
	} {
		if got := namesSoftware(name); got != want {
			t.Errorf("%q: got %v", name, got)
		}
	}
}
