package smil

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
)

// didYouMean returns the end of a message that offers the candidate nearest to name, or ""
// if none is near enough for name to be a typing error.
func didYouMean(name string, candidates iter.Seq[string]) string {
	const longest = 64
	if len(name) > longest {
		return ""
	}
	written := []rune(strings.ToLower(name))
	best, least := "", min((len(written)+1)/3, 2)
	for candidate := range candidates {
		if candidate == name || len(candidate) > longest {
			continue
		}
		d := editDistance(written, []rune(strings.ToLower(candidate)), least)
		if d < least || d == least && (best == "" || candidate < best) {
			best, least = candidate, d
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", best)
}

// editDistance counts insertions, deletions, changes and swaps of neighbours.
// It gives up, with a greater result, once the count must exceed limit.
func editDistance(a, b []rune, limit int) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	switch gap := max(len(a)-len(b), len(b)-len(a)); {
	case len(a) == 0 || len(b) == 0 || gap > limit:
		return gap
	case limit == 0:
		return 1
	}
	rest := min(editDistance(a[1:], b, limit-1), editDistance(a, b[1:], limit-1), editDistance(a[1:], b[1:], limit-1))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rest = min(rest, editDistance(a[2:], b[2:], limit-1))
	}
	return 1 + rest
}

// spendOnSuggestion counts a search among so many names, and reports whether the document
// may still have it. Without the limit, many wrong names among many right ones would take
// quadratic time.
func (r *reader) spendOnSuggestion(names int) bool {
	const allowance = 500_000
	r.references.compared += names
	return r.references.compared <= allowance
}

// suggest offers one of the names whose rule fits.
func (x index[R]) suggest(r *reader, name string, fits func(spelling[R]) bool) string {
	if !r.spendOnSuggestion(len(x)) {
		return ""
	}
	return didYouMean(name, func(yield func(string) bool) {
		for _, spellings := range x {
			if i := slices.IndexFunc(spellings, fits); i >= 0 && !yield(spellings[i].name) {
				return
			}
		}
	})
}

func (r *reader) suggestElement(name string, parent *node) string {
	container := parent.outsideSwitches().elementType
	return r.vocabulary.elements.suggest(r, name, func(s spelling[elementRule]) bool {
		return s.rule.in&container != 0 && s.rule.read != nil
	})
}

func (r *reader) suggestAttribute(name string, n *node) string {
	return r.vocabulary.attributes.suggest(r, name, func(s spelling[attributeRule]) bool {
		return s.rule.on&n.elementType != 0 && s.rule.read != nil && s.version != Draft1998 && (s.name != "color" || n.name == "brush")
	})
}

// suggestID offers an id of the kind that a reference wants. what is an element's name, or
// a phrase such as "element of the body".
func (r *reader) suggestID(what, id string) string {
	switch ids := r.references.ids; {
	case !r.spendOnSuggestion(len(ids) + len(r.references.regions)):
		return ""
	case what == "region":
		return didYouMean(id, maps.Keys(r.references.regions))
	case what == "child" || what == "element of the body":
		if r.doc.IDs[id] != nil {
			return "" // it is spelt right, and stands elsewhere
		}
		return didYouMean(id, maps.Keys(r.doc.IDs))
	default:
		return didYouMean(id, func(yield func(string) bool) {
			for name, d := range ids {
				if (d.element == what || strings.HasPrefix(what, "element")) && !yield(name) {
					return
				}
			}
		})
	}
}

func suggestEvent(symbol string) string {
	return didYouMean(symbol, strings.FieldsSeq("indefinite begin end beginEvent endEvent repeatEvent activateEvent "+
		"focusInEvent focusOutEvent inBoundsEvent outOfBoundsEvent topLayoutOpenEvent topLayoutCloseEvent"))
}
