package realpix

import (
	"cmp"
	"context"
	"image"
	"slices"
	"sort"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"smilplay/media/internal/track"
)

// imageBudget is how many pixels all of a show's images may keep. Those of a show
// with more are reduced.
const imageBudget = 48 << 20

// Opener measures the image of a name. The drawing is the show's own to load and unload.
type Opener func(ctx context.Context, name string) (track.Drawing, error)

// step is an effect whose image and rectangles are known.
type step struct {
	effect
	// fromSrc and fromDst are where a viewchange starts.
	fromSrc, fromDst image.Rectangle
}

// show is a script as a Drawing. Its picture is that of the finished steps in the
// order that they ended, under the running ones in the order that they began.
type show struct {
	*Script
	images         map[string]track.Drawing // Nil for one that is missing.
	byStart, byEnd []*step
	// maxUsefulScale is the scale beyond which no image gets sharper.
	maxUsefulScale float64

	loading sync.Mutex // Draw never takes it.
	loaded  atomic.Pointer[compositor]
}

// New opens a script's images. The drawing is also a track.Hypertext, and
// shortfall says what is left out of it.
func New(ctx context.Context, script *Script, open Opener) (d track.Drawing, shortfall string, err error) {
	s := &show{Script: script, images: map[string]track.Drawing{}, maxUsefulScale: 1}
	missing := slices.Clone(script.unknown)
	var shown step // The last with an image.
	for _, e := range script.effects {
		if e.kind == viewchange {
			e.image = cmp.Or(e.image, shown.image)
		}
		if _, tried := s.images[e.image]; !tried && e.image != "" {
			s.images[e.image], err = open(ctx, e.image)
			if ctx.Err() != nil {
				return nil, "", ctx.Err()
			}
			if err != nil {
				s.images[e.image], missing = nil, append(missing, e.image+" ("+err.Error()+")")
			}
		}
		next := s.place(e, shown)
		if e.kind != fill {
			shown = *next
		}
		if !next.dst.Empty() && (e.kind == fill || !next.src.Empty()) {
			s.byStart = append(s.byStart, next)
		}
	}
	s.byEnd = slices.Clone(s.byStart)
	slices.SortStableFunc(s.byEnd, func(a, b *step) int { return cmp.Compare(a.end, b.end) })
	slices.Sort(missing)
	if len(missing) > 0 {
		missing = slices.Compact(missing)
		if len(missing) > 8 {
			missing = append(missing[:8], "and more")
		}
		shortfall = "RealPix effects are left out: " + strings.Join(missing, "; ")
	}
	return s, shortfall, nil
}

// place fills in an effect's rectangles, given the one that last showed an image.
func (s *show) place(e effect, shown step) *step {
	e.dst = withDefaultSize(e.dst, s.size)
	if img := s.images[e.image]; img != nil {
		size := image.Pt(img.Info().Width, img.Info().Height)
		e.src = withDefaultSize(e.src, size).Intersect(image.Rectangle{Max: size})
		s.maxUsefulScale = max(s.maxUsefulScale, float64(e.src.Dx())/float64(e.dst.Dx()), float64(e.src.Dy())/float64(e.dst.Dy()))
	} else {
		e.src = image.Rectangle{}
	}
	if shown.image != e.image || shown.src.Empty() {
		shown.effect = e
	}
	return &step{e, shown.src, shown.dst}
}

func withDefaultSize(r image.Rectangle, whole image.Point) image.Rectangle {
	r.Max = r.Min.Add(image.Pt(cmp.Or(r.Dx(), whole.X), cmp.Or(r.Dy(), whole.Y)))
	return r
}

func (s *show) Info() track.Info {
	return track.Info{Width: s.size.X, Height: s.size.Y, Duration: s.duration, Visible: true, Outlasts: s.duration > 0}
}

func (s *show) Size(track.View) image.Point { return s.size }

// Load decodes the images. One that is damaged costs only its effects.
func (s *show) Load(ctx context.Context) (int64, error) {
	s.loading.Lock()
	defer s.loading.Unlock()
	if co := s.loaded.Load(); co != nil {
		return co.bytes, nil
	}
	co := &compositor{show: s, decoded: map[string]*loadedImage{}, bytes: bufferBudget}
	moving := map[string]bool{}
	for _, e := range s.byStart {
		moving[e.image] = moving[e.image] || e.kind == animate
	}
	for name, img := range s.images {
		if img == nil {
			continue
		}
		if source := loadImage(ctx, img, moving[name], imageBudget/len(s.images)); source != nil {
			co.decoded[name] = source
			co.bytes += source.bytes
		}
		if err := ctx.Err(); err != nil {
			s.unloadImages()
			return 0, err
		}
	}
	s.loaded.Store(co)
	return co.bytes, nil
}

func (s *show) Unload() {
	// A Load in progress is for someone who still wants the images.
	if s.loading.TryLock() {
		defer s.loading.Unlock()
		s.loaded.Store(nil)
		s.unloadImages()
	}
}

func (s *show) unloadImages() {
	for _, img := range s.images {
		if img != nil {
			img.Unload()
		}
	}
}

func (s *show) Draw(view track.View) track.Picture {
	co := s.loaded.Load()
	if co == nil {
		return track.Picture{}
	}
	return co.draw(s.clamp(view.At), view.Scale)
}

// clamp stops the show at its duration.
func (s *show) clamp(at time.Duration) time.Duration { return min(max(at, 0), s.duration) }

// progress counts the steps that have begun and those that have ended.
func (s *show) progress(at time.Duration) (begun, ended int) {
	return sort.Search(len(s.byStart), func(i int) bool { return s.byStart[i].start > at }),
		sort.Search(len(s.byEnd), func(i int) bool { return s.byEnd[i].end > at })
}

// Spots gives each effect's link for as long as some of its rectangle shows. They lie over
// the link in the file's head, which serves for the rest.
func (s *show) Spots(view track.View) []track.Spot {
	const lookBack = 64
	if s.loaded.Load() == nil {
		return nil
	}
	begun, _ := s.progress(s.clamp(view.At))
	window := image.Rectangle{Max: s.size}
	var spots []track.Spot
	free := []image.Rectangle{window}
	for i := begun - 1; i >= max(0, begun-lookBack) && len(free) > 0; i-- {
		e := s.byStart[i]
		var taken []image.Rectangle
		taken, free = cut(free, e.dst)
		if e.url != "" && len(taken) > 0 {
			spots = append(spots, track.Spot{Href: e.url, Boxes: taken})
		}
	}
	if s.url != "" {
		spots = append(spots, track.Spot{Href: s.url, Boxes: []image.Rectangle{window}})
	}
	slices.Reverse(spots)
	return spots
}

// cut divides boxes into their parts inside and outside r.
func cut(boxes []image.Rectangle, r image.Rectangle) (inside, outside []image.Rectangle) {
	for _, b := range boxes {
		in := b.Intersect(r)
		if in.Empty() {
			outside = append(outside, b)
			continue
		}
		inside = append(inside, in)
		outside = append(outside,
			image.Rect(b.Min.X, b.Min.Y, b.Max.X, in.Min.Y), image.Rect(b.Min.X, in.Max.Y, b.Max.X, b.Max.Y),
			image.Rect(b.Min.X, in.Min.Y, in.Min.X, in.Max.Y), image.Rect(in.Max.X, in.Min.Y, b.Max.X, in.Max.Y))
	}
	return inside, slices.DeleteFunc(outside, image.Rectangle.Empty)
}

// Locate finds nothing: no part of a show has a name.
func (s *show) Locate(track.View, string) (image.Rectangle, bool) { return image.Rectangle{}, false }
