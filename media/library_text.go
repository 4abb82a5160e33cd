package media

import (
	"context"

	"smilplay/media/internal/text"
)

func openText(ctx context.Context, c *content) (*Object, error) {
	data, err := readWhole(ctx, c.Resource, maxTextSize)
	if err != nil {
		return nil, err
	}
	d := text.NewPlain(&c.library.fonts, data, c.declaredCharset())
	return &Object{info: d.Info(), drawing: d, heldBytes: int64(len(data))}, nil
}

// openScript opens a format of timed text with its reader.
func openScript(read func(data []byte, charset string) (*text.Script, error)) opener {
	return func(ctx context.Context, c *content) (*Object, error) {
		data, err := readWhole(ctx, c.Resource, maxTextSize)
		if err != nil {
			return nil, err
		}
		script, err := read(data, c.declaredCharset())
		if err != nil {
			return nil, err
		}
		d, err := text.NewTimed(ctx, &c.library.fonts, script)
		if err != nil {
			return nil, err
		}
		return &Object{info: d.Info(), drawing: d, heldBytes: script.Bytes()}, nil
	}
}
