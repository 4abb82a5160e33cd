package source

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/url"
	"sync"

	"smilplay/media"
	"smilplay/media/redact"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/state"
)

// Occasion tells one execution of a send from another. Every walk of a
// presentation over the same stretch must give the same one.
type Occasion struct {
	// Screen counts the documents opened, and Count the element's earlier sends.
	Screen, Element, Count int
}

// Reply is what a submission brings back, according to its replace attribute.
type Reply struct {
	Data *state.Data
	// Href leads to the presentation that the reply was, without asking again.
	Href string
}

// exchange is one request. Its reply may be read once done is closed.
type exchange struct {
	done  chan struct{}
	reply Reply
}

type exchangeKey [sha256.Size]byte

// outbox remembers the latest exchanges.
type outbox struct {
	mu    sync.Mutex
	known map[exchangeKey]*exchange
	order []exchangeKey
	sizes map[exchangeKey]int
	held  int
}

// find returns the exchange under key, and whether it has just been added.
func (o *outbox) find(key exchangeKey, add bool) (*exchange, bool) {
	const maxExchanges, maxHeld = 1 << 16, 64 << 20
	o.mu.Lock()
	defer o.mu.Unlock()
	if x := o.known[key]; x != nil || !add {
		return x, false
	}
	for len(o.order) >= maxExchanges || o.held > maxHeld && len(o.order) > 0 {
		oldest := o.order[0]
		o.order, o.held = o.order[1:], o.held-o.sizes[oldest]
		delete(o.known, oldest)
		delete(o.sizes, oldest)
	}
	if o.known == nil {
		o.known, o.sizes = map[exchangeKey]*exchange{}, map[exchangeKey]int{}
	}
	o.known[key], o.order = &exchange{done: make(chan struct{})}, append(o.order, key)
	return o.known[key], true
}

func (o *outbox) weigh(key exchangeKey, size int) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.known[key] != nil {
		o.sizes[key], o.held = size, o.held+size
	}
}

// Send carries out el's submission, once for each occasion and payload: whoever
// asks again gets the same reply. With recall set, it only looks for a reply that
// has come. A failure is reported, and its reply is empty.
func (c *Catalog) Send(ctx context.Context, doc *Document, el *smil.Element, payload string, on Occasion, recall bool) Reply {
	key := sha256.Sum256(fmt.Appendf(nil, "%p %v %s", doc, on, payload))
	x, first := c.outbox.find(key, !recall && ctx.Err() == nil)
	if x == nil {
		return Reply{}
	}
	if first {
		// A request that is under way cannot be taken back, so it outlives a caller
		// who gives up. It ends with its own time limit, or with the library.
		go func() {
			defer close(x.done)
			file, err := c.submit(context.WithoutCancel(ctx), doc, el.Action.Submission, payload)
			if err == nil {
				x.reply, err = c.replyOf(context.WithoutCancel(ctx), el.Action.Submission, file)
			}
			if err != nil {
				c.Warn(doc, el, codeNotSent, fmt.Sprintf("<send> to %.120q: %v", redact.Name(el.Action.Submission.Action), err))
			} else if x.reply != (Reply{}) {
				c.outbox.weigh(key, len(file.Data))
			}
		}()
	}
	if !recall {
		select {
		case <-x.done:
		case <-ctx.Done():
		}
	}
	select {
	case <-x.done:
		return x.reply
	default:
		return Reply{}
	}
}

func (c *Catalog) submit(ctx context.Context, doc *Document, s *smil.Submission, payload string) (media.File, error) {
	if s.Action == "" {
		return media.File{}, errors.New("the submission has no action")
	}
	u, err := doc.Resolve(s.Action)
	if err != nil {
		return media.File{}, err
	}
	method := [...]media.Method{smil.MethodGet: media.Get, smil.MethodPut: media.Put, smil.MethodPost: media.Post}[s.Method]
	if u.Scheme == "file" && method == media.Put && !c.System.AllowStateFiles {
		return media.File{}, errors.New("a document may write a file only with --allow-state-files")
	}
	return c.Library.Submit(ctx, media.Submission{From: doc.URL, To: withoutFragment(u), Method: method, Payload: payload})
}

// replyOf reads an answer. An empty one replaces nothing, as in XForms.
func (c *Catalog) replyOf(ctx context.Context, s *smil.Submission, file media.File) (Reply, error) {
	switch {
	case len(file.Data) == 0 || s.Replace == smil.ReplaceNone:
		return Reply{}, nil
	case s.Replace == smil.ReplaceAll:
		doc, err := c.parse(ctx, file, NameOf(file.URL))
		if err != nil {
			return Reply{}, err
		}
		// Its own URL would be fetched anew, so it is filed under one that stands for it.
		alias := &url.URL{Scheme: "data", Opaque: fmt.Sprintf("application/smil+xml,<smil title='%p'/>", doc)}
		c.keep(alias, doc)
		return Reply{Href: alias.String()}, nil
	}
	data, err := state.ParseData(file.Data, file.Charset)
	if err != nil {
		return Reply{}, fmt.Errorf("the reply is not used: %w", err)
	}
	return Reply{Data: &data}, nil
}
