package speaker

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"sync"
)

// greeting is the first line from a helper. What the program printed as it started comes before.
const greeting = "smilplay sound helper\n"

// kind says what a message between a Restartable and its helper means.
type kind byte

const (
	// To the helper.
	doOpen kind = iota
	doSuspend
	doResume
	hereAreSamples

	// From the helper. The two failures have the error's text for a body.
	opened
	wantSamples
	noDevice
	failed
)

const (
	headerBytes  = 5
	maxBodyBytes = maxFrames * frameBytes
)

var errBadMessage = errors.New("the sound helper sent a bad message")

// sampleRequest is the body of wantSamples. The times are in nanoseconds.
type sampleRequest struct{ frames, delay, sentAt int64 }

const sampleRequestBytes = 24

func (r sampleRequest) appendTo(body []byte) []byte {
	for _, n := range [...]int64{r.frames, r.delay, r.sentAt} {
		body = binary.LittleEndian.AppendUint64(body, uint64(n))
	}
	return body
}

func parseSampleRequest(body []byte) (sampleRequest, error) {
	if len(body) != sampleRequestBytes {
		return sampleRequest{}, errBadMessage
	}
	field := func(i int) int64 { return int64(binary.LittleEndian.Uint64(body[8*i:])) }
	r := sampleRequest{field(0), field(1), field(2)}
	if r.frames < 0 || r.frames > maxFrames {
		return sampleRequest{}, errBadMessage
	}
	return r, nil
}

// sender writes messages: a kind, a length and a body. It is safe for concurrent use.
type sender struct {
	mu     sync.Mutex
	to     io.Writer
	buffer []byte
}

func (s *sender) send(k kind, body []byte) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.buffer = binary.LittleEndian.AppendUint32(append(s.buffer[:0], byte(k)), uint32(len(body)))
	s.buffer = append(s.buffer, body...)
	_, err := s.to.Write(s.buffer)
	return err
}

// receiver reads messages, for one goroutine.
type receiver struct {
	from   *bufio.Reader
	header [headerBytes]byte
	body   []byte
}

func newReceiver(from io.Reader) *receiver {
	return &receiver{from: bufio.NewReaderSize(from, 2*askedFrames*frameBytes)}
}

// receive returns the next message. Its body is valid until the next call.
func (r *receiver) receive() (kind, []byte, error) {
	if _, err := io.ReadFull(r.from, r.header[:]); err != nil {
		return 0, nil, err
	}
	size := binary.LittleEndian.Uint32(r.header[1:])
	if size > maxBodyBytes {
		return 0, nil, errBadMessage
	}
	r.body = slices.Grow(r.body[:0], int(size))[:size]
	_, err := io.ReadFull(r.from, r.body)
	return kind(r.header[0]), r.body, err
}
