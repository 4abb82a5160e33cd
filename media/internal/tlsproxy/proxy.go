// Package tlsproxy is an HTTP proxy on loopback, which verifies certificates for one FFmpeg process.
//
// FFmpeg's option tls_verify covers only the address that it is given. Its HLS and DASH demuxers pass on a
// fixed list of options (ffio_copy_url_options), and RTSP passes on none. But each of its TLS connections
// goes through the proxy that http_proxy names. So this proxy makes the TLS connection to the server, with
// Go's verification, and ends FFmpeg's own with a certificate that FFmpeg does not check.
//
// FFmpeg 9 does check, and would refuse that certificate. The proxy verifies the server all the same,
// and then gives such a client a plain tunnel to it.
//
// Start reading at Start.
package tlsproxy

import (
	"bufio"
	"context"
	"crypto/rand"
	"crypto/subtle"
	"crypto/tls"
	"crypto/x509"
	"io"
	"net"
	"net/url"
	"sync"
	"sync/atomic"
	"time"
)

// requestTimeout is how long a client may take to send its first request.
const requestTimeout = 10 * time.Second

// Config says how a Proxy reaches servers.
type Config struct {
	// Roots are the authorities to trust. Nil means the system's.
	Roots *x509.CertPool
	// Upstream returns the proxy through which to reach an http or https address, or nil.
	Upstream func(*url.URL) *url.URL
	// Observe is shown what servers send, piece by piece. It is called from several goroutines.
	Observe func([]byte)
	// ClientVerifies reports whether the client checks certificates too. Observe then sees its TLS
	// connections encrypted. It is called from several goroutines.
	ClientVerifies func(context.Context) bool
}

// Proxy is safe for concurrent use. It has a goroutine that accepts connections, and two for each of those.
// Close ends them.
type Proxy struct {
	config  Config
	address *url.URL
	cancel  context.CancelFunc
	workers sync.WaitGroup
	failure atomic.Pointer[error]
}

// Start starts a proxy on a free port.
func Start(config Config) (*Proxy, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(context.Background())
	address := &url.URL{Scheme: "http", Host: listener.Addr().String(), User: url.UserPassword("player", rand.Text())}
	p := &Proxy{config: config, address: address, cancel: cancel}
	p.workers.Go(func() {
		<-ctx.Done()
		_ = listener.Close()
	})
	p.workers.Go(func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			p.workers.Go(func() { p.serve(ctx, client) })
		}
	})
	return p, nil
}

// URL is the value for http_proxy. It has a password, which keeps the machine's other users out.
func (p *Proxy) URL() string { return p.address.String() }

// Err returns why the last connection to a server could not be made, or nil if it was made.
func (p *Proxy) Err() error {
	if err := p.failure.Load(); err != nil {
		return *err
	}
	return nil
}

// Close ends every connection, and waits for the goroutines.
func (p *Proxy) Close() {
	p.cancel()
	p.workers.Wait()
}

func (p *Proxy) serve(ctx context.Context, client net.Conn) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = client.Close() })
	in := bufio.NewReader(client)
	_ = client.SetReadDeadline(time.Now().Add(requestTimeout))
	r, err := readRequest(in)
	if err != nil {
		return
	}
	_ = client.SetReadDeadline(time.Time{})
	if subtle.ConstantTimeCompare([]byte(r.credentials), []byte(basicCredentials(p.address))) != 1 {
		refuse(client, "407 Proxy Authentication Required\r\nProxy-Authenticate: Basic realm=\"player\"")
		return
	}
	upstream := p.config.Upstream(r.server)
	server, err := p.connect(ctx, r.server, upstream)
	plainTunnel := err == nil && r.server.Scheme == "https" && p.config.ClientVerifies(ctx)
	if plainTunnel {
		_ = server.Close()
		server, err = dial(ctx, r.server, upstream)
	}
	if ctx.Err() != nil {
		return
	}
	p.failure.Store(&err)
	if err != nil {
		refuse(client, "502 Bad Gateway")
		return
	}
	if r.server.Scheme == "http" {
		p.workers.Go(func() {
			defer cancel()
			forward(server, r, in, upstream)
		})
		p.passBack(client, server)
		return
	}
	_, _ = io.WriteString(client, "HTTP/1.1 200 Connection established\r\n\r\n") // A failure shows in the handshake.
	inner := client
	if !plainTunnel {
		inner = tls.Server(client, &tls.Config{GetCertificate: newCertificate, SessionTicketsDisabled: true})
	}
	defer inner.Close()
	p.workers.Go(func() {
		defer cancel()
		_, _ = io.Copy(server, inner)
	})
	p.passBack(inner, server)
}

func refuse(client io.Writer, status string) {
	_, _ = io.WriteString(client, "HTTP/1.1 "+status+"\r\nContent-Length: 0\r\nConnection: close\r\n\r\n")
}

// passBack copies what a server sends as it is, since that of an old radio station is not quite HTTP.
func (p *Proxy) passBack(client io.Writer, server io.Reader) {
	buffer := make([]byte, 32<<10)
	for {
		n, err := server.Read(buffer)
		p.config.Observe(buffer[:n])
		if _, failure := client.Write(buffer[:n]); failure != nil || err != nil {
			return
		}
	}
}
