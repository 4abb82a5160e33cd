package source

import (
	"context"
	"errors"
	"io/fs"
	"slices"

	"smilplay/media"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
)

// BackgroundImages returns the backgroundImages of all layouts.
func (d *Document) BackgroundImages() (images []*smil.Element) {
	for _, layout := range d.Layouts {
		images = append(images, layout.Root.BackgroundImage)
		for _, top := range layout.TopLayouts {
			images = append(images, top.BackgroundImage)
		}
		for _, region := range layout.Regions {
			images = append(images, region.BackgroundImage)
		}
	}
	return slices.DeleteFunc(images, func(el *smil.Element) bool { return el == nil })
}

// BackgroundImage opens the backgroundImage of a region or a window. If that is
// no picture, it reports so and returns nil.
func (c *Catalog) BackgroundImage(ctx context.Context, doc *Document, el *smil.Element) *media.Object {
	item := c.fill(ctx, doc, el, doc.BackgroundSlot(el))
	if ctx.Err() != nil || item.Opening() {
		return nil
	}
	severity, code, reason := smil.Warning, problem.BadMedia, "it is not a picture"
	switch {
	case item.Object != nil && item.Object.Info().Width > 0 && item.Object.Info().Height > 0:
		return item.Object
	case item.Err != nil:
		reason = problem.Cause(item.Err)
		if errors.Is(item.Err, fs.ErrNotExist) {
			severity, code = smil.Error, problem.MissingMedia
		}
	}
	doc.Report(el, severity, code, problem.DescribeBackground(el, reason))
	return nil
}
