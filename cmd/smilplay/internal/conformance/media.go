package conformance

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
)

// Every sound beside the cases is a sine of this rate and amplitude.
const (
	sampleRate = 48000
	amplitude  = 0.5
)

// makeMedia creates a folder with the files that lie beside every case.
func makeMedia(ctx context.Context, folder string) error {
	if err := os.Mkdir(folder, 0o755); err != nil {
		return err
	}
	onePicture := []string{"-frames:v", "1"}
	steps := sine("400+200*floor(t)", 4)
	for _, m := range []struct {
		name, graph string
		options     []string
	}{
		{"red.png", plain("red", "100x100"), onePicture},
		{"green.png", plain("green", "100x100"), onePicture},
		{"blue.png", plain("blue", "100x100"), onePicture},
		{"yellow.png", plain("yellow", "100x100"), onePicture},
		// FFmpeg's colour source makes only even sizes, so each quarter has a row to crop.
		{"quad.png", fourColors("50x26") + "xstack=4:layout=0_0|50_0|0_26|50_26,crop=100:50:0:1", onePicture},
		{"a2.wav", sine("440", 2), nil},
		{"b3.wav", sine("880", 3), nil},
		{"steps.wav", steps, nil},
		{"steps.mp3", steps, nil},
		{"steps.mp4", fourColors("100x100") + "concat=4,scale=out_color_matrix=bt601,format=yuv420p;" + steps, []string{"-colorspace", "smpte170m"}},
	} {
		args := append([]string{"-filter_complex", m.graph}, m.options...)
		if _, err := ffmpeg(ctx, nil, append(args, filepath.Join(folder, m.name))...); err != nil {
			return err
		}
	}
	return nil
}

// plain is a filter graph for one second of one colour.
func plain(color, size string) string {
	return fmt.Sprintf("color=0x%s:s=%s:d=1:r=25,format=rgb24", namedColors()[color], size)
}

// fourColors starts a filter graph whose next filter gets red, green, blue and yellow.
func fourColors(size string) string {
	var sources, labels string
	for _, color := range []string{"red", "green", "blue", "yellow"} {
		sources += plain(color, size) + "[" + color + "];"
		labels += "[" + color + "]"
	}
	return sources + labels
}

// sine is a filter graph for a tone. Its frequency is an expression of the time t.
func sine(hertz string, seconds int) string {
	return fmt.Sprintf("aevalsrc='%v*sin(2*PI*(%s)*t)':s=%d:d=%d:c=stereo", amplitude, hertz, sampleRate, seconds)
}
