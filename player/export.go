package player

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"math"
	"time"

	"smilplay/media"
	"smilplay/player/internal/compose"
	"smilplay/player/internal/stage"
	"smilplay/render"
)

const (
	maxVideoSide = 8192
	maxVideoFPS  = 240
	// GIF counts in hundredths of a second, and viewers slow down a delay of one.
	maxGIFFPS = 50
	// soundStep is how many sample frames go to the encoder at a time.
	soundStep = sampleRate / 5
)

// Video says what Export makes.
type Video struct {
	Format media.VideoFormat
	// Until is where to stop if the presentation has not ended, or ToEnd.
	Until time.Duration
	// FPS is the frames a second. Zero means 30, or 25 in a GIF.
	FPS float64
	// Size is that of the frames, in which the canvas is centred with its shape kept.
	// A zero height follows from the width, and a zero size is the first canvas's.
	// An odd side gains a pixel, except in a GIF.
	Size image.Point
	// Progress, if set, is told how many frames have gone to the encoder.
	Progress func(done, total int64)
}

// Validate reports a frame rate or a size that Export would refuse.
func (v Video) Validate() error {
	switch {
	case v.FPS != 0 && !(v.FPS >= 0.1 && v.FPS <= maxVideoFPS):
		return fmt.Errorf("a video has from 0.1 to %d frames a second, not %v", maxVideoFPS, v.FPS)
	case v.Format == media.GIF && v.FPS > maxGIFFPS:
		return fmt.Errorf("a GIF has at most %d frames a second, not %v", maxGIFFPS, v.FPS)
	case min(v.Size.X, v.Size.Y) < 0 || max(v.Size.X, v.Size.Y) > maxVideoSide || v.Size.X == 0 && v.Size.Y != 0:
		return fmt.Errorf("a video's sides are from 1 to %d pixels; choose another size", maxVideoSide)
	}
	return nil
}

// Export writes a video file through FFmpeg. Frame n is the snapshot at n/FPS, and
// the sound is padded with silence to the end of the last frame. After an error
// the file may be incomplete.
func (p *Presentation) Export(ctx context.Context, path string, v Video) error {
	if err := v.Validate(); err != nil {
		return err
	}
	s := p.newStage(ctx)
	end := min(v.Until, s.Length())
	if end == ToEnd {
		return errors.Join(ErrEndless, ctx.Err())
	}
	s.Advance(0)
	canvas := canvasOf(s)
	v.Size = videoSize(v.Size, canvas)
	if err := v.Validate(); err != nil {
		return err
	}
	movie := v.movie(path, end)
	f := newFramePainter(ctx, s, end, v.Size, movie.Size)
	defer f.projector.Close()
	f.fit(canvas)
	track := newSoundtrack(s.Clone(ctx), end)
	defer track.mixer.Close()
	return media.Encode(ctx, movie, func(encoder media.Encoder) error {
		for n := int64(1); n <= movie.Frames; n++ {
			changed := f.paint(ctx, frameTime(n-1, movie.FPS))
			if err := cmp.Or(ctx.Err(), encoder.Frame(f.picture, changed)); err != nil {
				return err
			}
			due := samplesIn(frameTime(n, movie.FPS))
			if v.Format != media.GIF && (due-track.done >= soundStep || n == movie.Frames) {
				if err := track.mix(ctx, due, encoder.Sound); err != nil {
					return err
				}
			}
			if v.Progress != nil {
				v.Progress(n, movie.Frames)
			}
		}
		return nil
	})
}

func (v Video) movie(path string, end time.Duration) media.Movie {
	m := media.Movie{Path: path, Format: v.Format, Size: v.Size, FPS: cmp.Or(v.FPS, 25)}
	if v.Format != media.GIF {
		m.Size, m.FPS = v.Size.Add(image.Pt(v.Size.X%2, v.Size.Y%2)), cmp.Or(v.FPS, 30)
	}
	// So that rounding adds no frame.
	m.Frames = max(1, int64(math.Ceil((end-time.Microsecond).Seconds()*m.FPS)))
	return m
}

