package ffmpeg

import (
	"context"
	"io"
	"regexp"
)

// verifiesCertificates reports whether ffmpeg or ffprobe checks certificates by default, as version 9
// does. No option turns that off for a stream's segments. The answer is kept, unless the program failed.
func (t *Tool) verifiesCertificates(ctx context.Context, program string) bool {
	t.mu.Lock()
	verifies, known := t.verifies[program]
	t.mu.Unlock()
	if known {
		return verifies
	}
	noInput := &clip{tool: t, source: source{scheme: "file"}}
	p, err := noInput.start(ctx, program, []string{"-hide_banner", "-h", "protocol=tls"}, probePipeSize)
	if err != nil {
		return false
	}
	defer func() { _ = p.Close() }()
	help, err := io.ReadAll(io.LimitReader(p, maxReport))
	if err != nil {
		return false
	}
	verifies = regexp.MustCompile(`-tls_verify .*\(default (true|1)\)`).Match(help)
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.verifies == nil {
		t.verifies = map[string]bool{}
	}
	t.verifies[program] = verifies
	return verifies
}
