package still

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/png"
	"io"
	"testing"

	"smilplay/media/internal/track"
)

type closingReader struct{ *bytes.Reader }

func (closingReader) Close() error { return nil }

func TestDecodingStopsWhenItsContextEnds(t *testing.T) {
	var file bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.NoCompression}).Encode(&file, image.NewGray(image.Rect(0, 0, 500, 500))); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var decodeErr error
	codec := Codec{Config: png.DecodeConfig, Decode: func(r io.Reader) (img image.Image, err error) {
		cancel()
		img, decodeErr = png.Decode(r)
		return img, decodeErr
	}}
	src := func(context.Context) (io.ReadSeekCloser, error) {
		return closingReader{bytes.NewReader(file.Bytes())}, nil
	}
	d, err := NewDecoder().Open(ctx, codec, src, func(context.Context) (track.Clip, error) {
		t.Error("the fallback was tried")
		return nil, io.EOF
	})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := d.Load(ctx); !errors.Is(err, context.Canceled) || !errors.Is(decodeErr, context.Canceled) {
		t.Errorf("Load: %v; the decoder: %v", err, decodeErr)
	}
}
