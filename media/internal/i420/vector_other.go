//go:build !amd64

package i420

func (r *rows) convertVector() int { return 0 }
