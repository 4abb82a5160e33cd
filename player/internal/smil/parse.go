package smil

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"smilplay/player/internal/smil/xmltree"
)

// Options is what is known of a document from outside it.
type Options struct {
	// Charset is the charset parameter of its Content-Type, if any.
	Charset string
	// Accepts decides on the test attributes of the head's elements, other than
	// layout and region. Its argument may be nil. Without it, all pass.
	Accepts func(*Tests) bool
	// Kiosk makes a playlist of any document with no namespace that is not SMIL 1.0.
	Kiosk bool
}

// Parse reads a document in any dialect. The Document is nil exactly when a
// diagnostic is Fatal. Diagnostics are sorted by position. Parse reads nothing
// but data, and is safe for concurrent use.
func Parse(data []byte, opts Options) (*Document, []Diagnostic) {
	// An archive or a JSON string may hold a document without being one.
	if kind := containerKind(data); kind != "" {
		return nil, []Diagnostic{otherKind(kind)}
	}
	tree, err := xmltree.Parse(data, opts.Charset)
	if tree.Root == nil || !strings.EqualFold(tree.Root.Name.Local, "smil") {
		return nil, []Diagnostic{notSMIL(data, tree.Root, err)}
	}
	r := newReader()
	r.accepts, r.kiosk = opts.Accepts, opts.Kiosk
	for _, slip := range tree.Slips {
		r.report(slip.Pos, Error, CodeXMLSlip, "%s", slip.Message)
	}
	if err != nil {
		r.diagnostics = append(r.diagnostics, unreadable(err))
		return nil, r.sortedDiagnostics()
	}
	r.readDocument(tree)
	return r.doc, r.sortedDiagnostics()
}

func unreadable(err error) Diagnostic {
	d := Diagnostic{Pos{1, 1}, Fatal, CodeSyntax, err.Error()}
	if cause, ok := errors.AsType[*xmltree.Error](err); ok {
		d.Pos, d.Message = Pos(cause.Pos), cause.Message
		if cause.Limit {
			d.Code = CodeLimit
		}
	}
	return d
}

// reader holds the state of one Parse.
type reader struct {
	doc         *Document
	vocabulary  vocabulary
	dialect     dialect
	references  references
	diagnostics []Diagnostic
	// smil1Diagnostics count only if the document turns out older than SMIL 2.0.
	smil1Diagnostics []Diagnostic
	// reported holds the keys of what is reported only once.
	reported map[string]bool

	accepts     func(*Tests) bool
	submissions map[string]*Submission
	// interpolates is set when braces in attributes are templates.
	interpolates bool

	softSync    bool // the draft's <meta name="sync" content="soft">
	styleSheets []*styleSheet

	kiosk bool
	// regionsWithoutFit get another default if the document turns out to be a playlist.
	regionsWithoutFit []*Region
}

func newReader() *reader {
	return &reader{
		doc:         &Document{Meta: map[string]string{}, IDs: map[string]*Element{}, CustomTests: map[string]*CustomTest{}},
		submissions: map[string]*Submission{},
		vocabulary:  newVocabulary(),
		references:  references{ids: map[string]declaration{}, regions: map[string]bool{}},
		reported:    map[string]bool{},
	}
}

// readDocument reads in one pass, whatever the dialect: what depends on the
// dialect waits until all the evidence is in.
func (r *reader) readDocument(tree *xmltree.Document) {
	r.declareDialect(tree)
	r.interpolates = r.dialect.usesState(tree.Root)
	r.readElement(tree.Root, &node{elementType: onDocument})
	if r.doc.Body == nil {
		r.doc.Body = &Element{Kind: Seq, Name: "body", Pos: Pos(tree.Root.Pos)}
		r.doc.Elements = []*Element{r.doc.Body}
	}
	r.noteBareIDs()
	r.doc.Version = r.dialect.version()
	r.resolveReferences()
	r.applyPlaylistConventions()
	r.applyStyleSheets()
	if r.doc.Version == Draft1998 {
		applyDraftTiming(r.doc)
	}
	if r.doc.Version == SMIL10 {
		r.checkSMIL1(tree)
	}
	if r.doc.Version < SMIL20 {
		r.diagnostics = append(r.diagnostics, r.smil1Diagnostics...)
	}
}

func (r *reader) report(pos xmltree.Pos, severity Severity, code Code, format string, args ...any) {
	r.diagnostics = append(r.diagnostics, Diagnostic{Pos(pos), severity, code, fmt.Sprintf(format, args...)})
}

// firstTime reports whether this is the first time that key is asked about.
func (r *reader) firstTime(key string) bool {
	seen := r.reported[key]
	r.reported[key] = true
	return !seen
}

func (r *reader) sortedDiagnostics() []Diagnostic {
	slices.SortStableFunc(r.diagnostics, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
	})
	return r.diagnostics
}
