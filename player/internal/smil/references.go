package smil

import (
	"net/url"
	"slices"
	"strings"

	"smilplay/media/redact"
	"smilplay/player/internal/smil/xmltree"
)

// references holds the ids of a document, and what refers to them.
type references struct {
	ids     map[string]declaration
	regions map[string]bool
	// anyRegion is set when a layout language does not list its regions.
	anyRegion bool
	// bareIDs are the values of endsync in SMIL 2.0's form, without id(). One that names
	// nothing is a typing error rather than a sign of that version.
	bareIDs []string
	pending []func()
	// params are the param elements with an id. layoutTargets are the regions and windows by
	// id or name, indexed when an animation first needs one.
	params        map[string]*node
	layoutTargets map[string]Animation
	// compared counts the names that suggestions have been sought among.
	compared int
}

// declaration is the first use of an id.
type declaration struct {
	line    int
	element string
	layout  *Layout
	// skipped is set within an element that was not read.
	skipped bool
	// precededBy is the last element of the body before a skipped one. For a tev, that is its
	// smilText.
	precededBy *Element
}

// afterReading has resolve called once every id and the dialect are known.
func (r *reader) afterReading(resolve func()) {
	r.references.pending = append(r.references.pending, resolve)
}

func (r *reader) resolveReferences() {
	for len(r.references.pending) > 0 {
		batch := r.references.pending
		r.references.pending = nil
		for _, resolve := range batch {
			resolve()
		}
	}
}

func (r *reader) noteBareIDs() {
	if slices.ContainsFunc(r.references.bareIDs, func(id string) bool { return r.doc.IDs[id] != nil }) {
		r.dialect.noteVersion(SMIL20)
	}
}

// declare records v as an id of n.
func (r *reader) declare(n *node, v *value) {
	id, pos := v.text, v.attributeSite.attr.Pos
	if n.element != nil && r.doc.IDs[id] == nil {
		r.doc.IDs[id] = n.element
	}
	if n.elementType == onRegion {
		r.references.regions[id] = true
	}
	if n.elementType == onParam {
		r.references.noteParam(id, n)
	}
	earlier, taken := r.references.ids[id]
	if !taken || earlier.skipped {
		r.references.ids[id] = declaration{line: pos.Line, element: n.name, layout: n.layout}
		return
	}
	severity := Error
	if n.layout != nil && earlier.layout != nil && (n.layout != earlier.layout || n.parent.elementType == onSwitch) {
		severity = Warning // only one of the alternatives applies
	}
	r.report(pos, severity, CodeDuplicateID, "%s: line %d already has this id", v.attributeSite, earlier.line)
}

// skip notes the names within an element that is not read, so that references
// to them do not count as dangling.
func (r *reader) skip(x *xmltree.Element) {
	for _, attr := range x.Attrs {
		if local := strings.ToLower(attr.Name.Local); local != "id" && local != "regionname" {
			continue
		}
		id := strings.TrimSpace(attr.Value)
		if _, taken := r.references.ids[id]; !taken {
			d := declaration{line: attr.Pos.Line, element: x.Name.Local, skipped: true}
			if n := len(r.doc.Elements); n > 0 {
				d.precededBy = r.doc.Elements[n-1]
			}
			r.references.ids[id] = d
		}
	}
	for _, child := range x.Children {
		if child.Element != nil {
			r.skip(child.Element)
		}
	}
}

func (r *reader) skipped(id string) bool { return r.references.ids[id].skipped }

func (r *reader) reportDangling(s attributeSite, what, id string) {
	r.report(s.attr.Pos, Error, CodeDanglingID, "%s: no %s has the id %.80q%s", s, what, redact.Markup(id), r.suggestID(what, id))
}

func (r *reader) resolveTimes(s attributeSite, e *Element, refs []timeRef) (times []TimeValue) {
	for _, ref := range refs {
		switch {
		case ref.unknownEvent && ref.symbol == "DTBuserEscape":
			// DAISY requires this event, beside the normal end, on parts that a reader may skip.
		case ref.unknownEvent && r.doc.Version < SMIL20:
			r.report(s.attr.Pos, Error, CodeBadValue, "%s: %v", s, errNotTime)
			return nil
		case ref.unknownEvent:
			// Each is reported, as each may be a mistake.
			r.report(s.attr.Pos, Warning, CodeUnsupported, "%s: no such event is ever raised%s", s, suggestEvent(ref.symbol))
		case r.resolveBase(s, e, &ref):
		case r.doc.Version < SMIL20:
			continue
		default:
			ref.TimeValue = TimeValue{Kind: TimeIndefinite} // SMIL 3.0 §5.4.3, "Begin value semantics".
		}
		times = append(times, ref.TimeValue)
		if ref.EachPass && ref.Kind == TimeSyncBegin { // A smilText raises it at its end too (SMIL 3.0 §8.3.2).
			ref.Kind = TimeSyncEnd
			times = append(times, ref.TimeValue)
		}
	}
	return times
}

