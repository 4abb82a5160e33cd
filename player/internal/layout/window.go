package layout

import (
	"cmp"
	"image"
	"image/color"
	"slices"

	"smilplay/player/internal/smil"
	"smilplay/render"
)

// Sizes of the panes that windows are tiled as, in canvas pixels.
const (
	titleHeight = 24
	titleMargin = 6
	// closeSign stands in the middle of a square at the right of the title bar.
	closeSign, closeSignWidth = "×", 10
	paneGap                   = 4
)

// window is the root-layout or a topLayout (SMIL 3.0 §7.6.2). The player has one
// real window, so it shows several as panes side by side on one canvas.
type window struct {
	*smil.RootLayout
	top *smil.TopLayout // nil for the root-layout
	// regions are those directly in it.
	regions []*smil.Region
	// pane is its place among several windows.
	pane image.Rectangle
}

func (l *Layout) addWindows(chosenLayout *smil.Layout, elements []*smil.Element) {
	for _, top := range chosenLayout.TopLayouts {
		if l.passes(top.Tests) {
			l.windows = append(l.windows, window{RootLayout: &top.RootLayout, top: top})
		}
	}
	if len(l.windows) == 0 || l.needsRoot(chosenLayout, elements) {
		l.windows = slices.Insert(l.windows, 0, window{RootLayout: l.root})
	}
	index := map[*smil.TopLayout]int{}
	for i, w := range l.windows {
		index[w.top] = i
	}
	for i := defaultRegion + 1; i < len(l.nodes); i++ {
		n := &l.nodes[i]
		n.window = index[n.Window]
		if w := &l.windows[n.window]; n.parent == none && n.Window == w.top {
			w.regions = append(w.regions, n.Region)
		}
	}
	if l.tiled() {
		l.tile()
	}
}

// needsRoot reports whether the root-layout needs a window beside the topLayouts.
// It does if it has a size, or if anything but audio plays in its regions.
func (l *Layout) needsRoot(chosenLayout *smil.Layout, elements []*smil.Element) bool {
	inRoot := func(i int) bool { return i != defaultRegion && l.nodes[i].Window == nil }
	return chosenLayout.HasRoot && l.root.Width.Value > 0 && l.root.Height.Value > 0 ||
		slices.ContainsFunc(elements, func(e *smil.Element) bool {
			return e.Name != "audio" && slices.ContainsFunc(l.nodesOf(e, Overrides{}), inRoot)
		})
}

func (l *Layout) tiled() bool { return len(l.windows) > 1 }

// tile puts the panes in rows. It picks the number of columns that fits the smallest 16:9 screen.
func (l *Layout) tile() {
	const maxColumns = 16
	for i := range l.windows {
		l.windows[i].pane = image.Rectangle{Max: l.windows[i].size(nil)}
	}
	best, least := 1, 0
	for columns := 1; columns <= min(len(l.windows), maxColumns); columns++ {
		size := l.placeInRows(columns)
		if screen := max(9*size.X, 16*size.Y); columns == 1 || screen < least {
			best, least = columns, screen
		}
	}
	size := l.placeInRows(best)
	l.tiledSize = withinLimits(float64(size.X), float64(size.Y))
}

// placeInRows moves the panes, and returns the size that holds them.
func (l *Layout) placeInRows(columns int) (size image.Point) {
	size.Y = paneGap
	for row := range slices.Chunk(l.windows, columns) {
		at := image.Pt(paneGap, size.Y+titleHeight)
		for i := range row {
			pane := image.Rectangle{Min: at, Max: at.Add(row[i].pane.Size())}
			row[i].pane, at.X = pane, pane.Max.X+paneGap
			size = image.Pt(max(size.X, at.X), max(size.Y, pane.Max.Y+paneGap))
		}
	}
	return size
}

// TopLayouts returns the topLayouts whose tests pass.
func (l *Layout) TopLayouts() (tops []*smil.TopLayout) {
	for _, w := range l.windows {
		if w.top != nil {
			tops = append(tops, w.top)
		}
	}
	return tops
}

