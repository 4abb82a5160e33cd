package player

import (
	"bytes"
	"math/rand/v2"
	"testing"
	"time"

	"smilplay/media"
	"smilplay/player/internal/stage"
)

// playedTo returns the picture that a new viewer has of a stage which has visited every milestone up to a time.
func playedTo(s *stage.Stage, at time.Duration) []byte {
	for s.Now() < at {
		s.Advance(min(at, s.Next()))
	}
	projector := media.NewProjector()
	defer projector.Close()
	return painted(&s.Frame(s.ExactComposer(projector, 1)).Scene, 1).Pix
}

func TestSeekingInABookEqualsPlayingIt(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, book := range []wordBook{{daisy: false, words: 9000, chapters: 3}, {daisy: true, words: 9000, chapters: 6}} {
		path := book.write(t)
		p, played := book.playPaused(t, path), openPath(t, path).newStage(t.Context())
		defer p.Close()
		// They lie so far apart that the page jumps, as it does for a new viewer.
		words, want := []int{1100, 2999, 4500, 6000, 7700}, map[int][]byte{}
		for _, word := range words {
			want[word] = playedTo(played, time.Duration(word)*wordTime)
		}
		for _, i := range random.Perm(len(words)) {
			if got := painted(book.seek(t, p, words[i]), 1); !bytes.Equal(got.Pix, want[words[i]]) {
				t.Errorf("%+v: the picture differs at word %d", book, words[i])
			}
		}
		for _, first := range []int{0, book.words - book.words/book.chapters} {
			book.seek(t, p, first)
			target := book.followHeading(t, p, first)
			if at := p.Status().Position; at/wordTime != time.Duration(target) {
				t.Errorf("%+v: the link to word %d led to %v", book, target, at)
			}
		}
	}
}

func TestHighlightIsSmallAndPageNeverBlanks(t *testing.T) {
	book := wordBook{words: 12000, chapters: 3}
	p := book.playPaused(t, book.write(t))
	defer p.Close()
	pageOf := func(word int) (page, mark int) {
		scene := book.seek(t, p, word)
		for _, layer := range scene.Layers {
			if layer.Image != nil {
				page, mark = max(page, layer.Image.Bounds().Dy()), layer.Image.Bounds().Dy()
			}
		}
		return page, mark
	}
	if page, mark := pageOf(5); mark*5 > page {
		t.Errorf("the highlight is in a picture %d high, on a page of %d", mark, page)
	}
	p.SeekTo(11000 * wordTime)
	for arrived := false; !arrived; {
		p.shared.mu.Lock()
		arrived = !p.shared.requests.busy
		p.shared.mu.Unlock()
		p.Frame(1)
		if len(p.view.frame.Shown) == 0 {
			t.Fatal("a frame had no page")
		}
		if areas := p.view.frame.Scene.Areas; arrived && len(areas) < 100 {
			t.Errorf("the seek has ended, but its page has only %d areas", len(areas))
		}
		time.Sleep(time.Millisecond)
	}
}
