// Package complete tells whether a file is whole, by the lengths and end marks of its format. Decoders do
// not tell, since they play what they can of half a file. Start with Check.
//
// It errs towards whole: it passes a format that it does not know, and bytes after the end.
package complete

import (
	"bufio"
	"errors"
	"io"

	"smilplay/media/internal/sniff"
)

// ErrCutShort says that the end of a file is missing.
var ErrCutShort = errors.New("the file is cut short")

var errDamaged = errors.New("the file is damaged")

// maxParts stops the walk through a file that is all empty parts.
const maxParts = 1 << 20

// Check returns an error if in, which starts with head and has size bytes, is not whole or cannot be read.
func Check(in io.ReadSeeker, head []byte, size int64) error {
	for _, format := range []struct {
		signature sniff.Signature
		check     func(*file) error
	}{
		{sniff.Prefix("\x89PNG\r\n\x1a\n"), checkPNG},
		{sniff.Prefix("\xff\xd8\xff"), checkJPEG},
		{sniff.Prefix("GIF87a", "GIF89a"), checkGIF},
		{sniff.Prefix("BM?????????????\x00\x00\x00"), checkBMP},
		{sniff.Prefix("RIFF????WAVE"), checkWAV},
		{sniff.Prefix("RIFF????WEBP", "RIFF????AVI "), checkRIFF},
		{sniff.Prefix("FORM????AIF"), checkAIFF},
		{sniff.Prefix("\x00???ftyp", "\x00???moov", "\x00\x00\x00\x08wide"), checkMP4},
		{sniff.Prefix("\x1aE\xdf\xa3"), checkMatroska},
		{sniff.Prefix("OggS\x00"), checkOgg},
		{sniff.Prefix("PK\x03\x04"), checkZip},
		{sniff.MP3, checkMP3},
	} {
		if format.signature(head) {
			f := &file{in: in, size: size}
			err := format.check(f)
			switch {
			case f.err != nil:
				return f.err
			case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
				return ErrCutShort
			}
			return err
		}
	}
	return nil
}

// file is content that is being checked.
type file struct {
	in   io.ReadSeeker
	size int64
	// err is the first failure to read, which overrules any verdict.
	err error
}

// bytes returns n bytes from pos, padded with zeros past the end of the file.
func (f *file) bytes(pos, n int64) []byte {
	b := make([]byte, n)
	if f.err == nil && pos < f.size {
		_, f.err = f.in.Seek(pos, io.SeekStart)
		if f.err == nil {
			_, f.err = io.ReadFull(f.in, b[:min(n, f.size-pos)])
		}
	}
	return b
}

// from returns a reader of all that follows pos.
func (f *file) from(pos int64) *bufio.Reader {
	_, f.err = f.in.Seek(pos, io.SeekStart)
	return bufio.NewReaderSize(f.in, 64<<10)
}

// reaches returns ErrCutShort if the file ends before end.
func (f *file) reaches(end int64) error {
	if end > f.size {
		return ErrCutShort
	}
	return nil
}
