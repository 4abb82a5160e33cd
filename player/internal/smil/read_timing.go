package smil

import (
	"errors"
	"math"
	"slices"
	"strings"
	"time"
)

// timingModule has the rules for time containers and timing attributes (SMIL 3.0 §5.4.3
// and §5.4.4).
func timingModule() module {
	container := func(kind Kind) func(*reader, *node) {
		return func(r *reader, n *node) {
			kind := kind
			if kind != PriorityClass && r.actsAsExcl(n) {
				kind, n.elementType = Excl, onExcl
			}
			e := r.addElement(n, kind)
			if kind == PriorityClass {
				e.Timing.Priority = DefaultPriority()
			}
			r.readBodyElement(n)
		}
	}
	return module{
		elements: []elementRule{
			{smil1("seq"), onSeq, inTimeline, container(Seq)},
			{smil1("par"), onPar, inTimeline, container(Par)},
			{smil2("excl"), onExcl, inTimeline, container(Excl)},
			{smil2("priorityClass"), onPriorityClass, onExcl, container(PriorityClass)},
		},
		attributes: slices.Concat(timingAttributes(), containerAttributes(), manipulationAttributes()),
	}
}

func timingAttributes() []attributeRule {
	const scheduled = onContainer | onMedia
	const cascading = onTimed | onPriorityClass | onSwitch
	return []attributeRule{
		// SMIL 1.0 has these on fewer elements than later versions.
		{smil1("begin"), scheduled | onArea, readBegin},
		{smil2("begin"), onTimed, readBegin},
		{smil1("end"), scheduled | onArea, readEnd},
		{smil2("end"), onTimed, readEnd},
		{smil1("dur"), scheduled, readDur},
		{smil2("dur"), onTimed, readDur},
		{smil1("repeat"), scheduled, readRepeat},
		{smil2("repeat"), onTimed, readRepeat},
		{smil1("fill"), scheduled, readFill},
		{smil2("fill"), onTimed, readFill},
		{smil1("endsync"), onPar, readEndSync},
		{smil2("endsync"), onExcl | onMedia | onBody, readEndSync},

		{smil2("repeatCount"), onTimed, func(n *node, v *value) error {
			return set(&n.element.Timing.RepeatCount)(v.repeatCount())
		}},
		{smil2("repeatDur"), onTimed, func(n *node, v *value) error {
			return set(&n.element.Timing.RepeatDur)(v.duration(DurationIndefinite))
		}},
		{smil2("min"), onTimed, func(n *node, v *value) error {
			return set(&n.element.Timing.Min)(v.duration(DurationMedia))
		}},
		{smil2("max"), onTimed, func(n *node, v *value) error {
			return set(&n.element.Timing.Max)(v.duration(DurationIndefinite, DurationMedia))
		}},
		{smil2("fillDefault"), cascading, func(n *node, v *value) error {
			return v.fill(&n.timing.defaults.fill, "inherit")
		}},
		{smil2("restart"), onTimed, func(n *node, v *value) error {
			return v.restart(&n.timing.own.restart, "default")
		}},
		{smil2("restartDefault"), cascading, func(n *node, v *value) error {
			return v.restart(&n.timing.defaults.restart, "inherit")
		}},
		{smil2("syncBehavior"), onTimed, func(n *node, v *value) error {
			return v.syncBehavior(&n.timing.own.sync, "default")
		}},
		{smil2("syncBehaviorDefault"), cascading, func(n *node, v *value) error {
			return v.syncBehavior(&n.timing.defaults.sync, "inherit")
		}},
		{smil2("syncTolerance"), onTimed, func(n *node, v *value) error {
			return v.tolerance(&n.timing.own.tolerance, "default")
		}},
		{smil2("syncToleranceDefault"), cascading, func(n *node, v *value) error {
			return v.tolerance(&n.timing.defaults.tolerance, "inherit")
		}},
		{smil2("syncMaster"), onTimed, func(n *node, v *value) error {
			// The 2000 draft had it as a flag, which XML writes as its own name.
			n.element.Timing.SyncMaster = v.is("syncMaster")
			if n.element.Timing.SyncMaster {
				return nil
			}
			return v.boolean(&n.element.Timing.SyncMaster)
		}},
		{draft("sync"), onContainer, func(n *node, v *value) error {
			return setSome(&n.timing.soft)(v.softSync())
		}},
	}
}

// behaviors holds the timing attributes that have a cascading default.
type behaviors struct {
	fill      Optional[Fill]
	restart   Optional[Restart]
	sync      Optional[SyncBehavior]
	tolerance Optional[time.Duration]
}

// timingContext is what an element's Timing depends on besides its own values.
type timingContext struct {
	own, defaults behaviors
	soft          Optional[bool] // the draft's sync
}

func (c *timingContext) inherit() timingContext { return timingContext{defaults: c.defaults} }

// applyTimingDefaults applies the defaults, once all of n's attributes are read.
func (r *reader) applyTimingDefaults(n *node) {
	t, own, defaults := &n.element.Timing, n.timing.own, n.timing.defaults
	if n.elementType&(onSwitch|onPriorityClass|onA) != 0 {
		defaults = behaviors{}
	} else if r.hasSoftSyncParent(n) {
		defaults.sync = Some(SyncCanSlip)
	}
	t.Fill = own.fill.Or(defaults.fill.Value)
	t.Restart = own.restart.Or(defaults.restart.Value)
	t.SyncTolerance = own.tolerance.Or(defaults.tolerance.Value)
	t.SyncBehavior = own.sync.Or(defaults.sync.Value)
}

