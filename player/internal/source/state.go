package source

import (
	"context"
	"errors"
	"fmt"

	"smilplay/media/redact"
	"smilplay/player/internal/smil"
	"smilplay/player/internal/state"
)

// loadData returns the data model that doc starts with: that of the state
// element's src, else its content, else an empty one.
func (c *Catalog) loadData(ctx context.Context, doc *Document) state.Data {
	if s := doc.State; s != nil && !s.Foreign {
		warn := func(err error) {
			c.Report(Problem{doc.Name, smil.Diagnostic{Pos: s.Pos, Code: codeBadState, Message: "<state> " + err.Error()}})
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
		return state.Data{}, errors.New(cause(err))
	}
	return state.ParseData(file.Data, file.Charset)
}

// Context returns what doc's expressions see, given a data model.
func (c *Catalog) Context(doc *Document, data state.Data) state.Context {
	return state.Context{System: c.System, Document: doc.Document, Data: data}
}

// BadExpression reports what went wrong with an expression of el, if anything did.
func (c *Catalog) BadExpression(doc *Document, el *smil.Element, err error) {
	if err != nil && !errors.Is(err, state.ErrForeign) {
		c.Warn(doc, el, codeBadExpression, "<"+el.Name+"> "+err.Error())
	}
}

// Fill returns el with its templates filled in from data. Unless it is only a
// guess at how el will begin, what goes wrong is reported.
func (c *Catalog) Fill(doc *Document, el *smil.Element, data state.Data, guess bool) *smil.Element {
	return c.FillFrom(doc, el, c.Context(doc, data), guess)
}

// FillFrom is Fill for expressions that may read the wall clock.
func (c *Catalog) FillFrom(doc *Document, el *smil.Element, sees state.Context, guess bool) *smil.Element {
	if el.Template == nil {
		return el
	}
	filled, diagnostics := el.Fill(func(text string) string {
		text, err := sees.Interpolate(text)
		if !guess {
			c.BadExpression(doc, el, err)
		}
		return text
	})
	if !guess {
		for _, d := range diagnostics {
			c.Report(Problem{doc.Name, d})
		}
	}
	return filled
}

// checkExpressions reports those of el's expressions that no data model could make right.
func (c *Catalog) checkExpressions(doc *Document, el *smil.Element) {
	sees := c.Context(doc, doc.Data)
	try := func(attribute, expression string) {
		if expression == "" {
			return
		}
		if _, err := sees.Text(expression); err != nil {
			c.BadExpression(doc, el, state.Fault(attribute, expression, err))
		}
	}
	try("expr", el.Expr)
	if a := el.Action; a != nil {
		try("ref", a.Ref)
		try("value", a.Value)
		if a.Submission != nil {
			try("ref", a.Submission.Ref)
			try("target", a.Submission.Target)
		}
	}
	if el.Template != nil {
		el.Fill(func(text string) string {
			text, err := sees.Interpolate(text)
			c.BadExpression(doc, el, err)
			return text
		})
	}
}

// checkPreferences says why a document will not play, or not as the user asked.
func (c *Catalog) checkPreferences(doc *Document) {
	if !c.System.Accepts(doc.Tests) {
		c.Warn(doc, doc.Body, codeNotAccepted, "nothing plays, because a test attribute of <smil> is false for this player")
	}
	for id, wanted := range c.System.CustomTests {
		if test := doc.CustomTests[id]; test != nil && test.Override != smil.OverrideAllowed && wanted != test.Default {
			c.Warn(doc, doc.Body, codeNotAccepted, fmt.Sprintf("the custom test %q keeps its default, because of its override attribute", id))
		}
	}
}
