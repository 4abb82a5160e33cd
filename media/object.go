package media

import (
	"image"
	"sync"
	"time"

	"smilplay/media/internal/fetch"
	"smilplay/media/internal/track"
)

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

	// source keeps alive the cached file or relay address that FFmpeg reads.
	source *fetch.Resource

	note, shortfall string
	// heldBytes is roughly how many bytes of content the object keeps while unloaded.
	heldBytes int64

	// users counts the projectors that want the drawing loaded.
	usersMu sync.Mutex
	users   int
}

func (o *Object) retain() {
	o.usersMu.Lock()
	defer o.usersMu.Unlock()
	o.users++
}

// release unloads the drawing once no projector wants it.
func (o *Object) release() {
	o.usersMu.Lock()
	defer o.usersMu.Unlock()
	o.users--
	if o.users == 0 {
		o.drawing.Unload()
	}
}

// outdated reports whether opening the URL again may give something better.
func (o *Object) outdated() bool { return o.source != nil && o.source.Outdated() }

// Info returns the object's size, length and kind.
func (o *Object) Info() Info { return o.info }

// Note returns a warning for the author if the object's file was found only under
// another spelling, such as another letter case, and otherwise "".
func (o *Object) Note() string { return o.note }

// Marker returns the media time of a named point, such as a chapter.
func (o *Object) Marker(name string) (time.Duration, bool) {
	marked, ok := o.clip.(track.Marked)
	if !ok {
		marked, ok = o.drawing.(track.Marked)
	}
	if !ok {
		return 0, false
	}
	return marked.Marker(name)
}

// Spot is a link, or a part with an id, in a text.
type Spot = track.Spot

// Spots returns the links and named parts of a text that can be seen, outermost
// first. There are none until its picture has been loaded.
func (o *Object) Spots(v View) []Spot {
	if text, ok := o.drawing.(track.Hypertext); ok {
		return text.Spots(v)
	}
	return nil
}

// HasSpots reports whether the object is of a kind that may have any.
func (o *Object) HasSpots() bool {
	_, ok := o.drawing.(track.Hypertext)
	return ok
}

// Locate returns the bounds of a named part of a text whose picture has been loaded.
func (o *Object) Locate(v View, id string) (image.Rectangle, bool) {
	if text, ok := o.drawing.(track.Hypertext); ok {
		return text.Locate(v, id)
	}
	return image.Rectangle{}, false
}

// Shortfall says what of the content cannot be shown, such as a page's scripts,
// or is empty.
func (o *Object) Shortfall() string { return o.shortfall }

func clipObject(clip track.Clip, err error) (*Object, error) {
	if err != nil {
		return nil, err
	}
	if clip.Info().Endless {
		clip = liveClip{clip}
	}
	return &Object{info: clip.Info(), clip: clip}, nil
}

func drawingObject(drawing track.Drawing, err error) (*Object, error) {
	if err != nil {
		return nil, err
	}
	return &Object{info: drawing.Info(), drawing: drawing}, nil
}
