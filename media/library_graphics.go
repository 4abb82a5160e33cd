package media

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"smilplay/media/internal/charset"
	"smilplay/media/internal/realpix"
	"smilplay/media/internal/svg"
	"smilplay/media/internal/track"
)

const maxSVGSize = 32 << 20

func openSVG(ctx context.Context, c *content) (*Object, error) {
	source, err := c.graphicsSource(ctx, maxSVGSize)
	if err != nil {
		return nil, err
	}
	d, shortfall, err := svg.Open(source, &c.library.fonts)
	if err != nil {
		return nil, err
	}
	return &Object{info: d.Info(), drawing: d, shortfall: shortfall, heldBytes: 8 * int64(len(source))}, nil
}

func openRealPix(ctx context.Context, c *content) (*Object, error) {
	source, err := c.graphicsSource(ctx, maxTextSize)
	if err != nil {
		return nil, err
	}
	script, err := realpix.Read(source)
	if err != nil {
		return nil, err
	}
	heldBytes := 8 * int64(len(source))
	d, shortfall, err := realpix.New(ctx, script, func(ctx context.Context, name string) (track.Drawing, error) {
		o, err := c.openSlide(ctx, name)
		if err != nil {
			return nil, err
		}
		heldBytes += o.heldBytes
		return o.drawing, nil
	})
	if err != nil {
		return nil, err
	}
	return &Object{info: d.Info(), drawing: d, shortfall: shortfall, heldBytes: heldBytes}, nil
}

// graphicsSource reads markup in the encoding that its server, or else its XML declaration, names.
func (c *content) graphicsSource(ctx context.Context, limit int64) (string, error) {
	data, err := readWhole(ctx, c.Resource, limit)
	if err != nil {
		return "", err
	}
	var own string
	if prolog, _, _ := strings.Cut(string(data[:min(len(data), 200)]), "?>"); strings.HasPrefix(prolog, "<?xml") {
		_, own, _ = strings.Cut(prolog, "encoding")
		own, _, _ = strings.Cut(strings.TrimLeft(strings.ReplaceAll(own, "'", `"`), `= "`), `"`)
	}
	return charset.Decode(data, cmp.Or(c.declaredCharset(), own)), nil
}

// openSlide opens an image of a RealPix show.
func (c *content) openSlide(ctx context.Context, name string) (*Object, error) {
	u, err := c.resolve(name)
	if err != nil {
		return nil, err
	}
	return c.openImage(ctx, u, func(format string) error { return fmt.Errorf("%s is not an image", cmp.Or(format, "this")) })
}