// resolveBase looks up the element that a value of e names, and reports whether there is one.
func (r *reader) resolveBase(s attributeSite, e *Element, ref *timeRef) bool {
	declaration, declared := r.references.ids[ref.id]
	isTev := ref.EachPass
	switch base, marker := r.doc.IDs[ref.id], r.markerNamed(ref); {
	case marker != nil:
		ref.TimeValue = TimeValue{Kind: TimeSyncBegin, Base: marker, Offset: ref.Offset}
	case ref.Kind == TimeEvent && ref.Event >= AccessKeyEvent:
		if ref.id != "" && !declared {
			r.reportDangling(s, "element", ref.id)
		}
	case ref.id == "" && ref.Kind == TimeEvent:
		ref.Base = e
		if e.Animation != nil && e.Animation.Target != nil {
			ref.Base = e.Animation.Target
		}
	case ref.id == "":
	case isTev && base != nil && base.Name == "smilText":
		ref.Kind, ref.Base = TimeSyncBegin, base
	case isTev && declaration.precededBy != nil:
		ref.Base = declaration.precededBy
	case base != nil:
		ref.Base = base
		// In SMIL 1.0 itself this is an error, which package lint reports.
		if ref.sibling && r.doc.Version == Draft1998 && base.TimeParent() != e.TimeParent() {
			r.warnInSMIL1(s, "the element named should be a sibling")
		}
	case ref.id == "prev":
		ref.Base = previousInContainer(e)
		// A first child has no previous one, and the 2000 draft then counts from the parent's
		// begin.
		if ref.Base == nil {
			ref.Kind = TimeOffset
		}
	case ref.id == prefetchEnd:
		// Playing never waits for the first downloads, so they count as over from the start.
		ref.TimeValue = TimeValue{Offset: ref.Offset}
	case r.skipped(ref.id):
		ref.TimeValue = TimeValue{Kind: TimeIndefinite}
	default:
		r.reportDangling(s, "element of the body", ref.id)
		return false
	}
	return true
}

func transparentToTiming(e *Element) bool {
	return e.Kind == Switch || e.Kind == A || e.Kind == PriorityClass
}

// TimeParent returns the nearest ancestor that takes part in timing.
func (e *Element) TimeParent() *Element {
	parent := e.Parent
	for parent != nil && transparentToTiming(parent) {
		parent = parent.Parent
	}
	return parent
}

// previousInContainer returns the element before e in its time container, or nil.
func previousInContainer(e *Element) *Element {
	for ; e.Parent != nil; e = e.Parent {
		siblings := e.Parent.Children
		i, _ := slices.BinarySearchFunc(siblings, e.Index, func(s *Element, index int) int { return s.Index - index })
		if i > 0 && e.Parent.Kind != Switch {
			return siblings[i-1]
		}
		if !transparentToTiming(e.Parent) {
			break
		}
	}
	return nil
}

func (r *reader) resolveEndSync(s attributeSite, e *Element, id string) {
	if child := r.doc.IDs[id]; child != nil && child.TimeParent() == e {
		e.Timing.EndSync, e.Timing.EndSyncChild = EndSyncID, child
	} else if !r.skipped(id) {
		r.reportDangling(s, "child", id)
	}
}

func (r *reader) checkRegion(s attributeSite, name string) {
	if !r.references.anyRegion && !r.references.regions[name] && !r.skipped(name) {
		r.reportDangling(s, "region", name)
	}
}

func (r *reader) checkFragment(s attributeSite, id string) {
	if r.doc.IDs[id] != nil {
		return
	}
	if unescaped, err := url.PathUnescape(id); err == nil {
		id = unescaped
	}
	if r.doc.IDs[id] == nil && !r.skipped(id) {
		r.reportDangling(s, "element of the body", id)
	}
}