// hasSoftSyncParent reports whether n's time container has the draft's soft sync.
func (r *reader) hasSoftSyncParent(n *node) bool {
	parent := n.parent
	for parent.elementType&(onSwitch|onPriorityClass|onA) != 0 {
		parent = parent.parent
	}
	return parent.timing.soft.Or(r.softSync && parent.elementType == onPar)
}

// applyDraftTiming lets endsync override dur, as §6.2 of the February 1998 draft has it.
func applyDraftTiming(doc *Document) {
	for _, e := range doc.Elements {
		if e.Timing.EndSync != EndSyncDefault {
			e.Timing.Dur = Duration{}
		}
	}
}

func readDur(n *node, v *value) error {
	return set(&n.element.Timing.Dur)(v.duration(DurationIndefinite, DurationMedia))
}

// duration reads a clock value or one of the given keywords.
func (v *value) duration(keywords ...DurationKind) (Duration, error) {
	for _, kind := range keywords {
		if kind == DurationIndefinite && v.is("indefinite") {
			return Duration{Kind: kind}, nil
		}
		if kind == DurationMedia && v.is("media") {
			v.noteVersion(SMIL20)
			return Duration{Kind: kind}, nil
		}
	}
	clock, err := v.clock(v.text)
	return Duration{DurationClock, clock}, err
}

func (v *value) repeatCount() (float64, error) {
	if v.is("indefinite") {
		return math.Inf(1), nil
	}
	if count, ok := parseNumber(v.text); ok && count > 0 {
		return count, nil
	}
	return 0, errors.New(`expected a number above 0, or "indefinite"`)
}

func readRepeat(n *node, v *value) error {
	if count, ok := parseNumber(v.text); ok && count == 0 {
		v.noteVersion(Draft1998)
		n.element.Timing.Repeat = math.Inf(1)
		return nil
	}
	if strings.Contains(v.text, ".") {
		v.loose = "repeat should be a whole number; repeatCount takes fractions"
	}
	return set(&n.element.Timing.Repeat)(v.repeatCount())
}

func readFill(n *node, v *value) error {
	if v.is("loop") {
		v.noteVersion(Draft1998)
		n.timing.own.fill = Some(FillLoop)
		return nil
	}
	return v.fill(&n.timing.own.fill, "default")
}

// chooseOrKeep is choose with one more keyword, which leaves target as it is.
func chooseOrKeep[T comparable](v *value, target *Optional[T], keep string, keywords []keyword[Optional[T]]) error {
	return choose(v, target, append(keywords, keyword[Optional[T]]{keep, *target, SMIL20}))
}

func (v *value) fill(target *Optional[Fill], keep string) error {
	return chooseOrKeep(v, target, keep, []keyword[Optional[Fill]]{
		{"remove", Some(FillRemove), SMIL10},
		{"freeze", Some(FillFreeze), SMIL10},
		{"hold", Some(FillHold), SMIL20},
		{"transition", Some(FillTransition), SMIL20},
		{"auto", Some(FillAuto), SMIL20},
	})
}

func (v *value) restart(target *Optional[Restart], keep string) error {
	return chooseOrKeep(v, target, keep, []keyword[Optional[Restart]]{
		{"always", Some(RestartAlways), SMIL20},
		{"whenNotActive", Some(RestartWhenNotActive), SMIL20},
		{"never", Some(RestartNever), SMIL20},
	})
}

func (v *value) syncBehavior(target *Optional[SyncBehavior], keep string) error {
	return chooseOrKeep(v, target, keep, []keyword[Optional[SyncBehavior]]{
		{"locked", Some(SyncLocked), SMIL20},
		{"canSlip", Some(SyncCanSlip), SMIL20},
		{"independent", Some(SyncIndependent), SMIL20},
	})
}

func (v *value) tolerance(target *Optional[time.Duration], keep string) error {
	if v.is(keep) {
		return nil
	}
	return setSome(target)(v.clock(v.text))
}

func (v *value) softSync() (soft bool, err error) {
	err = choose(v, &soft, []keyword[bool]{{"hard", false, Draft1998}, {"soft", true, Draft1998}})
	return soft, err
}

func readEndSync(n *node, v *value) error {
	err := choose(v, &n.element.Timing.EndSync, []keyword[EndSync]{
		{"last", EndSyncLast, SMIL10},
		{"first", EndSyncFirst, SMIL10},
		{"all", EndSyncAll, SMIL20},
		{"media", EndSyncMedia, SMIL20},
	})
	if err == nil {
		return nil
	}
	id, rest, smil1Form := v.cutIDRef(v.text)
	if !smil1Form {
		id, rest = unescapeID(v.text), ""
	}
	if id == "" || rest != "" || strings.ContainsAny(id, "()") {
		return errors.New("expected first, last, all, media or the id of a child")
	}
	r := v.reader
	if !smil1Form {
		r.references.bareIDs = append(r.references.bareIDs, id)
	}
	r.afterReading(func() { r.resolveEndSync(v.attributeSite, n.element, id) })
	return nil
}
