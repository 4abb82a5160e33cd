package tlsproxy

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"
)

func TestServerIsVerifiedWhetherOrNotTheClientDoesSoToo(t *testing.T) {
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusAccepted) }))
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	defer server.Close()
	trusted := x509.NewCertPool()
	trusted.AddCert(server.Certificate())

	for _, clientVerifies := range []bool{false, true} {
		for _, roots := range []*x509.CertPool{trusted, x509.NewCertPool()} {
			proxy, err := Start(Config{
				Roots: roots, Upstream: func(*url.URL) *url.URL { return nil }, Observe: func([]byte) {},
				ClientVerifies: func(context.Context) bool { return clientVerifies },
			})
			if err != nil {
				t.Fatal(err)
			}
			client := http.Client{Transport: &http.Transport{
				Proxy: http.ProxyURL(proxy.address), TLSClientConfig: &tls.Config{RootCAs: trusted, InsecureSkipVerify: !clientVerifies},
			}}
			reply, err := client.Get(server.URL)
			if err == nil {
				_ = reply.Body.Close()
			}
			arrived := err == nil && reply.StatusCode == http.StatusAccepted
			refused := errors.As(proxy.Err(), new(x509.UnknownAuthorityError))
			if arrived != (roots == trusted) || refused == arrived {
				t.Errorf("client verifies: %v, trusted: %v: the client got %v, and the proxy %v", clientVerifies, roots == trusted, err, proxy.Err())
			}
			proxy.Close()
		}
	}
}
