// Package submission carries out SMIL State's send element: it sends the data model to
// a server or a file, and reads the reply.
package submission

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"smilplay/media"
	"smilplay/media/redact"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/source"
	"smilplay/player/internal/state"
	"smilplay/player/internal/uri"
)

// Occasion tells one execution of a send from another. Every copy of a stage that
// plays the same stretch must give the same one.
type Occasion struct {
	// Playback counts the documents opened, and Count the element's earlier sends.
	Playback, Element, Count int
}

// Request is one execution of a send element.
type Request struct {
	Document *source.Document
	Element  *smil.Element
	Payload  string
	Occasion Occasion
}

// WantsReply reports whether what plays next may depend on the reply.
func (r Request) WantsReply() bool { return r.Element.Action.Submission.Replace != smil.ReplaceNone }

// Reply is what a submission brings back, according to its replace attribute.
// It is empty if the submission failed.
type Reply struct {
	Data *state.Data
	// Href leads to the presentation that the reply was, without asking again.
	Href string
}

// maxQueued bounds the requests that wait for a slow server.
const maxQueued = 256

// Sender sends each Request once, however many copies of a stage come to it, and one
// after another in the order given. It is safe for concurrent use.
//
// Each request has a goroutine, which ends with the request's time limit or when the
// catalog's library is closed.
type Sender struct {
	catalog   *source.Catalog
	exchanges exchanges

	mu sync.Mutex
	// last is the latest exchange to have been started, and queued counts those that have not ended.
	last   *exchange
	queued int
}

// NewSender returns the Sender for the documents of a catalog.
func NewSender(catalog *source.Catalog) *Sender { return &Sender{catalog: catalog} }

// Start begins to carry out r, unless that has been done. It does not wait. A failure is reported.
func (s *Sender) Start(r Request) { s.start(r) }

// Send is Start, and then waits for the reply or for ctx to end. A request that is under
// way cannot be taken back, so it outlives a caller who gives up.
func (s *Sender) Send(ctx context.Context, r Request) (reply Reply, ended bool) {
	if ctx.Err() != nil {
		return s.Recall(r)
	}
	x := s.start(r)
	select {
	case <-x.done:
	case <-ctx.Done():
	}
	return x.replySoFar()
}

// Recall returns the reply to r, if r has been sent and has ended. It sends nothing.
func (s *Sender) Recall(r Request) (reply Reply, ended bool) {
	return s.exchanges.find(keyOf(r)).replySoFar()
}

// Busy reports whether any request has yet to end.
func (s *Sender) Busy() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.queued > 0
}

// Wait waits for the requests so far to end, or for ctx to.
func (s *Sender) Wait(ctx context.Context) {
	s.mu.Lock()
	last := s.last
	s.mu.Unlock()
	if last != nil {
		select {
		case <-last.done:
		case <-ctx.Done():
		}
	}
}

func (s *Sender) start(r Request) *exchange {
	s.mu.Lock()
	defer s.mu.Unlock()
	x, isNew := s.exchanges.add(keyOf(r))
	if !isNew {
		return x
	}
	if s.queued == maxQueued {
		warn(r, fmt.Errorf("%d earlier requests are still waiting", maxQueued))
		close(x.done)
		return x
	}
	before := s.last
	s.last = x
	s.queued++
	go func() {
		if before != nil {
			<-before.done
		}
		s.exchange(context.Background(), r, x)
		s.mu.Lock()
		defer s.mu.Unlock()
		s.queued--
		close(x.done)
	}()
	return x
}

func warn(r Request, err error) {
	r.Document.Warn(r.Element, problem.NotSent, fmt.Sprintf("<send> to %.120q: %v", redact.Name(r.Element.Action.Submission.Action), err))
}

func (s *Sender) exchange(ctx context.Context, r Request, x *exchange) {
	submission := r.Element.Action.Submission
	file, err := s.submit(ctx, r.Document, submission, r.Payload)
	if err == nil {
		x.reply, err = s.replyOf(ctx, submission, file)
	}
	if err != nil {
		warn(r, err)
	} else if x.reply != (Reply{}) {
		s.exchanges.setSize(x, len(file.Data))
	}
}

func (s *Sender) submit(ctx context.Context, doc *source.Document, submission *smil.Submission, payload string) (media.File, error) {
	if submission.Action == "" {
		return media.File{}, errors.New("the submission has no action")
	}
	u, err := doc.Resolve(submission.Action)
	if err != nil {
		return media.File{}, err
	}
	method := [...]media.Method{smil.MethodGet: media.Get, smil.MethodPut: media.Put, smil.MethodPost: media.Post}[submission.Method]
	if u.Scheme == "file" && method == media.Put && !s.catalog.System.AllowStateFiles {
		return media.File{}, errors.New("a document may write a file only with --allow-state-files")
	}
	return s.catalog.Library.Submit(ctx, media.Submission{From: doc.URL, To: uri.WithoutFragment(u), Method: method, Payload: payload})
}

// replyOf reads an answer. An empty one replaces nothing, as in XForms.
func (s *Sender) replyOf(ctx context.Context, submission *smil.Submission, file media.File) (Reply, error) {
	switch {
	case len(file.Data) == 0 || submission.Replace == smil.ReplaceNone:
		return Reply{}, nil
	case submission.Replace == smil.ReplaceAll:
		u, err := s.catalog.Add(ctx, file)
		if err != nil {
			return Reply{}, err
		}
		return Reply{Href: u.String()}, nil
	}
	data, err := state.ParseData(file.Data, file.Charset)
	if err != nil {
		return Reply{}, fmt.Errorf("the reply is not used: %w", err)
	}
	return Reply{Data: &data}, nil
}
