// Package layout turns regions and the media shown in them into rectangles on
// the canvas, as SMIL 3.0 chapter 7 describes. It does no I/O and keeps no clock.
//
// Start at [New], which picks the layout that applies to a document.
// [Layout.Canvas] sizes the canvas. For each frame, [Layout.ArrangeIn] puts the
// media that show in order (stack.go), positions their regions (box.go) and fits
// each picture to its region (fit.go). Animation comes in through [Overrides].
package layout
