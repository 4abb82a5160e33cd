package track

import (
	"context"
	"errors"
	"io"
)

// Source opens the bytes of a clip afresh, at their start. It is safe for
// concurrent use, and cancelling ctx unblocks what it returned.
type Source func(ctx context.Context) (io.ReadSeekCloser, error)

// ErrUnsupported marks a variant of a built-in format that only FFmpeg decodes.
var ErrUnsupported = errors.New("no built-in decoder")
