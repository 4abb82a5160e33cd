package media

import (
	"cmp"
	"context"
	"errors"

	"smilplay/media/internal/charset"
	"smilplay/media/internal/smiltext"
	"smilplay/media/internal/text"
	"smilplay/media/internal/typeset"
)

func openText(ctx context.Context, c *content) (*Object, error) {
	data, err := readWhole(ctx, c.Resource, maxTextSize)
	if err != nil {
		return nil, err
	}
	declared := cmp.Or(charsetOf(c.declaredType), charsetOf(c.ContentType))
	d := text.New(&c.library.fonts, func() []typeset.Paragraph { return text.Plain(charset.Decode(data, declared)) })
	return &Object{info: d.Info(), drawing: d, held: int64(len(data))}, nil
}

func openSMILText(ctx context.Context, c *content) (*Object, error) {
	data, err := readWhole(ctx, c.Resource, maxTextSize)
	if err != nil {
		return nil, err
	}
	script, err := smiltext.Read(data, cmp.Or(charsetOf(c.declaredType), charsetOf(c.ContentType)))
	if err != nil {
		return nil, err
	}
	d, err := text.NewTimed(ctx, &c.library.fonts, script)
	if err != nil {
		return nil, err
	}
	return &Object{info: d.Info(), drawing: d, held: script.Bytes()}, nil
}

func openRealText(context.Context, *content) (*Object, error) { return nil, errors.ErrUnsupported }

func openTTML(context.Context, *content) (*Object, error) { return nil, errors.ErrUnsupported }

func openWebVTT(context.Context, *content) (*Object, error) { return nil, errors.ErrUnsupported }

func openSubRip(context.Context, *content) (*Object, error) { return nil, errors.ErrUnsupported }
