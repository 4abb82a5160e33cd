//go:build !windows

package main

// attachConsole has work to do only on Windows.
func attachConsole() {}
