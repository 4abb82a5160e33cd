package smil

import "smilplay/player/internal/smil/motionpath"

// Animation holds the attributes of an animation element or a transitionFilter,
// with from, to and by turned into a list of values.
type Animation struct {
	// Target is the animated element, if that is in the body.
	Target *Element
	// Regions and Windows are the targets in the head. There may be several, because regions
	// can share a regionName, and alternative layouts an id.
	Regions []*Region
	Windows []*RootLayout

	// Attribute is AnimateNothing for an animation in error, which has no effect.
	Attribute Attribute
	// Param is the name of the param whose value is animated.
	Param string

	// Values has one entry in a to animation, and is empty if there is a Path.
	Values []AnimatedValue
	Path   []motionpath.Segment
	// To marks a to animation, which starts from the underlying value.
	To bool
	// Decibels is set when sound levels are in decibels rather than factors.
	Decibels bool
	// FromLayout is set when motion counts from where the layout put the target.
	FromLayout bool

	CalcMode CalcMode
	// KeyTimes is empty or has an entry for each value, and KeySplines has x1,
	// y1, x2 and y2 for each interval of a spline animation.
	KeyTimes             []float64
	KeySplines           [][4]float64
	Additive, Accumulate bool

	// written holds the attributes unread, because the type of their values depends on the
	// target.
	written map[string]attributeSite
}

// AnimatedValue is one value of an animated attribute.
type AnimatedValue struct {
	// Numbers is nil for a value that cannot be added to. Plain numbers count
	// as Pixels. A colour is red, green, blue and alpha, premultiplied, up to 255.
	Numbers []Length
	// Plus, unless nil, is added to them: a from and a by may differ in unit.
	Plus []Length
	// Word is a value that has no Numbers, such as "auto" or a name.
	Word string
	// Option is a Fit or a SoundAlign.
	Option int
}

// CalcMode is how an animation gets from one value to the next.
type CalcMode uint8

// The values of calcMode.
const (
	CalcLinear CalcMode = iota
	CalcDiscrete
	CalcPaced
	CalcSpline
)

// Attribute is what an animation changes.
type Attribute uint8

// The attributes that can be animated.
const (
	AnimateNothing Attribute = iota
	AnimateLeft
	AnimateTop
	AnimateRight
	AnimateBottom
	AnimateWidth
	AnimateHeight
	AnimatePosition // left and top together
	AnimateZIndex
	AnimateBackgroundColor
	AnimateBackgroundOpacity
	AnimateColor
	AnimateMediaOpacity
	AnimateMediaBackgroundOpacity
	AnimateChromaKey
	AnimateChromaKeyOpacity
	AnimateChromaKeyTolerance
	AnimatePanZoom
	AnimateSoundLevel
	AnimateSoundAlign
	AnimateFit
	AnimateRegionName
	AnimateRegion
	AnimateCoords
	AnimateParam
	AnimateProgress // of a transitionFilter
)
