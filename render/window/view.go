package window

import (
	"image"
	"math"

	"smilplay/render"
	"smilplay/render/window/internal/controls"
)

// The smallest window, in device-independent pixels.
const minWidth, minHeight = 160, 90

// view is how the canvas sits in the window.
type view struct {
	canvas  image.Point // canvas pixels
	screen  image.Point // device pixels, as the viewer sees them on a turned monitor
	density float64     // device pixels per device-independent pixel
}

// canvasOf never returns an empty size.
func canvasOf(s *render.Scene) image.Point { return image.Pt(max(s.Width, 1), max(s.Height, 1)) }

// scale returns the device pixels per canvas pixel.
func (v view) scale() float64 { return fitScale(v.canvas, v.screen) }

// pictureBounds returns the device pixels that the canvas covers.
func (v view) pictureBounds() image.Rectangle {
	size := scaled(v.canvas, v.scale())
	return image.Rectangle{Max: size}.Add(v.screen.Sub(size).Div(2))
}

func (v view) forControls() controls.View {
	return controls.View{Canvas: v.canvas, Screen: v.screen, Picture: v.pictureBounds(), Density: v.density}
}

// openingSize returns the window's size for a canvas. It leaves room on the monitor
// for the title bar and the desktop's panels.
func openingSize(canvas, monitor image.Point) image.Point {
	if room := scaled(monitor, 0.9); monitor.X > 0 && monitor.Y > 0 && fitScale(canvas, room) < 1 {
		canvas = scaled(canvas, fitScale(canvas, room))
	}
	return image.Pt(max(canvas.X, minWidth), max(canvas.Y, minHeight))
}

// monitorPixels recovers a monitor's length from the device-independent one, which
// Ebitengine has rounded down. Of the lengths that round so, an even one is likeliest.
func monitorPixels(length int, density float64) int {
	least := int(math.Ceil(float64(length) * density))
	if least%2 == 1 && float64(least+1) < float64(length+1)*density {
		return least + 1
	}
	return least
}

// fitScale returns the largest factor at which inner fits in outer.
func fitScale(inner, outer image.Point) float64 {
	return min(float64(outer.X)/float64(inner.X), float64(outer.Y)/float64(inner.Y))
}

// scaled multiplies a size, and never returns an empty one.
func scaled(size image.Point, by float64) image.Point {
	return image.Pt(max(1, int(math.Round(float64(size.X)*by))), max(1, int(math.Round(float64(size.Y)*by))))
}

// exactSize corrects an estimate of the window's pixels, which a density has rounded, by what the window system
// last reported. A report that is further off is out of date.
func exactSize(estimate, reported image.Point, density float64) image.Point {
	off := reported.Sub(estimate)
	if float64(max(off.X, -off.X, off.Y, -off.Y)) <= density {
		return reported
	}
	return estimate
}
