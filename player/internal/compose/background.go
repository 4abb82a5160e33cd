package compose

import (
	"image"
	"math"
	"math/bits"

	"smilplay/media"
	"smilplay/player/internal/source"
	"smilplay/render"
)

// openDecor gives a background of doc its image or title, and the size of that.
func (p *placed) openDecor(in *Instant, doc *source.Document) {
	if p.Decor.Title != "" {
		p.decor, p.Box = in.Catalog.Library.Text(p.Decor.Title), image.Pt(int(p.Target.W), int(p.Target.H))
		p.Size = p.Box
		return
	}
	p.decor = in.main().Host.BackgroundImage(doc, p.Decor.BackgroundImage)
	if p.decor != nil {
		p.Size = sizeOf(p.decor)
	}
}

// drawDecor draws a background's image or title at its own size, from the top left
// corner. An image repeats as backgroundRepeat says (SMIL 3.0 §7.9.2).
func (c *Composer) drawDecor(p *placed) {
	clip := p.clip()
	if p.decor == nil || clip.Empty() {
		return
	}
	view := media.View{Box: p.Box, Visible: image.Rectangle{Max: p.Size}, Scale: p.toCanvas.magnification() * c.Scale, Backdrop: p.Backdrop}
	picture := c.Picture(p.decor, view, NoOwner)
	if picture.Image == nil || picture.Image.Bounds().Empty() || picture.Covers.Empty() {
		return
	}
	tile := render.RectOf(picture.Covers)
	across, down := tiling{once: true, size: tile.W}, tiling{once: true, size: tile.H}
	if p.Decor.Title == "" {
		pixels := picture.Image.Bounds().Size()
		across = newTiling(p.Decor.NoRepeatX, tile.W, p.Target.W, pixels.X)
		down = newTiling(p.Decor.NoRepeatY, tile.H, p.Target.H, pixels.Y)
		picture = c.derived.tiled(p.decor, picture, image.Pt(across.tiles, down.tiles))
	}
	for _, y := range down.starts(p.Target.Y+tile.Y, p.Clip.Y, p.Clip.H) {
		for _, x := range across.starts(p.Target.X+tile.X, p.Clip.X, p.Clip.W) {
			layer := pictureLayer(picture, p.toCanvas.rect(render.Rect{X: x, Y: y, W: across.size, H: down.size}), clip)
			layer.Opacity = p.Decor.BackgroundOpacity.Or(1)
			c.frame.addPicture(layer, true)
		}
	}
}

// tiling is how a background image repeats in one direction. Tiles are joined into
// sheets, so that a small image does not make thousands of layers.
type tiling struct {
	// once is set if it does not repeat.
	once bool
	// tiles and size are those of one sheet.
	tiles int
	size  float64
}

// newTiling covers extent with tiles of the size tile, each drawn from so many pixels.
func newTiling(once bool, tile, extent float64, pixels int) tiling {
	const maxSheet = 2048
	if once {
		return tiling{true, 1, tile}
	}
	// The count is a power of two, so that a region that grows seldom needs a new sheet.
	needed := max(uint(math.Ceil(extent/tile)), 1)
	tiles := max(min(1<<bits.Len(needed-1), maxSheet/pixels), 1)
	return tiling{false, tiles, tile * float64(tiles)}
}

// starts returns where the sheets begin that show within a span.
func (t tiling) starts(origin, from, length float64) (starts []float64) {
	const maxSheets = 64
	if t.once {
		return []float64{origin}
	}
	for at := origin + math.Floor((from-origin)/t.size)*t.size; at < from+length && len(starts) < maxSheets; at += t.size {
		starts = append(starts, at)
	}
	return starts
}
