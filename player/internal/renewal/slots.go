package renewal

import (
	"context"
	"sync"
	"time"
)

const (
	// A server gets maxQuick requests at a time. One that has taken slowAfter makes room
	// for another, up to maxRequests in all, so that URLs which hang hold up no others.
	maxQuick    = 4
	maxRequests = 12
	slowAfter   = 2 * time.Second
)

// slots bounds the requests to each host. The zero value is ready, and safe for concurrent use.
type slots struct {
	mu     sync.Mutex
	byHost map[string]hostSlots
}

// hostSlots has a value in its channels for each request under way.
type hostSlots struct{ quick, all chan struct{} }

func (s *slots) of(host string) hostSlots {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.byHost == nil {
		s.byHost = map[string]hostSlots{}
	}
	if _, known := s.byHost[host]; !known {
		s.byHost[host] = hostSlots{make(chan struct{}, maxQuick), make(chan struct{}, maxRequests)}
	}
	return s.byHost[host]
}

// do calls request when host has room for it, or not at all if ctx ends first.
func (s *slots) do(ctx context.Context, host string, request func()) {
	if release := s.of(host).acquire(ctx); release != nil {
		defer release()
		request()
	}
}

// inOrder calls request for each file, on goroutines of group. The files of a host start in
// their order. A request calls release once, when it has done with the server. Once ctx has
// ended, the rest are called with no slot, and must return at once.
func (s *slots) inOrder(ctx context.Context, group *sync.WaitGroup, files []file, request func(f file, release func())) {
	byHost := map[string][]file{}
	for _, f := range files {
		byHost[f.url.Host] = append(byHost[f.url.Host], f)
	}
	for host, files := range byHost {
		group.Go(func() {
			for _, f := range files {
				if release := s.of(host).acquire(ctx); release != nil {
					group.Go(func() { request(f, release) })
				} else {
					request(f, func() {})
				}
			}
		})
	}
}

// acquire returns nil if ctx ends before there is room.
func (h hostSlots) acquire(ctx context.Context) (release func()) {
	select {
	case h.all <- struct{}{}:
	case <-ctx.Done():
		return nil
	}
	select {
	case h.quick <- struct{}{}:
	case <-ctx.Done():
		<-h.all
		return nil
	}
	slow := time.AfterFunc(slowAfter, func() { <-h.quick })
	return func() {
		if slow.Stop() {
			<-h.quick
		}
		<-h.all
	}
}
