package media

import "smilplay/media/internal/track"

// Info is what is known of an object before it plays.
type Info = track.Info

// View says how an object is being looked at.
type View = track.View

// Picture is an object drawn for a View.
type Picture = track.Picture

// Object is content that has been recognised and measured. It holds no decoder,
// and is safe for concurrent use.
type Object struct {
	info Info
	// Exactly one of these is set.
	clip    track.Clip
	drawing track.Drawing
}

// Info returns the object's size, length and kind.
func (o *Object) Info() Info { return o.info }
