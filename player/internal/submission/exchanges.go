package submission

import (
	"crypto/sha256"
	"fmt"
	"sync"
)

// The oldest exchanges are forgotten past either limit.
const (
	maxExchanges  = 1 << 16
	maxReplyBytes = 64 << 20
)

// key stands for a Request, whose payload may be large.
type key [sha256.Size]byte

func keyOf(r Request) key {
	return sha256.Sum256(fmt.Appendf(nil, "%p %v %s", r.Document, r.Occasion, r.Payload))
}

// exchange is one request and its reply, which may be read once done is closed.
type exchange struct {
	key   key
	done  chan struct{}
	reply Reply
	// size is that of the reply. The lock of exchanges guards it.
	size int
}

// replySoFar returns an empty reply if x is nil or still under way.
func (x *exchange) replySoFar() (reply Reply, ended bool) {
	if x != nil {
		select {
		case <-x.done:
			return x.reply, true
		default:
		}
	}
	return Reply{}, false
}

// exchanges remembers the latest exchanges. The zero value is ready to use.
type exchanges struct {
	mu    sync.Mutex
	byKey map[key]*exchange
	// order has the oldest first.
	order      []*exchange
	replyBytes int
}

func (e *exchanges) find(k key) *exchange {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.byKey[k]
}

// add returns the exchange under k, and whether it has just been made.
func (e *exchanges) add(k key) (x *exchange, isNew bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if x := e.byKey[k]; x != nil {
		return x, false
	}
	for len(e.order) >= maxExchanges || e.replyBytes > maxReplyBytes {
		oldest := e.order[0]
		e.order[0] = nil
		e.order, e.replyBytes = e.order[1:], e.replyBytes-oldest.size
		delete(e.byKey, oldest.key)
	}
	if e.byKey == nil {
		e.byKey = map[key]*exchange{}
	}
	x = &exchange{key: k, done: make(chan struct{})}
	e.byKey[k], e.order = x, append(e.order, x)
	return x, true
}

func (e *exchanges) setSize(x *exchange, size int) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.byKey[x.key] == x {
		x.size, e.replyBytes = size, e.replyBytes+size
	}
}
