package timing

import "smilplay/player/internal/smil"

// This file has what the tev and clear elements of a smilText need beyond being children of
// a seq (SMIL 3.0 §8.3.1). Only a text that waits for events has them in the graph.

// TextProgress is how far a pass of such a text has come.
type TextProgress struct {
	// Markers counts the tev and clear elements that have been reached.
	Markers int
	// Cleared is the simple time of the latest clear.
	Cleared Time
}

// reachMarker notes in a smilText that one of its markers has played.
func (text *element) reachMarker(marker *element) {
	text.pass.text.Markers = marker.node.position + 1
	if marker.node.source.Name == "clear" {
		text.pass.text.Cleared = marker.previous.begin
	}
}

// offsetTime returns the parent time that an offset value of e stands for.
func (e *element) offsetTime(c condition) Time {
	if c.value != nil && c.value.FromParent {
		return e.inTurn(c.offset)
	}
	return e.implicitSyncbase.Plus(c.offset)
}

// inTurn makes a marker whose time has passed follow the one before it at once.
func (e *element) inTurn(at Time) Time {
	if e.node.source.Kind == smil.TextMarker {
		return max(at, e.implicitSyncbase)
	}
	return at
}
