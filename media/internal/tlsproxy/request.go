package tlsproxy

import (
	"bufio"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/url"
	"strconv"
	"strings"
)

const maxHeadSize = 64 << 10

var errBadRequest = errors.New("not a request for a proxy")

// request is the head of a request. It is kept as it was written, since net/http would respell it.
type request struct {
	method, path, version string
	// server has only a scheme and a host. The scheme of a CONNECT is https.
	server *url.URL
	// fields are the header's lines, except that of the credentials for the proxy.
	fields, credentials string
	bodySize            int64
}

func readRequest(in *bufio.Reader) (request, error) {
	line, err := readLine(in)
	if err != nil {
		return request{}, err
	}
	r, err := parseRequestLine(line)
	for err == nil {
		line, err = readLine(in)
		name, value, _ := strings.Cut(line, ":")
		switch {
		case line == "":
			return r, err
		case len(r.fields) > maxHeadSize:
			return r, errBadRequest
		case strings.EqualFold(name, "Proxy-Authorization"):
			r.credentials = strings.TrimSpace(value)
			continue
		case strings.EqualFold(name, "Content-Length"):
			r.bodySize, err = strconv.ParseInt(strings.TrimSpace(value), 10, 64)
		}
		r.fields += line + "\r\n"
	}
	return r, err
}

func readLine(in *bufio.Reader) (string, error) {
	var line []byte
	for len(line) <= maxHeadSize {
		part, more, err := in.ReadLine()
		line = append(line, part...)
		if !more {
			return string(line), err
		}
	}
	return "", errBadRequest
}

func parseRequestLine(line string) (request, error) {
	method, rest, _ := strings.Cut(line, " ")
	end := strings.LastIndexByte(rest, ' ')
	if end < 0 {
		return request{}, errBadRequest
	}
	r, target := request{method: method, version: rest[end+1:]}, rest[:end]
	if method == "CONNECT" {
		r.server = &url.URL{Scheme: "https", Host: target}
		return r, nil
	}
	host, ok := strings.CutPrefix(target, "http://")
	if !ok {
		return request{}, errBadRequest
	}
	if i := strings.IndexAny(host, "/?"); i >= 0 {
		host, r.path = host[:i], host[i:]
	}
	r.server, r.path = &url.URL{Scheme: "http", Host: host}, "/"+strings.TrimPrefix(r.path, "/")
	return r, nil
}

// forward sends r to a server, and then the requests that follow it for the same one. If upstream is set,
// the connection is to that proxy.
func forward(server io.Writer, r request, in *bufio.Reader, upstream *url.URL) {
	for host := r.server.Host; r.server.Host == host && r.server.Scheme == "http"; {
		target := r.path
		if upstream != nil {
			target = "http://" + host + r.path
		}
		_, err := fmt.Fprintf(server, "%s %s %s\r\n%s%s\r\n", r.method, target, r.version, r.fields, credentialsField(upstream))
		if err == nil {
			_, err = io.CopyN(server, in, r.bodySize)
		}
		if err == nil {
			r, err = readRequest(in)
		}
		if err != nil {
			return
		}
	}
}

// credentialsField returns the header line that a proxy, which may be nil, needs.
func credentialsField(proxy *url.URL) string {
	if proxy == nil || proxy.User == nil {
		return ""
	}
	return "Proxy-Authorization: " + basicCredentials(proxy) + "\r\n"
}

func basicCredentials(proxy *url.URL) string {
	password, _ := proxy.User.Password()
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(proxy.User.Username()+":"+password))
}
