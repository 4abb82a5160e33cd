package desktop

import (
	"context"
	"errors"
)

// Associate fails on macOS, where only an application bundle can claim a type.
func Associate(context.Context, string) (notes []string, err error) {
	return nil, errors.New("on macOS, move smilplay.app to Applications instead; Finder then opens SMIL files with it")
}

// Dissociate fails on macOS, as Associate does.
func Dissociate(context.Context) (notes []string, err error) {
	return nil, errors.New("on macOS, move smilplay.app to the Trash instead")
}
