// Package player plays SMIL presentations.
//
// [Open] loads one. Its [Presentation.Timeline], [Presentation.Snapshot] and
// [Presentation.Sound] need no display and no sound device, and always give the
// same result. A [Player] plays it in real time.
package player
