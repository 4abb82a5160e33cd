package media

import (
	"context"
	"net/http"
	"net/url"

	"smilplay/media/internal/fetch"
)

// Method is how a Submission is transmitted.
type Method string

// The methods.
const (
	Get  Method = http.MethodGet
	Put  Method = http.MethodPut
	Post Method = http.MethodPost
)

// Submission is data that the document at From sends out.
type Submission struct {
	From, To *url.URL
	Method   Method
	// Payload is a query for Get, and else an XML document.
	Payload string
}

// Submit transmits s and returns the reply, of at most 4 MB. To, and any redirect,
// must have the origin of From, which for a file is its folder and those below.
// Get reads a file and Put replaces it. Errors do not name the URL.
func (l *Library) Submit(ctx context.Context, s Submission) (File, error) {
	ctx, release := l.withLifetime(ctx)
	defer release()
	r, err := l.client.Submit(ctx, s.From, s.To, string(s.Method), s.Payload)
	if err != nil {
		return File{}, err
	}
	data, err := r.ReadAll(ctx, fetch.MaxReply)
	return File{Data: data, URL: r.URL, Charset: charsetOf(r.ContentType)}, err
}
