package media

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"sync"
)

// tempFiles holds the temporary files through which FFmpeg reads data: URLs and archives.
type tempFiles struct {
	mu     sync.Mutex
	dir    string
	closed bool
}

// write returns the path of a file that holds data. The same data has one file.
func (s *tempFiles) write(data []byte) (path string, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return "", errLibraryClosed
	}
	if s.dir == "" {
		s.dir, err = os.MkdirTemp("", "smilplay-")
		if err != nil {
			return "", err
		}
	}
	path = filepath.Join(s.dir, fmt.Sprintf("%x", sha256.Sum256(data)))
	if info, err := os.Stat(path); err == nil && info.Size() == int64(len(data)) {
		return path, nil
	}
	return path, os.WriteFile(path, data, 0o600)
}

func (s *tempFiles) close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	return os.RemoveAll(s.dir)
}
