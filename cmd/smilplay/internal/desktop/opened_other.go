//go:build !darwin

package desktop

func opened() <-chan string { return nil }
