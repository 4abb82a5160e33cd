package tlsproxy

import (
	"bufio"
	"cmp"
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"time"
)

// connect returns a connection that closes when ctx ends. For https it has been verified. For http it is
// to upstream, if that is set.
func (p *Proxy) connect(ctx context.Context, server, upstream *url.URL) (net.Conn, error) {
	conn, err := dial(ctx, server, upstream)
	if err != nil || server.Scheme == "http" {
		return conn, err
	}
	secure := tls.Client(conn, &tls.Config{ServerName: server.Hostname(), RootCAs: p.config.Roots})
	return secure, secure.HandshakeContext(ctx)
}

// dial is connect without the TLS handshake.
func dial(ctx context.Context, server, upstream *url.URL) (net.Conn, error) {
	first := cmp.Or(upstream, server)
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", net.JoinHostPort(first.Hostname(), cmp.Or(first.Port(), "80")))
	if err != nil {
		return nil, err
	}
	context.AfterFunc(ctx, func() { _ = conn.Close() })
	if server.Scheme == "http" || upstream == nil {
		return conn, nil
	}
	return conn, openTunnel(conn, server.Host, upstream)
}

func openTunnel(conn net.Conn, host string, proxy *url.URL) error {
	if _, err := fmt.Fprintf(conn, "CONNECT %s HTTP/1.1\r\nHost: %[1]s\r\n%s\r\n", host, credentialsField(proxy)); err != nil {
		return err
	}
	// In TLS the client speaks first, so the buffer takes nothing that follows the answer.
	answer, err := http.ReadResponse(bufio.NewReader(conn), &http.Request{Method: http.MethodConnect}) //nolint:bodyclose // Its body is the tunnel.
	if err != nil {
		return err
	}
	if answer.StatusCode/100 != 2 {
		return fmt.Errorf("the proxy answered %d", answer.StatusCode)
	}
	return nil
}

// newCertificate makes a self-signed certificate for one connection from FFmpeg.
func newCertificate(*tls.ClientHelloInfo) (*tls.Certificate, error) {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	if err != nil {
		return nil, err
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: "loopback"}, NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(time.Hour),
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, &key.PublicKey, key)
	return &tls.Certificate{Certificate: [][]byte{der}, PrivateKey: key}, err
}
