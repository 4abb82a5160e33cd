package media

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"

	"smilplay/media/internal/charset"
	"smilplay/media/internal/complete"
	"smilplay/media/internal/fetch"
	"smilplay/media/internal/realpix"
	"smilplay/media/internal/sniff"
)

// verify is the library's fetch.Verifier. It passes content that is whole and opens, in any format, unless
// it is a server's message in place of what was asked for.
func (l *Library) verify(ctx context.Context, u *url.URL, next, previous *fetch.Resource) error {
	c := &content{Resource: next, library: l}
	var before *content
	if previous != nil {
		before = &content{Resource: previous, library: l}
	}
	if err := checkNotMessage(c, before, formatOfPath(u.Path)); err != nil {
		return err
	}
	err := c.checkWhole(ctx)
	if err == nil {
		err = c.checkOpens(ctx, before)
	}
	if err != nil {
		return fmt.Errorf("the server sent a file that does not open: %w", err)
	}
	return nil
}

func formatOfPath(name string) *format {
	return findFormat(func(f *format) bool { return listsWord(f.extensions, strings.TrimPrefix(path.Ext(name), ".")) })
}

// checkNotMessage returns an error if c is text that has come in place of something else. What was expected
// is told by the content before it, or else by the format that the URL names. Either may be nil.
func checkNotMessage(c, before *content, named *format) error {
	expected, wasJSON := named, false
	if before != nil {
		expected, wasJSON = recognise(before), isJSON(before.Head)
	}
	expectsText := expected == nil || expected.name == "plain text"
	switch {
	case c.Size == 0 && (named == nil || !named.isProse()) && !strings.HasPrefix(c.ContentType, "text/"):
		return errors.New("the server sent an empty file")
	case isJSONError(c.Head),
		isJSON(c.Head) && !wasJSON && (!expectsText || before != nil && strings.Contains(c.ContentType, "json")):
		return errors.New("the server sent a JSON message in its place")
	case expected == nil || expected.isProse() || !c.isProse():
		return nil
	case before == nil && expected.textual && expected.rootElement() == "" && formatOfSignature(c.Head) == nil:
		return nil // Subtitles may lack their signature, and have their type from the document.
	}
	return errors.New("the server sent text in its place")
}

// isProse reports whether c is a page, or text in no particular format, whatever its label.
func (c *content) isProse() bool {
	f := recognise(c)
	const padding = 0xff // A transport stream has so much of it that it may pass for text.
	return f.isProse() || !f.textual && formatOfSignature(c.Head) == nil && sniff.Text(c.Head) &&
		bytes.IndexByte(c.Head, padding) < 0 && !fetch.IsManifest(c.Head)
}

// rootElement names the root of a format that must be well-formed XML, and is empty for any other.
func (f *format) rootElement() string {
	if f.name == "SMIL" || f.name == "SVG" {
		return strings.ToLower(f.name)
	}
	return ""
}

// isProse reports whether f is a format in which any text opens, and so a server's error too.
func (f *format) isProse() bool {
	return f.name == "plain text" || f.name == "HTML" || f.name == "Markdown"
}

// isJSON reports whether head starts with a JSON object's first name, or a list of such objects.
func isJSON(head []byte) bool {
	start := bytes.Join(bytes.Fields(head[:min(len(head), 64)]), nil)
	return sniff.Prefix(`{"`, `[{"`, `{}`)(start)
}

// isJSONError reports whether head is a whole JSON object with an error in it.
func isJSONError(head []byte) bool {
	var message struct{ Error, Errors json.RawMessage }
	if json.Unmarshal(head, &message) != nil {
		return false
	}
	none := []string{"", "null", "false", "0", `""`, "[]", "{}"}
	return !slices.Contains(none, cmp.Or(string(message.Error), string(message.Errors)))
}

func (c *content) checkWhole(ctx context.Context) error {
	in, err := c.Open(ctx)
	if err != nil {
		return err
	}
	defer in.Close()
	return complete.Check(in, c.Head, c.Size)
}

// checkOpens returns an error if c does not open. What cannot be played here at all, such as an archive,
// passes unless it would replace something else. before may be nil.
func (c *content) checkOpens(ctx context.Context, before *content) error {
	f := recognise(c)
	isUnplayable := func(f *format) bool { return f.name == "" || f.needs == needsReader }
	switch {
	case f.isProse(): // Opening a page would fetch what it refers to.
		return nil
	case isUnplayable(f) && (before == nil || isUnplayable(recognise(before))):
		return nil
	case f.rootElement() != "", f.name == "RealPix":
		return c.checkMarkup(ctx, f)
	}
	_, err := c.openAs(ctx, f)
	if err != nil && ctx.Err() == nil { // The verdict is remembered, so it must not rest on a prober that was killed.
		_, err = c.openAs(ctx, f)
	}
	if errors.Is(err, ErrNoFFmpeg) && (before == nil || formatOfSignature(c.Head) != nil || formatOfSignature(before.Head) == nil) {
		return nil
	}
	return err
}

// checkMarkup is checkOpens for the formats whose opening would not tell, or would fetch other files.
func (c *content) checkMarkup(ctx context.Context, f *format) error {
	data, err := readWhole(ctx, c.Resource, maxDocumentSize)
	if err != nil {
		return err
	}
	if f.name == "RealPix" { // Such files are seldom well-formed.
		_, err = realpix.Read(charset.DecodeUnicode(data))
		return err
	}
	return complete.Markup(charset.DecodeUnicode(data), f.rootElement())
}
