//go:build !linux

package ffmpeg

import "os"

// newPipe returns the two ends of a child's input or output, whose size is fixed here.
func newPipe(way direction, _ int) (ours, theirs *os.File, err error) {
	reader, writer, err := os.Pipe()
	if way == toChild {
		return writer, reader, err
	}
	return reader, writer, err
}

// letPipeFill does nothing, since a pipe holds little here.
func letPipeFill() {}
