//go:build windows || darwin

package screenmode

import "context"

// Follow has nothing to do, as these systems always manage their windows.
func Follow(context.Context) error { return nil }
