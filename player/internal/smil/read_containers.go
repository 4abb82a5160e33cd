package smil

import (
	"errors"
	"strings"
)

// containerAttributes are those of priorityClass (SMIL 3.0 §5.4.4), timeContainer and
// timeAction.
func containerAttributes() []attributeRule {
	stop, pause := keyword[Interruption]{"stop", Stop, SMIL20}, keyword[Interruption]{"pause", Pause, SMIL20}
	wait, never := keyword[Interruption]{"defer", Defer, SMIL20}, keyword[Interruption]{"never", Never, SMIL20}
	return []attributeRule{
		{smil2("peers"), onPriorityClass, func(n *node, v *value) error {
			return choose(v, &n.element.Timing.Priority.Peers, []keyword[Interruption]{stop, pause, wait, never})
		}},
		{smil2("peer"), onPriorityClass, func(n *node, v *value) error {
			v.reader.dialect.noteSignage()
			return choose(v, &n.element.Timing.Priority.Peers, []keyword[Interruption]{stop, pause, wait, never})
		}},
		{smil2("higher"), onPriorityClass, func(n *node, v *value) error {
			return choose(v, &n.element.Timing.Priority.Higher, []keyword[Interruption]{stop, pause})
		}},
		{smil2("lower"), onPriorityClass, func(n *node, v *value) error {
			return choose(v, &n.element.Timing.Priority.Lower, []keyword[Interruption]{wait, never})
		}},
		{smil2("pauseDisplay"), onPriorityClass, func(n *node, v *value) error {
			return choose(v, &n.element.Timing.Priority.PauseDisplay, []keyword[PauseDisplay]{
				{"show", PauseShow, SMIL20}, {"disable", PauseDisable, SMIL20}, {"hide", PauseHide, SMIL20},
			})
		}},
		{smil2("timeContainer"), onMedia | onBody, func(n *node, v *value) error {
			return choose(v, &n.element.Timing.Container, []keyword[Optional[Kind]]{
				{"par", Some(Par), SMIL20}, {"seq", Some(Seq), SMIL20}, {"excl", Some(Excl), SMIL20}, {"none", Optional[Kind]{}, SMIL20},
			})
		}},
		{smil2("timeAction"), onTimed, readTimeAction},
	}
}

// readTimeAction only checks the value (SMIL 3.0 §5.4.3). SMIL's own elements always have
// their intrinsic action, and have no style for another action to change.
func readTimeAction(_ *node, v *value) error {
	if strings.HasPrefix(v.text, "class:") || v.is("intrinsic") || v.is("display") || v.is("visibility") || v.is("style") || v.is("none") {
		return nil
	}
	return errors.New("expected intrinsic, display, visibility, style, class:name or none")
}
