//go:build windows || darwin

package opengl

func rendererName() string { return "" }
