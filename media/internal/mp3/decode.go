package mp3

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"

	gomp3 "github.com/hajimehoshi/go-mp3"

	"smilplay/media/internal/pcm"
)

const (
	// overlapFrames is how many earlier frames the filter banks remember.
	overlapFrames = 2
	// reservoirFrames is how many of the smallest frames fill the bit reservoir.
	reservoirFrames = 256
	reservoirSize   = 511
	// maxDamaged is how many frames in a row may be replaced by silence.
	maxDamaged = 200
)

// decoder hands the library one frame at a time, and keeps its own copy of the
// bit reservoir, so that it can start afresh at any frame.
type decoder struct {
	io.Closer
	clip        *clip
	frames      *scanner
	first, next int64 // frame numbers
	reservoir   []byte
	damaged     int

	lib     *gomp3.Decoder // nil if it has to start afresh
	feed    bytes.Buffer
	scratch []byte
	raw     [1152 * 4]byte
	samples []float32
}

func (d *decoder) Decode() ([]float32, int64, error) {
	perFrame := int64(d.clip.stream.samples())
	for {
		n := d.next
		at := n*perFrame - d.clip.startPadding
		if at >= d.clip.length {
			return nil, 0, io.EOF
		}
		f, pos, err := d.frames.next()
		if err != nil {
			return nil, 0, err
		}
		d.clip.index.add(n, pos)
		d.next++
		if n < d.first {
			d.addToReservoir(f)
			continue
		}
		raw := d.raw[:4*perFrame]
		err = d.decode(f, raw)
		if err == nil {
			d.damaged = 0
		} else {
			d.damaged++
			if d.damaged > maxDamaged {
				return nil, 0, fmt.Errorf("MP3: damaged at byte %d: %w", pos, err)
			}
			d.lib = nil
			clear(raw)
		}
		d.addToReservoir(f)
		d.samples = pcm.Int16.Append(d.samples[:0], raw[:4*min(perFrame, d.clip.length-at)])
		return d.samples, at, nil
	}
}

func (d *decoder) addToReservoir(f frame) {
	d.reservoir = append(d.reservoir, f.payload()...)
	if extra := len(d.reservoir) - reservoirSize; extra > 0 {
		d.reservoir = d.reservoir[:copy(d.reservoir, d.reservoir[extra:])]
	}
}

func (d *decoder) decode(f frame, raw []byte) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("decoder failed: %v", p)
		}
	}()
	if f.mainDataBegin() > len(d.reservoir) {
		return fmt.Errorf("the frame needs %d earlier bytes", f.mainDataBegin())
	}
	if d.lib == nil {
		if err := d.prime(f.header(), raw); err != nil {
			return err
		}
	}
	if f.header().rate() == 22050 {
		f = d.repack(f)
	}
	d.feedLibrary(f)
	_, err = io.ReadFull(d.lib, raw)
	return err
}

func (d *decoder) feedLibrary(f frame) {
	d.feed.Reset()
	d.feed.Write(f)
	d.feed.Bytes()[3] &^= 3 // The library refuses one value of emphasis, and uses none.
}

// prime starts the library on a silent frame that carries the reservoir.
func (d *decoder) prime(h header, raw []byte) (err error) {
	f := d.silentFrame(h)
	copyTail(f.payload(), d.reservoir)
	d.feedLibrary(f)
	d.lib, err = gomp3.NewDecoder(&d.feed)
	if err == nil {
		_, err = io.ReadFull(d.lib, raw)
	}
	return err
}

// repack moves f into a larger frame with no padding byte, because the library
// takes some padded 22.05 kHz frames to be a byte short. The main data stays at
// the start, and what later frames may borrow goes to the end.
func (d *decoder) repack(f frame) frame {
	out := d.silentFrame(f.header())
	copy(out.sideInfo(), f.sideInfo())
	own, room := f.payload(), out.payload()
	copy(room, own)
	used := min(f.mainSize()-f.mainDataBegin(), len(own))
	if used < 0 && len(own) < len(room) {
		copyTail(room[:len(room)-len(own)], d.reservoir)
	}
	copyTail(room, own[max(used, 0):])
	return out
}

// silentFrame returns a silent frame, which is valid until the next call.
func (d *decoder) silentFrame(h header) frame {
	h = h.largest()
	d.scratch = binary.BigEndian.AppendUint32(d.scratch[:0], uint32(h))
	d.scratch = append(d.scratch, make([]byte, h.size()-4)...)
	return d.scratch
}

// copyTail copies with the ends of dst and src aligned.
func copyTail(dst, src []byte) {
	n := min(len(dst), len(src))
	copy(dst[len(dst)-n:], src[len(src)-n:])
}
