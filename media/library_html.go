package media

import (
	"context"
	"errors"

	"smilplay/media/internal/html"
	"smilplay/media/internal/page"
	"smilplay/media/internal/track"
)

// maxPageSize allows for a whole book in one file, with an id on every phrase.
const maxPageSize = 16 << 20

func openHTML(ctx context.Context, c *content) (*Object, error) {
	return openPage(ctx, c, maxPageSize, html.Read)
}

func openMarkdown(ctx context.Context, c *content) (*Object, error) {
	return openPage(ctx, c, maxTextSize, html.ReadMarkdown)
}

func openPage(ctx context.Context, c *content, limit int64, read func(context.Context, html.Source) (html.Result, error)) (*Object, error) {
	data, err := readWhole(ctx, c.Resource, limit)
	if err != nil {
		return nil, err
	}
	result, err := read(ctx, html.Source{
		Data: data, Charset: c.declaredCharset(), Sheet: c.readStyleSheet,
	})
	if err != nil {
		return nil, err
	}
	d := page.New(result.Document, &c.library.fonts, c.openPageImage)
	return &Object{info: d.Info(), drawing: d, shortfall: result.Shortfall, heldBytes: result.Document.Bytes()}, nil
}

func (c *content) readStyleSheet(ctx context.Context, reference string) ([]byte, error) {
	u, err := c.resolve(reference)
	if err != nil {
		return nil, err
	}
	r, err := c.library.client.Get(ctx, u)
	if err != nil {
		return nil, err
	}
	return readWhole(ctx, r, maxTextSize)
}

// openPageImage opens an image of a page, which may ask for it long after it was opened itself.
func (c *content) openPageImage(ctx context.Context, reference string) (track.Drawing, error) {
	u, err := c.resolve(reference)
	if err != nil {
		return nil, err
	}
	u.Fragment, u.RawFragment = "", ""
	ctx, release := c.library.withLifetime(ctx)
	defer release()
	o, err := c.openImage(ctx, u, func(string) error { return errors.New("this is not a picture") })
	if err != nil {
		return nil, err
	}
	return o.drawing, nil
}
