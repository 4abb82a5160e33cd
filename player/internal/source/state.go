package source

import (
	"context"
	"errors"
	"fmt"

	"smilplay/media/redact"
	"smilplay/player/internal/problem"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/state"
)

// loadData returns the data model that doc starts with: that of the state
// element's src, else its content, else an empty one.
func (c *Catalog) loadData(ctx context.Context, doc *Document) state.Data {
	if s := doc.State; s != nil && !s.Foreign {
		warn := func(err error) {
			doc.ReportPlaced(doc.Body, smil.Diagnostic{Pos: s.Pos, Code: problem.BadState, Message: "<state> " + err.Error()})
		}
		if s.Src != "" {
			data, err := c.readData(ctx, doc, s.Src)
			if err == nil {
				return data
			}
			warn(fmt.Errorf("src=%.120q: %w", redact.Name(s.Src), err))
		}
		data, err := state.NewData(s.Inline...)
		if err == nil {
			return data
		}
		warn(err)
	}
	empty, _ := state.NewData() // It cannot be too large.
	return empty
}

func (c *Catalog) readData(ctx context.Context, doc *Document, src string) (state.Data, error) {
	u, err := doc.Resolve(src)
	if err != nil {
		return state.Data{}, err
	}
	file, err := c.Library.Read(ctx, u)
	if err != nil {
		return state.Data{}, errors.New(problem.Cause(err))
	}
	return state.ParseData(file.Data, file.Charset)
}

// Context returns what d's expressions see, given a data model.
func (d *Document) Context(data state.Data) state.Context {
	return state.Context{System: d.system, Document: d.Document, Data: data}
}

// BadExpression reports what went wrong with an expression of el, if anything did.
func (d *Document) BadExpression(el *smil.Element, err error) {
	if err != nil && !errors.Is(err, state.ErrForeign) {
		d.Warn(el, problem.BadExpression, "<"+el.Name+"> "+err.Error())
	}
}

// Fill returns el, which is beginning, with its attribute value templates filled in.
// It reports what goes wrong.
func (d *Document) Fill(el *smil.Element, sees state.Context) *smil.Element {
	if el.Template == nil {
		return el
	}
	return fillReporting(d, el, sees, el.Fill)
}

// FillRegion is Fill for a region that has templates.
func (d *Document) FillRegion(region *smil.Region, sees state.Context) *smil.Region {
	return fillReporting(d, region.Markup, sees, region.Fill)
}

func fillReporting[T *smil.Element | *smil.Region](
	d *Document, el *smil.Element, sees state.Context, fill func(interpolate func(string) string) (T, []smil.Diagnostic),
) T {
	filled, diagnostics := fill(func(text string) string {
		text, err := sees.Interpolate(text)
		d.BadExpression(el, err)
		return text
	})
	for _, diagnostic := range diagnostics {
		d.problems.Report(problem.Problem{File: d.Name, Diagnostic: diagnostic})
	}
	return filled
}

// Guess is Fill for an element that has yet to begin, and so reports nothing.
func (d *Document) Guess(el *smil.Element, sees state.Context) *smil.Element {
	if el.Template == nil {
		return el
	}
	filled, _ := el.Fill(func(text string) string {
		text, _ = sees.Interpolate(text)
		return text
	})
	return filled
}
