package smil

// Transitions are those of a media object.
type Transitions struct{}
