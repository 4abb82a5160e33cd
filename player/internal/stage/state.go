package stage

import (
	"maps"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/state"
	"smilplay/player/internal/timing"
)

// model is the SMIL State of the documents on a screen. The zero value is the start.
type model struct {
	// data holds the data models that have changed, by the body of their document.
	data map[timing.ID]state.Data
	// filled holds the elements with templates, as of their last begin.
	filled map[timing.ID]*smil.Element
	// sends counts how often each send has run.
	sends map[timing.ID]int
	links
}

func (m model) clone() model {
	m.data, m.filled, m.sends = maps.Clone(m.data), maps.Clone(m.filled), maps.Clone(m.sends)
	return m
}

func put[V any](m *map[timing.ID]V, id timing.ID, value V) {
	if *m == nil {
		*m = map[timing.ID]V{}
	}
	(*m)[id] = value
}

func (sc *screen) documentOf(id timing.ID) *source.Document {
	if plan := sc.graph.PlanOf(id); plan != sc.doc.Plan {
		return sc.stage.catalog.DocumentOf(plan)
	}
	return sc.doc
}

// sees returns what the expressions of an element see now.
func (sc *screen) sees(id timing.ID) state.Context {
	doc := sc.documentOf(id)
	data, changed := sc.model.data[sc.graph.Body(id)]
	if !changed {
		data = doc.Data
	}
	sees := sc.stage.catalog.Context(doc, data)
	sees.Now = sc.graph.WallClock()
	return sees
}

// element returns an element's markup, with its templates filled in as of its last begin.
func (sc *screen) element(id timing.ID) *smil.Element {
	if filled := sc.model.filled[id]; filled != nil {
		return filled
	}
	return sc.guess(id)
}

// guess returns an element's markup as it would be if it began now.
func (sc *screen) guess(id timing.ID) *smil.Element {
	el := sc.graph.Element(id)
	if el.Template == nil {
		return el
	}
	return sc.stage.catalog.FillFrom(sc.documentOf(id), el, sc.sees(id), true)
}

// Permits ignores an expr that cannot be evaluated, as 13.5.3 has it.
func (sc *screen) Permits(id timing.ID) bool {
	sc.model.retrace(sc.graph.Now())
	el := sc.graph.Element(id)
	if el.Expr == "" {
		return true
	}
	permitted, err := sc.sees(id).Bool(el.Expr)
	if err != nil {
		sc.stage.catalog.BadExpression(sc.documentOf(id), el, state.Fault("expr", el.Expr, err))
	}
	return permitted || err != nil
}

func (sc *screen) Enter(id timing.ID) {
	sc.model.retrace(sc.graph.Now())
	el := sc.graph.Element(id)
	// A link around the element has no begin of its own.
	for around := el; around == el || around != nil && (around.Kind == smil.A || around.Kind == smil.Switch); around = around.Parent {
		if around.Template != nil {
			put(&sc.model.filled, sc.graph.Beside(id, around), sc.stage.catalog.FillFrom(sc.documentOf(id), around, sc.sees(id), false))
		}
	}
	if el.Action == nil {
		return
	}
	act := sc.edit
	if el.Action.Operation == smil.Send {
		act = sc.send
	}
	sc.stage.catalog.BadExpression(sc.documentOf(id), el, act(id, el))
}

func (sc *screen) edit(id timing.ID, el *smil.Element) error {
	data, err := sc.sees(id).Apply(el.Action)
	if err == nil {
		sc.change(id, data)
	}
	return err
}

func (sc *screen) send(id timing.ID, el *smil.Element) error {
	s, submission := sc.stage, el.Action.Submission
	if submission == nil {
		return nil
	}
	payload, err := sc.sees(id).Serialize(submission)
	if err != nil {
		return err
	}
	occasion := source.Occasion{Screen: sc.serial, Element: int(id), Count: sc.model.sends[id]}
	put(&sc.model.sends, id, occasion.Count+1)
	// A trial walk, such as Length's, must not send what is not yet due.
	recall := s.patience >= 0 || sc.model.kept != nil
	reply := s.catalog.Send(s.ctx, sc.documentOf(id), el, payload, occasion, recall)
	if reply.Href != "" {
		sc.replaceAll(id, *el, reply.Href)
	}
	if reply.Data == nil {
		return nil
	}
	data, err := sc.sees(id).Replace(submission.Target, *reply.Data)
	if err == nil {
		sc.change(id, data)
	}
	return err
}

// replaceAll makes a send into a link to its reply, which follows itself at once.
func (sc *screen) replaceAll(id timing.ID, el smil.Element, href string) {
	el.Link = &smil.Link{Href: href, OnLoad: true}
	put(&sc.model.filled, id, &el)
	sc.loads = append(slices.Clip(sc.loads), load{id, sc.graph.Now()})
	if sc.walking {
		sc.stopped = true
		sc.graph.Stop()
	}
}

// change makes data the model of an element's document, and raises stateChange.
func (sc *screen) change(id timing.ID, data state.Data) {
	before := sc.sees(id).Data
	if data.Equal(before) {
		return
	}
	put(&sc.model.data, sc.graph.Body(id), data)
	now := sc.sees(id)
	sc.graph.Post(id, func(ref string) bool {
		if ref == "" {
			return true
		}
		differs, err := now.Differs(ref, before)
		if err != nil {
			sc.stage.catalog.BadExpression(sc.documentOf(id), sc.graph.Element(id), state.Fault("raises stateChange, whose ref", ref, err))
		}
		return differs
	})
}
