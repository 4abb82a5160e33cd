//go:build windows || darwin

package screenmode

import "context"

// Follower has nothing to do, as these systems always manage their windows.
type Follower struct{}

// Connect returns a Follower.
func Connect() Follower { return Follower{} }

// Follow returns at once.
func (Follower) Follow(context.Context, <-chan struct{}) error { return nil }
