package window

import (
	"errors"
	"fmt"

	"smilplay/render"
	"smilplay/render/window/internal/opengl"
	"smilplay/render/window/internal/shmwindow"
)

// Renderer says what paints the picture. Ebitengine has the window and the input with all of them.
type Renderer uint8

// The renderers.
const (
	// RendererAuto is RendererCPU where OpenGL has no GPU and the X server shares memory, and else RendererGPU.
	RendererAuto Renderer = iota
	// RendererGPU has Ebitengine composite the layers.
	RendererGPU
	// RendererCPU uses the software painter. Its frames go to an X server through shared memory, and else through Ebitengine.
	RendererCPU
)

// choosePainter must run within a frame, when there is a window and an OpenGL context.
func (d *display) choosePainter() {
	d.started, d.pace.hasGPU = true, !opengl.IsSoftware()
	if d.renderer == RendererGPU || d.renderer == RendererAuto && d.pace.hasGPU {
		return
	}
	window, err := shmwindow.Open(scheduleFrame)
	d.software = &softwarePainter{window: window}
	if err != nil {
		d.fallBack(err)
	}
}

// finishOpening is called once the window is on screen.
func (d *display) finishOpening() {
	d.pace.opened = true
	if d.sharesMemory() {
		opengl.ReleaseDriver()
	}
}

// fallBack has Ebitengine show the frames, since shared memory cannot.
func (d *display) fallBack(cause error) {
	if !errors.Is(cause, errors.ErrUnsupported) {
		d.warn(fmt.Errorf("frames go through OpenGL, which is slow without a GPU: %w", cause))
	}
	d.software.closeWindow()
	if d.renderer == RendererAuto {
		d.software = nil
	}
}

func (d *display) sharesMemory() bool { return d.software != nil && d.software.window != nil }

// paint reports whether Ebitengine has a new picture to draw.
func (d *display) paint(scene *render.Scene, overlay []render.Layer) (changed bool, err error) {
	if !d.started {
		d.choosePainter()
	}
	if d.sharesMemory() {
		err := d.software.paintWindow(d.view, d.rotation, scene, overlay)
		if err == nil {
			return false, nil
		}
		d.fallBack(err)
	}
	if d.software != nil {
		whole := d.software.paintImage(d.view, scene, overlay)
		return d.gpu.prepare(&render.Scene{}, d.view.pictureBounds(), []render.Layer{whole})
	}
	return d.gpu.prepare(scene, d.view.pictureBounds(), overlay)
}
