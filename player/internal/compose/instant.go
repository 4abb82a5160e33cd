package compose

import (
	"context"
	"image"
	"time"

	"smilplay/media"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/timing"
)

// Instant is all that plays at one playing time. This package does not change it.
// What is made from an Instant refers to its Playbacks, and is valid only for as
// long as they and their graphs stay as they are.
type Instant struct {
	// Context ends any wait for the Catalog.
	Context context.Context
	Catalog *source.Catalog
	// Now is the playing time.
	Now time.Duration
	// Playbacks holds the main playback, which has the canvas, and then those that
	// links have opened in its regions.
	Playbacks []Playback
}

func (in *Instant) main() *Playback { return &in.Playbacks[0] }

func (in *Instant) canvasOf(doc *source.Document) image.Point {
	return in.Catalog.Canvas(in.Context, doc)
}

// Playback is one playing of a document, with the presentations embedded in it.
type Playback struct {
	Document *source.Document
	// Samples are the elements that are active or frozen.
	Samples []timing.Sample
	Graph   Graph
	Host    Host
	// Serial goes into the owners of its elements. See [Owner].
	Serial int
	// Origin is the playing time of document time 0.
	Origin time.Duration
	// Paused is set while a link has stopped its time.
	Paused bool
	// Level is the gain that links have given it, where 1 changes nothing.
	Level float64
	// LeadsBack is set if a click outside its links returns to the document before.
	LeadsBack bool
	// Target is where it plays. It is nil for the main playback.
	Target *TargetRegion
}

// TargetRegion is the region of the main playback that a link's target attribute
// names (SMIL 3.0 §9.6).
type TargetRegion struct {
	// Placeholder is a made-up media object in that region. The layout places it
	// for the link's destination.
	Placeholder *smil.Element
	// Embedder is the media object that plays the region's document, or None if
	// that is the outermost document.
	Embedder timing.ID
	// Since is the document time of the main playback when the link was followed.
	Since timing.Time
}

// Graph is the part of a [timing.Graph] that describes its elements.
type Graph interface {
	Element(id timing.ID) *smil.Element
	Parent(id timing.ID) timing.ID
	IDOf(id timing.ID, el *smil.Element) timing.ID
	Embedder(id timing.ID) timing.ID
	Embedded(id timing.ID) timing.ID
	Listens(id timing.ID, event smil.Event) bool
	Ended() bool
}

// Host answers the questions about a playback that depend on its links, its State
// or its past. No method changes what plays.
type Host interface {
	// Locate returns an element's document, and its markup with the attribute
	// value templates filled in.
	Locate(id timing.ID) (*source.Document, *smil.Element)
	// Item returns the content of a media object whose pass began at a playing time.
	Item(doc *source.Document, el *smil.Element, began time.Duration) *source.Item
	// BackgroundImage returns the picture of a region or a window, or nil if there is none.
	BackgroundImage(doc *source.Document, el *smil.Element) *media.Object
	// LinkOf returns the a or area that a click on an element follows, or None.
	LinkOf(id timing.ID) timing.ID
	// AwaitsClick reports whether a click on an element would begin, end or resume
	// anything, links aside.
	AwaitsClick(id timing.ID) bool
	// ClosedWindows returns the topLayouts that are closed in the document that
	// embedder plays. None stands for the outermost document.
	ClosedWindows(embedder timing.ID) map[*smil.TopLayout]bool
	// FilledRegions maps those regions of that document that have templates to their
	// filled copies. The map must not be changed.
	FilledRegions(embedder timing.ID) map[*smil.Region]*smil.Region
}

// Serials is how many playbacks owners can tell apart. Those that play together
// must have serials that differ modulo Serials.
const Serials = 64

// NoOwner names no element.
const NoOwner = -Serials

// Owner returns the number that names an element in a cue or an area. It includes
// the playback's serial, because it may come back after a link has replaced that
// playback, and must not then name an element of the next.
func Owner(serial int, id timing.ID) int { return int(id)*Serials + serial%Serials }

// OwnerID returns the id that an owner was made from.
func OwnerID(owner int) timing.ID { return timing.ID(owner / Serials) }
