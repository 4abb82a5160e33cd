package fetch

import (
	"crypto/rand"
	"io"
	"net"
	"net/http"
	"os"
	"runtime"
	"strings"
	"sync"
	"time"
	"weak"
)

// relay serves resources on loopback, each under a name that cannot be guessed.
type relay struct {
	server    *http.Server
	address   string
	resources sync.Map // of names to weak.Pointer[Resource]
}

// Relay returns a loopback URL at which a child process can read r, for as long as r
// is reachable and the client open. The child then needs no password or proxy, and
// reads from the cache once r is there.
func (c *Client) Relay(r *Resource) (string, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if err := c.ctx.Err(); err != nil {
		return "", err
	}
	if c.relay == nil {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			return "", err
		}
		server := &relay{address: "http://" + listener.Addr().String() + "/"}
		server.server = &http.Server{Handler: server, ReadHeaderTimeout: 10 * time.Second}
		c.workers.Go(func() { _ = server.server.Serve(listener) }) // It ends with Close.
		c.relay = server
	}
	server, name := c.relay, rand.Text()
	server.resources.Store(name, weak.Make(r))
	runtime.AddCleanup(r, func(name string) { server.resources.Delete(name) }, name)
	return server.address + name, nil
}

func (s *relay) ServeHTTP(w http.ResponseWriter, req *http.Request) {
	found, _ := s.resources.Load(strings.TrimPrefix(req.URL.Path, "/"))
	pointer, _ := found.(weak.Pointer[Resource])
	r := pointer.Value()
	if r == nil {
		http.NotFound(w, req)
		return
	}
	in, err := r.Open(req.Context())
	if err != nil {
		w.WriteHeader(http.StatusBadGateway)
		return
	}
	defer in.Close()
	w.Header().Set("Content-Type", r.ContentType)
	if lengthOf(r, in) >= 0 {
		http.ServeContent(w, req, "", time.Time{}, in)
		return
	}
	_, _ = io.Copy(flushingWriter{w}, in) // The child sees the stream end either way.
}

type flushingWriter struct{ w http.ResponseWriter }

func (f flushingWriter) Write(p []byte) (int, error) {
	n, err := f.w.Write(p)
	if err != nil {
		return n, err
	}
	return n, http.NewResponseController(f.w).Flush()
}

// lengthOf returns the length of what in reads, which r may not have known.
func lengthOf(r *Resource, in io.Reader) int64 {
	if f, ok := in.(*os.File); ok {
		if info, err := f.Stat(); err == nil {
			return info.Size()
		}
	}
	return r.Size
}
