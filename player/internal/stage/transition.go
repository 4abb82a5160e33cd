package stage

// transit applies the transitions of p's actor to its layers, which are those from first on.
func (shot *Shot) transit(p *placed, first int) {}

// fade returns the gain that audio transitions give a, and whether it is changing.
func (a *actor) fade() (float64, bool) { return 1, false }
