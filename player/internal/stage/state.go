package stage

import (
	"maps"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/state"
	"smilplay/player/internal/timing"
)

// model is the SMIL State of the documents of a playback. The zero value is the start.
type model struct {
	// data holds the data models that have changed, by the body of their document.
	data map[timing.ID]state.Data
	// filled holds the elements with templates, as of their last begin.
	filled map[timing.ID]*smil.Element
	// regions holds the regions with templates, by the body of their document.
	regions map[timing.ID]filledRegions
	// sends counts how often each send has run.
	sends map[timing.ID]int
	// earlierSends holds sends as it was when each embedded document last began. Its values never change.
	earlierSends map[timing.ID]map[timing.ID]int
}

func (m model) clone() model {
	m.data, m.filled, m.sends = maps.Clone(m.data), maps.Clone(m.filled), maps.Clone(m.sends)
	m.regions, m.earlierSends = maps.Clone(m.regions), maps.Clone(m.earlierSends)
	return m
}

// put sets a value in a map that may be nil.
func put[V any](m *map[timing.ID]V, id timing.ID, value V) {
	if *m == nil {
		*m = map[timing.ID]V{}
	}
	(*m)[id] = value
}

// dataOf returns the data model of an element's document.
func (pb *playback) dataOf(id timing.ID) state.Data {
	if data, changed := pb.model.data[pb.graph.Body(id)]; changed {
		return data
	}
	return pb.documentOf(id).Data
}

// exprContext returns what the expressions of an element see now.
func (pb *playback) exprContext(id timing.ID) state.Context {
	context := pb.documentOf(id).Context(pb.dataOf(id))
	context.Now = pb.graph.WallClock()
	return context
}

// markup returns an element's markup, with its attribute value templates (SMIL 3.0
// §13.8) filled in as of its last begin.
func (pb *playback) markup(id timing.ID) *smil.Element {
	if filled := pb.model.filled[id]; filled != nil {
		return filled
	}
	return pb.markupIfBegunNow(id)
}

// markupIfBegunNow returns an element's markup as it would be if it began now.
func (pb *playback) markupIfBegunNow(id timing.ID) *smil.Element {
	el := pb.graph.Element(id)
	if el.Template == nil {
		return el
	}
	return pb.documentOf(id).Guess(el, pb.exprContext(id))
}

// ExprHolds evaluates an element's expr. One that cannot be evaluated is ignored
// (SMIL 3.0 §13.5.3).
func (pb *playback) ExprHolds(id timing.ID) bool {
	el := pb.graph.Element(id)
	if el.Expr == "" || pb.stage.replyDue != Never {
		return true
	}
	permitted, err := pb.exprContext(id).Bool(el.Expr)
	if err != nil {
		pb.documentOf(id).BadExpression(el, state.AttributeError("expr", el.Expr, err))
	}
	return permitted || err != nil
}

// Enter fills in the templates of an element that begins, and carries out its action.
func (pb *playback) Enter(id timing.ID) {
	if pb.stage.replyDue != Never {
		return // Without the reply, the data would be wrong.
	}
	el := pb.graph.Element(id)
	// A link around the element has no begin of its own, so it is filled in with it.
	for around := el; around == el || around != nil && (around.Kind == smil.A || around.Kind == smil.Switch); around = around.Parent {
		if around.Template != nil {
			put(&pb.model.filled, pb.graph.IDOf(id, around), pb.documentOf(id).Fill(around, pb.exprContext(id)))
		}
	}
	pb.fillRegions(id)
	if el.Action == nil {
		return
	}
	run := pb.edit
	if el.Action.Operation == smil.Send {
		run = pb.send
	}
	pb.documentOf(id).BadExpression(el, run(id, el))
}

// edit carries out a setvalue, newvalue or delvalue (SMIL 3.0 §13.6.3).
func (pb *playback) edit(id timing.ID, el *smil.Element) error {
	data, err := pb.exprContext(id).Apply(el.Action)
	if err == nil {
		pb.setData(id, data)
	}
	return err
}

// setData makes data the model of an element's document, and raises stateChange
// (SMIL 3.0 §13.6.6).
func (pb *playback) setData(id timing.ID, data state.Data) {
	before := pb.dataOf(id)
	if data.Equal(before) {
		return
	}
	put(&pb.model.data, pb.graph.Body(id), data)
	after := pb.exprContext(id)
	pb.graph.RaiseStateChange(id, func(ref string) bool {
		if ref == "" {
			return true
		}
		differs, err := after.Differs(ref, before)
		if err != nil {
			pb.documentOf(id).BadExpression(pb.graph.Element(id), state.AttributeError("raises stateChange, whose ref", ref, err))
		}
		return differs
	})
}
