// Package compose turns the elements that are active at one instant into a scene
// and gains.
//
// Its input is an [Instant]: plain values, and two interfaces that only answer
// questions. So nothing here can move a time graph, follow a link or change the
// State. It may wait for media that the catalog has not opened yet. It has no
// goroutines, and none of its types is safe for concurrent use.
//
// The work has four steps, and each caller stops after the last that it needs:
//
//  1. [Elements] gives each active element its content, media time and transitions.
//  2. [Animate] also applies the animations. That is enough for the gains.
//  3. [Arrange] also places everything on the canvas.
//  4. [Composer.Compose] also draws it, into a [Frame].
//
// Start reading at instant.go, and go on in this order:
//
//	instant.go           the input, and the owners that name elements in the output
//	element.go           step 1: an element with its content, or text in place of it
//	clip.go              clipBegin, clipEnd and markers
//	media_time.go        from an element's simple time to the time in its media
//	composition.go       steps 2 and 3 as callers see them
//	overrides.go         regions as templates and animation leave them
//	animation.go         animated regions, windows, media objects and areas
//	gain.go              soundLevel, soundAlign, fades and the levels of links
//	arrange.go           the layout, through embedded presentations
//	transform.go         from an embedded canvas to the outermost one
//	extent.go            how many pixels a picture needs, and their budget
//	composer.go          step 4: the layers of media objects
//	frame.go             its result
//	hold.go              the last picture of a region, while the next is late
//	background.go        backgroundImage and the titles of windows
//	backdrop.go          the colour that text has to be legible on
//	derived.go           chromaKey and tiling, which make pictures from pictures
//	transition.go        which transitions apply, and how far they have come
//	transition_draw.go   fades and wipes
//	transition_slide.go  pushWipe and slideWipe
//	close_button.go      the button that closes a window
//	areas.go             what takes the pointer
//	hypertext.go         links inside texts and drawings
//	scroll.go            fit="scroll"
//	readalong.go         the page of a talking book
package compose
