package compose

import (
	"smilplay/player/internal/timing"
	"smilplay/render"
)

// CloseButton names the button in the title bar of a topLayout's pane.
type CloseButton struct {
	// Serial is that of the playback, modulo Serials.
	Serial int
	// Embedder plays the window's document, or is None for the outermost one.
	Embedder timing.ID
	// Window is an index into the TopLayouts of that document's layout.
	Window int
}

// maxCloseButtons is how many windows of one document the owners can tell apart.
const maxCloseButtons = 256

// owner returns a number below NoOwner, which no element has.
func (b CloseButton) owner() int {
	return NoOwner - 1 - (Owner(b.Serial, b.Embedder-timing.None)*maxCloseButtons + b.Window)
}

// CloseButtonOf returns the button that the owner of an area names, if it names one.
func CloseButtonOf(owner int) (CloseButton, bool) {
	n := NoOwner - 1 - owner
	document := n / maxCloseButtons
	return CloseButton{document % Serials, OwnerID(document) + timing.None, n % maxCloseButtons}, n >= 0
}

// isCloseButton reports whether p is the close button of a window.
func (p *placed) isCloseButton() bool { return p.Decor != nil && p.Decor.Closes.Set }

// isOffered reports whether the button shows. On a kiosk, nobody could open the window again.
func (b CloseButton) isOffered(in *Instant) bool {
	return !in.Catalog.Kiosk && b.Window < maxCloseButtons
}

func (p *placed) closeButtonArea() render.Area {
	return render.Area{Bounds: p.clip(), Clip: p.clip(), Owner: p.closeButton.owner(), Clickable: true, Title: "Close"}
}
