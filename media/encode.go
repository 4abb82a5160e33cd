package media

import (
	"context"
	"image"
	"strings"

	"smilplay/media/internal/ffmpeg"
)

// VideoFormat is a kind of video file.
type VideoFormat uint8

// The video formats. All but GIF have sound, and need an even width and height.
const (
	MP4  = VideoFormat(ffmpeg.MP4)
	WebM = VideoFormat(ffmpeg.WebM)
	GIF  = VideoFormat(ffmpeg.GIF)
)

// Movie describes a video file to make.
type Movie struct {
	Path   string
	Format VideoFormat
	Size   image.Point
	FPS    float64
	Frames int64
}

// Encoder takes a movie's frames and sound, in step. It copies what it is given,
// and is not safe for concurrent use.
type Encoder interface {
	// Frame adds the next frame, a whole image of the movie's size. Changed says
	// whether it may differ from the one before.
	Frame(picture *image.RGBA, changed bool) error
	// Sound adds 48 kHz interleaved stereo. A GIF must be given none.
	Sound(samples []float32) error
}

// Encode has FFmpeg make a movie of what produce gives the encoder, while produce
// runs. It leaves no process behind, but after an error the file may be incomplete.
// Without FFmpeg the error matches ErrNoFFmpeg.
func Encode(ctx context.Context, m Movie, produce func(Encoder) error) error {
	tool, err := ffmpeg.Find()
	if err != nil {
		return noEncoderError{}
	}
	movie := ffmpeg.Movie{Path: m.Path, Format: ffmpeg.Format(m.Format), Size: m.Size, FPS: m.FPS, Frames: m.Frames}
	return tool.Encode(ctx, movie, func(feed *ffmpeg.Feed) error { return produce(feed) })
}

type noEncoderError struct{}

func (noEncoderError) Error() string {
	return strings.Replace(ErrNoFFmpeg.Error(), "play this", "export video", 1)
}

func (noEncoderError) Unwrap() error { return ErrNoFFmpeg }
