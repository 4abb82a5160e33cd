package text

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"sort"
	"sync"
	"sync/atomic"

	"smilplay/media/internal/charset"
	"smilplay/media/internal/reflow"
	"smilplay/media/internal/track"
	"smilplay/media/internal/typeset"
)

// sectionSize is about how many bytes of a long text are shaped together.
const sectionSize = 512

// longDrawing shows a long plain text. It keeps only where the lines end, and shapes what is in view.
// It is a track.Drawing and a track.Reflowing.
type longDrawing struct {
	fonts    *typeset.Fonts
	data     []byte
	declared string
	loaded   atomic.Pointer[longText]
}

type longText struct {
	// text is in the declared charset.
	text    string
	layouts reflow.Layouts[longKey, longLayout]

	mu       sync.Mutex
	setter   *typeset.Setter
	shown    map[sectionKey]*typeset.Page // the sections of the last picture
	pictures recent[longPictureKey, track.Picture]
}

// longKey is all that a layout depends on.
type longKey struct {
	font font
	em   float64
	// box has a height only if that may be less than a line's.
	box image.Point
}

type longLayout struct {
	font     font
	text     string
	sections []section
	breaks   []typeset.Break
	zoom     float64
	// wrapWidth is zero if lines are not wrapped. width and height are the text's, before the zoom.
	wrapWidth, width, height float64
}

// section is some whole paragraphs.
type section struct {
	from, paragraphs, firstBreak int
	top                          float64
}

type sectionKey struct {
	layout *longLayout
	index  int
}

type longPictureKey struct {
	layout *longLayout
	pictureKey
}

func (d *longDrawing) Info() track.Info { return track.Info{Visible: true, Flows: true} }

func (d *longDrawing) Load(context.Context) (int64, error) {
	const pictureAllowance = 2 << 20
	if d.loaded.Load() == nil {
		d.loaded.CompareAndSwap(nil, &longText{text: d.decode(d.declared), setter: typeset.NewSetter(d.fonts)})
	}
	return 2*int64(len(d.data)) + pictureAllowance, nil
}

func (d *longDrawing) decode(label string) string { return cleanPlain(charset.Decode(d.data, label)) }

func (d *longDrawing) Unload() { d.loaded.Store(nil) }

func longKeyFor(view track.View) longKey {
	p := readParams(view.Params)
	key := longKey{p.font, cmp.Or(p.size, defaultSize), view.Box}
	if float64(key.box.Y) > 2*key.em {
		key.box.Y = 0
	}
	return key
}

func (d *longDrawing) LaidOut(view track.View) bool {
	t := d.loaded.Load()
	if t == nil {
		return true
	}
	_, exact := t.layouts.Nearest(longKeyFor(view))
	return exact
}

func (d *longDrawing) LayOut(ctx context.Context, view track.View) {
	t, key := d.loaded.Load(), longKeyFor(view)
	if t == nil {
		return
	}
	t.layouts.Make(key, func() *longLayout {
		if key.font.charset != "" {
			return layOutLong(ctx, d.fonts, d.decode(key.font.charset), key)
		}
		return layOutLong(ctx, d.fonts, t.text, key)
	})
}

// layOutLong returns nil if ctx ends first.
func layOutLong(ctx context.Context, fonts *typeset.Fonts, text string, key longKey) *longLayout {
	setter, p := typeset.NewSetter(fonts), key.font.apply(Plain(""))[0]
	_, blank := setter.Break(nil, p, 0)
	l := &longLayout{font: key.font, text: text, zoom: zoomFor(key.box, key.em, blank.Height)}
	l.wrapWidth = float64(key.box.X) / l.zoom
	l.width = l.wrapWidth
	for at, paragraph := range plainParagraphs(text) {
		if n := len(l.sections); n == 0 || at-l.sections[n-1].from >= sectionSize {
			if ctx.Err() != nil {
				return nil
			}
			l.sections = append(l.sections, section{from: at, firstBreak: len(l.breaks), top: l.height})
		}
		var extent typeset.Extent
		p.Runs[0].Text = paragraph
		l.breaks, extent = setter.Break(l.breaks, p, l.wrapWidth)
		l.height += extent.Height
		l.sections[len(l.sections)-1].paragraphs++
		if l.wrapWidth <= 0 {
			l.width = max(l.width, extent.Width)
		}
	}
	return l
}

// layoutFor returns the layout that a view is shown with, or nil.
func (d *longDrawing) layoutFor(view track.View) (*longText, *longLayout) {
	t := d.loaded.Load()
	if t == nil {
		return nil, nil
	}
	l, _ := t.layouts.Nearest(longKeyFor(view))
	return t, l
}

func (d *longDrawing) Size(view track.View) image.Point {
	_, l := d.layoutFor(view)
	if l == nil {
		return view.Box
	}
	return zoomedSize(view.Box, l.width, l.height, l.zoom)
}

func (d *longDrawing) Draw(view track.View) track.Picture {
	t, l := d.layoutFor(view)
	if l == nil {
		return track.Picture{}
	}
	key := pictureKeyFor(view, zoomedSize(view.Box, l.width, l.height, l.zoom))
	if key.covers.Empty() {
		return track.Picture{}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.pictures.get(longPictureKey{l, key}, func() track.Picture {
		return track.Picture{Image: key.paint(longPage{t, l}, l.height, l.zoom), Covers: key.covers}
	})
}

// longPage draws a layout as a typeset.Page would. The text's lock must be held.
type longPage struct {
	*longText
	layout *longLayout
}

func (p longPage) Draw(dst *image.RGBA, area typeset.Area, c color.Color) {
	p.pageAround(&area).Draw(dst, area, c)
}

func (p longPage) DrawOutline(dst *image.RGBA, area typeset.Area, c color.Color) {
	p.pageAround(&area).DrawOutline(dst, area, c)
}

// pageAround returns the sections that reach into an area, and makes the area relative to them.
func (p longPage) pageAround(area *typeset.Area) *typeset.Page {
	const overhang = 2 * defaultSize // Accents and tails reach out of their lines.
	l, shown := p.layout, map[sectionKey]*typeset.Page{}
	first := max(sort.Search(len(l.sections), func(i int) bool { return l.sections[i].top > area.Y-overhang })-1, 0)
	page := &typeset.Page{Width: l.width}
	for i := first; i < len(l.sections) && l.sections[i].top < area.Y+area.Height+overhang; i++ {
		key, s := sectionKey{l, i}, l.sections[i]
		shown[key] = p.shown[key]
		if shown[key] == nil {
			shown[key] = p.setter.Set(l.font.apply(firstParagraphs(l.text[s.from:], s.paragraphs)), l.breaks[s.firstBreak:], l.wrapWidth)
		}
		page.Append(shown[key])
	}
	p.shown = shown
	area.Y -= l.sections[first].top
	return page
}
