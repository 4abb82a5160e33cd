package stage

import (
	"smilplay/player/internal/smil"
	"smilplay/player/internal/timing"
)

func (sc *screen) Permits(timing.ID) bool { return true }
func (sc *screen) Enter(timing.ID)        {}
func (sc *screen) Rewound(bool)           {}
func (sc *screen) Landed()                {}

func (sc *screen) Accepts(id timing.ID) bool {
	return sc.stage.catalog.System.Accepts(sc.graph.Element(id).Tests)
}

func (sc *screen) Decodable(id timing.ID) bool {
	doc, el := sc.locate(id)
	return sc.stage.catalog.Decodable(sc.stage.ctx, doc, el)
}

// model is the SMIL State of the documents on a screen.
type model struct{}

func (m model) clone() model { return m }

// element returns an element's markup, with its templates filled in as of its last begin.
func (sc *screen) element(id timing.ID) *smil.Element { return sc.graph.Element(id) }