// topLayoutIndex converts an index into the windows to one into TopLayouts.
func (l *Layout) topLayoutIndex(window int) int {
	if l.windows[0].top == nil {
		return window - 1
	}
	return window
}

// PlaysIn reports whether a media object plays in a region of a topLayout.
func (l *Layout) PlaysIn(e *smil.Element, top *smil.TopLayout) bool {
	return slices.ContainsFunc(l.nodesOf(e, Overrides{}), func(i int) bool {
		if i == defaultRegion {
			return l.windows[0].top == top && e.Name != "audio"
		}
		return l.nodes[i].Window == top
	})
}

// Background returns the canvas's colour, which is black unless set.
func (l *Layout) Background() color.NRGBA { return l.BackgroundWith(Overrides{}) }

// BackgroundWith returns the canvas's colour under the overrides.
func (l *Layout) BackgroundWith(o Overrides) color.NRGBA {
	switch w := l.windows[0]; {
	case l.tiled():
		return color.NRGBA{R: 0x20, G: 0x20, B: 0x24, A: 0xff}
	case o.Closed[w.top]:
		return black()
	default:
		return windowColor(o.window(w.RootLayout))
	}
}

func windowColor(w *smil.RootLayout) color.NRGBA {
	return withOpacity(w.BackgroundColor.Or(black()), w.BackgroundOpacity.Or(1))
}

// windowFrame returns where a window is. If its size is animated, it is clipped
// to its pane, which does not change.
func (l *Layout) windowFrame(i int, canvas image.Point, o Overrides) frame {
	w, pane := &l.windows[i], image.Rectangle{Max: canvas}
	if l.tiled() {
		pane = w.pane
	}
	f := frame{rect: render.RectOf(pane)}
	now := o.window(w.RootLayout)
	if now.Width != w.Width && now.Width.Unit != smil.Auto {
		f.rect.W, f.animated = max(pixels(now.Width, f.rect.W), 0), true
	}
	if now.Height != w.Height && now.Height.Unit != smil.Auto {
		f.rect.H, f.animated = max(pixels(now.Height, f.rect.H), 0), true
	}
	f.clip = f.rect.Intersect(render.RectOf(pane))
	return f
}

// addWindow places what a window has of its own: a title bar and a background. The bar of a
// topLayout has a close button.
func (a *arranger) addWindow(i int) {
	w := a.overrides.window(a.layout.windows[i].RootLayout)
	f := a.layout.windowFrame(i, a.canvas, a.overrides)
	if !a.layout.tiled() {
		a.addBackground(f, color.NRGBA{}, &w.Background) // The colour is painted as the canvas's.
		return
	}
	bar := render.Rect{X: f.clip.X, Y: f.clip.Y - titleHeight, W: f.clip.W, H: titleHeight}
	barColor := color.NRGBA{R: 0x48, G: 0x4a, B: 0x52, A: 0xff}
	a.addBackground(frame{rect: bar, clip: bar}, barColor, &smil.Background{})
	line := render.Rect{X: bar.X + titleMargin, Y: bar.Y + titleMargin/2, W: bar.W - 2*titleMargin, H: bar.H - titleMargin}
	write := func(decor Decor, target, clip render.Rect) {
		a.scratch.placements = append(a.scratch.placements, Placement{
			Item: background, Decor: appendAndPoint(&a.scratch.decors, decor), Target: target, Clip: clip, Backdrop: barColor,
		})
	}
	if a.layout.windows[i].top != nil {
		button := render.Rect{X: bar.X + bar.W - titleHeight, Y: bar.Y, W: titleHeight, H: titleHeight}
		sign := render.Rect{X: button.X + (titleHeight-closeSignWidth)/2, Y: line.Y, W: titleHeight, H: line.H}
		write(Decor{Title: closeSign, Closes: smil.Some(a.layout.topLayoutIndex(i))}, sign, button.Intersect(bar))
		line.W -= titleHeight - titleMargin
	}
	if title := cmp.Or(w.Title, w.ID, a.layout.title); title != "" && !line.Empty() {
		write(Decor{Title: title}, line, line)
	}
	a.addBackground(f, w.BackgroundColor.Or(black()), &w.Background)
}
