// Package player plays SMIL presentations.
//
// [Open] loads one. Its [Presentation.Timeline], [Presentation.Snapshot] and
// [Presentation.Sound] need no display and no sound device, and always give the
// same result. [Presentation.Play] plays it in real time.
package player
