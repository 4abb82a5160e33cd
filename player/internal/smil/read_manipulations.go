package smil

import "errors"

// manipulationAttributes are the time manipulations (SMIL 3.0 §14.3.2).
func manipulationAttributes() []attributeRule {
	return []attributeRule{
		{smil2("speed"), onTimed, func(n *node, v *value) error {
			speed, ok := parseNumber(v.text)
			if size := max(speed, -speed); !ok || size < 1e-6 || size > 1e6 {
				return errors.New("expected a number other than 0, between a millionth and a million")
			}
			n.element.Timing.Speed = speed
			return nil
		}},
		{smil2("accelerate"), onTimed, func(n *node, v *value) error {
			return v.acceleration(&n.element.Timing.Accelerate, &n.element.Timing.Decelerate)
		}},
		{smil2("decelerate"), onTimed, func(n *node, v *value) error {
			return v.acceleration(&n.element.Timing.Decelerate, &n.element.Timing.Accelerate)
		}},
		{smil2("autoReverse"), onTimed, func(n *node, v *value) error {
			return v.boolean(&n.element.Timing.AutoReverse)
		}},
	}
}

// acceleration reads accelerate or decelerate into target. other is the opposite one.
func (v *value) acceleration(target, other *float64) error {
	part, ok := parseNumber(v.text)
	switch {
	case !ok || part < 0 || part > 1:
		return errors.New("expected a number from 0 to 1")
	case part+*other > 1+1e-9:
		*other = 0
		return errors.New("accelerate and decelerate add up to more than 1, so both are ignored")
	}
	*target = part
	return nil
}

func (v *value) boolean(target *bool) error {
	return choose(v, target, []keyword[bool]{{"true", true, SMIL20}, {"false", false, SMIL20}})
}