func frameTime(n int64, fps float64) time.Duration {
	return time.Duration(math.Round(float64(n) * float64(time.Second) / fps))
}

func canvasOf(s *stage.Stage) image.Point {
	projector := media.NewProjector()
	defer projector.Close()
	return sizeOfScene(&s.Frame(s.ExactComposer(projector, 1)).Scene)
}

func sizeOfScene(scene *render.Scene) image.Point {
	return image.Pt(max(1, scene.Width), max(1, scene.Height))
}

func videoSize(asked, canvas image.Point) image.Point {
	width := cmp.Or(asked.X, canvas.X)
	return image.Pt(width, cmp.Or(asked.Y, max(1, (width*canvas.Y+canvas.X/2)/canvas.X)))
}

// framePainter paints a stage's pictures in order of time.
type framePainter struct {
	stage *stage.Stage
	// ahead is a copy that runs before stage, so that pictures are decoded before they are wanted.
	ahead     *stage.Stage
	end       time.Duration
	projector *media.Projector
	composer  *compose.Composer

	painter *render.Painter
	picture *image.RGBA
	size    image.Point     // of the picture, before it was made even
	canvas  image.Point     // in its own pixels
	window  image.Rectangle // where the canvas is in the picture

	paintedAt, holds time.Duration
}

func newFramePainter(ctx context.Context, s *stage.Stage, end time.Duration, size, padded image.Point) *framePainter {
	projector := media.NewScreenProjector()
	f := &framePainter{
		stage: s, ahead: s.Clone(ctx), end: end, projector: projector, composer: s.ExactComposer(projector, 1),
		picture: image.NewRGBA(image.Rectangle{Max: padded}), size: size,
	}
	f.fit(s.Canvas()) // The first cues need the scale.
	return f
}

// fit centres a canvas in the picture, on black.
func (f *framePainter) fit(canvas image.Point) {
	scale := min(float64(f.size.X)/float64(canvas.X), float64(f.size.Y)/float64(canvas.Y))
	size := image.Pt(max(1, int(math.Round(float64(canvas.X)*scale))), max(1, int(math.Round(float64(canvas.Y)*scale))))
	if videoSize(image.Pt(f.size.X, 0), canvas) == f.size {
		size, scale = f.size, float64(f.size.X)/float64(canvas.X) // Rounding alone adds no black bar.
	}
	f.canvas, f.composer.Scale = canvas, scale
	f.window = image.Rectangle{Max: size}.Add(f.size.Sub(size).Div(2))
	f.painter = new(render.Painter)
	draw.Draw(f.picture, f.picture.Rect, image.Black, image.Point{}, draw.Src)
}

// paint brings the picture to a playing time, and reports whether it changed.
func (f *framePainter) paint(ctx context.Context, at time.Duration) bool {
	f.projector.Advance(at)
	for f.ahead.Now() < min(f.end, at+lookAhead) && ctx.Err() == nil {
		to := min(f.end, f.ahead.Now()+planStep)
		f.projector.Extend(to, f.ahead.Cues(to, f.composer.Scale))
	}
	if at-f.paintedAt < f.holds {
		return false
	}
	f.stage.Advance(at)
	frame := f.stage.Frame(f.composer)
	if canvas := sizeOfScene(&frame.Scene); canvas != f.canvas {
		f.fit(canvas)
		frame = f.stage.Frame(f.composer)
	}
	f.paintedAt, f.holds = at, frame.Holds
	window := render.ImageSurface{RGBA: f.picture.SubImage(f.window).(*image.RGBA)}
	if len(f.painter.Paint(window, &frame.Scene, f.window, nil)) == 0 {
		return false
	}
	f.pad()
	return true
}

// pad repeats the last column and row in those that make the size even.
func (f *framePainter) pad() {
	all := f.picture.Rect
	draw.Draw(f.picture, image.Rect(f.size.X, 0, all.Max.X, f.size.Y), f.picture, image.Pt(f.size.X-1, 0), draw.Src)
	draw.Draw(f.picture, image.Rect(0, f.size.Y, all.Max.X, all.Max.Y), f.picture, image.Pt(0, f.size.Y-1), draw.Src)
}
