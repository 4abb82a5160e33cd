package stage

import (
	"image"
	"math"
	"math/bits"

	"smilplay/media"
	"smilplay/player/internal/source"
	"smilplay/render"
)

// openDecor gives a background its image or title, and the size of that.
func (s *Stage) openDecor(doc *source.Document, p *placed) {
	if p.Decor.Title != "" {
		p.decor, p.Box = s.catalog.Library.Text(p.Decor.Title), image.Pt(int(p.Target.W), int(p.Target.H))
		p.Size = p.Box
		return
	}
	if p.decor = s.catalog.BackgroundImage(s.ctx, doc, p.Decor.BackgroundImage); p.decor != nil {
		p.Size = image.Pt(p.decor.Info().Width, p.decor.Info().Height)
	}
}

// drawDecor adds a background's image or title, at its own size from the corner.
func (shot *Shot) drawDecor(camera *Camera, p *placed) {
	clip := p.into.clipped(p.Clip)
	if p.decor == nil || clip.Empty() {
		return
	}
	view := media.View{Box: p.Box, Visible: image.Rectangle{Max: p.Size}, Scale: p.into.magnifies() * camera.Scale, Backdrop: p.Backdrop}
	picture := camera.Picture(p.decor, view, NoOwner)
	if picture.Image == nil || picture.Image.Bounds().Empty() || picture.Covers.Empty() {
		return
	}
	tile := rectFrom(picture.Covers)
	across, down := tiling{once: true, size: tile.W}, tiling{once: true, size: tile.H}
	if pixels := picture.Image.Bounds().Size(); p.Decor.Title == "" {
		across = newTiling(p.Decor.NoRepeatX, tile.W, p.Target.W, pixels.X)
		down = newTiling(p.Decor.NoRepeatY, tile.H, p.Target.H, pixels.Y)
		picture = camera.darkroom.tiled(p.decor, picture, image.Pt(across.tiles, down.tiles))
	}
	for _, y := range down.starts(p.Target.Y+tile.Y, p.Clip.Y, p.Clip.H) {
		for _, x := range across.starts(p.Target.X+tile.X, p.Clip.X, p.Clip.W) {
			shot.stills = append(shot.stills, len(shot.Scene.Layers))
			shot.Scene.Layers = append(shot.Scene.Layers, render.Layer{
				Image: picture.Image, Revision: picture.Revision, Source: rectFrom(picture.Image.Bounds()),
				Target: p.into.rect(render.Rect{X: x, Y: y, W: across.size, H: down.size}), Clip: clip,
				Opacity: p.Decor.BackgroundOpacity.Or(1),
			})
		}
	}
}

// tiling is one direction of a background image. Tiles are joined into sheets,
// so that a small one does not make thousands of layers.
type tiling struct {
	once  bool
	tiles int
	// size is that of a sheet.
	size float64
}

func newTiling(once bool, tile, extent float64, pixels int) tiling {
	const maxSheet = 2048
	if once {
		return tiling{true, 1, tile}
	}
	// A power of two, so that a region that grows seldom needs a new sheet.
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
