package smil

// Animation holds the attributes of an animation element.
type Animation struct{}
