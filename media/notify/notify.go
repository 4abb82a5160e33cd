// Package notify has the send that never waits, by which one goroutine wakes another.
package notify

// Send puts a signal in c, unless c is full. With room for one, the receiver wakes
// once for any number of signals and misses none that came before it woke.
func Send(c chan<- struct{}) { Offer(c, struct{}{}) }

// Offer puts value in c, or drops it if c is full.
func Offer[T any](c chan<- T, value T) {
	select {
	case c <- value:
	default:
	}
}
