//go:build !linux

package shmwindow

import (
	"errors"
	"image"
)

// Window cannot be opened on this system. Its methods are documented with those for Linux.
type Window struct{}

// Open always fails.
func Open(func()) (*Window, error) { return nil, errors.ErrUnsupported }

func (*Window) ParentSize() image.Point            { return image.Point{} }
func (*Window) Pixels(image.Point) ([]byte, error) { return nil, errors.ErrUnsupported }
func (*Window) Show([]image.Rectangle)             {}
func (*Window) Close()                             {}
