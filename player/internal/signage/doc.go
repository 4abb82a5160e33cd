// Package signage holds the rules by which digital signage playlists depart from
// SMIL's timing. They are the conventions of A-SMIL, garlic-player and signageOS,
// and docs/playlists.md describes them for authors.
//
// Analyze works out the Rules of each element of a document, once. As the
// document plays, the time engine asks those Rules at fixed points, such as "may
// this element begin?" and "how long is this picture?". The zero Rules answer as
// SMIL does. What a rule must remember is in a State, which the engine keeps and
// copies with the element, and what a rule must know it asks of an Engine. The
// engine's side of all this is one file, timing/signage.go.
//
//	rules.go    Rules, State and Engine
//	analyze.go  which rules apply to an element, and the attributes they imply
//	loop.go     slides, and endless loops that have nothing to play
//	series.go   repeating wallclock values
//	window.go   elements that play between two times of day
//	gate.go     children of an excl that play while their expr is true
//	priority.go children of an excl that come back after an interruption
//	missing.go  items that are slow to open, fail or stall
//	picking.go  shuffling and rotating the children of a seq
//
// To add a rule, give Rules a field, set it in analyze.go, and act on it in the
// method that the engine already calls at that point.
//
// The package has no I/O, goroutines or clock. Rules never change and may be
// shared by goroutines. A State belongs to one element of one graph.
package signage
