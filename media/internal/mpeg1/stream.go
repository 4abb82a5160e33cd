package mpeg1

import (
	"bufio"
	"context"
	"io"
	"slices"
	"sort"
	"time"
)

// stream says where in the file the bytes of an elementary stream lie.
type stream struct {
	id    byte
	size  int64
	spans []span
	// pending is the end of the stream so far, which is still to be indexed.
	pending []byte
}

// span is a packet's payload. It ends where the next one starts.
type span struct {
	start, filePos int64
	pts            time.Duration
}

func (s *stream) claim(id byte) bool {
	if s.id == 0 {
		s.id = id
	}
	return s.id == id
}

// add appends a payload, and returns the position in the stream of s.pending.
func (s *stream) add(payload []byte, filePos int64, pts time.Duration) int64 {
	s.spans = append(s.spans, span{s.size, filePos, pts})
	s.size += int64(len(payload))
	s.pending = append(s.pending, payload...)
	return s.size - int64(len(s.pending))
}

func (s *stream) consume(n int) { s.pending = s.pending[:copy(s.pending, s.pending[n:])] }

func (s *stream) spanAt(pos int64) int {
	return sort.Search(len(s.spans), func(i int) bool { return s.spans[i].start > pos }) - 1
}

// takeTimestamp returns the time stamp of the packet that holds pos, once: it
// belongs to the first frame that starts there.
func (s *stream) takeTimestamp(pos int64) (pts time.Duration) {
	at := &s.spans[s.spanAt(pos)]
	pts, at.pts = at.pts, noTime
	return pts
}

// streamReader reads parts of a stream, and seeks only to go back or far ahead.
type streamReader struct {
	io.Closer
	ctx    context.Context
	stream *stream
	file   io.ReadSeeker
	r      *bufio.Reader
	pos    int64
}

func (c *clip) openStream(ctx context.Context, s *stream) (*streamReader, error) {
	file, err := c.source(ctx)
	if err != nil {
		return nil, err
	}
	return &streamReader{Closer: file, ctx: ctx, stream: s, file: file, r: bufio.NewReaderSize(file, 64<<10)}, nil
}

// read replaces the content of buf with the stream's bytes from start to end.
func (r *streamReader) read(buf []byte, start, end int64) ([]byte, error) {
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	buf = slices.Grow(buf[:0], int(end-start))[:end-start]
	spans := r.stream.spans[r.stream.spanAt(start):]
	for rest := buf; len(rest) > 0; spans = spans[1:] {
		n := int64(len(rest))
		if len(spans) > 1 {
			n = min(n, spans[1].start-start)
		}
		if err := r.readAt(rest[:n], spans[0].filePos+start-spans[0].start); err != nil {
			return nil, err
		}
		rest, start = rest[n:], start+n
	}
	return buf, nil
}

func (r *streamReader) readAt(b []byte, pos int64) (err error) {
	if ahead := pos - r.pos; ahead >= 0 && ahead <= 256<<10 {
		_, err = r.r.Discard(int(ahead))
	} else {
		_, err = r.file.Seek(pos, io.SeekStart)
		r.r.Reset(r.file)
	}
	if err == nil {
		_, err = io.ReadFull(r.r, b)
	}
	r.pos = pos + int64(len(b))
	return err
}
