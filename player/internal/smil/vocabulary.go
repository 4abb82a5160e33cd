package smil

import "strings"

// elementType is a type of element, as one bit. Several bits make the set of types that
// may carry an attribute or hold an element.
type elementType uint64

const (
	onDocument elementType = 1 << iota // what holds the root
	onSMIL
	onHead
	onMeta
	onLayout
	onRootLayout
	onRegion
	onBody
	onSeq
	onPar
	onExcl
	onPriorityClass
	onSwitch
	onMedia
	onA
	onArea
	onPrefetch
	onStateAction
	onState
	onSubmission
	onCustomAttributes
	onCustomTest
	onParam
	onParamGroup
	onTextStyling
	onTopLayout
	onRegPoint
	onAnimation
	onTransition
	onTransitionFilter

	onContainer = onSeq | onPar | onExcl
	onTimed     = onBody | onContainer | onMedia | onArea | onA | onPrefetch | onStateAction | onAnimation | onTransitionFilter
	onLink      = onA | onArea
	// inTimeline is what may hold a time container or a media object.
	inTimeline = onBody | onContainer | onPriorityClass | onA | onMedia
	anywhere   = ^onDocument
)

// names holds the spellings of one element or attribute, each list separated by
// spaces. All work in every version; which is used tells the dialect.
type names struct {
	draft string // only in the February 1998 draft
	smil1 string // says nothing about the dialect
	smil2 string // only in SMIL 2.0 and later
}

func draft(list string) names { return names{draft: list} }
func smil1(list string) names { return names{smil1: list} }
func smil2(list string) names { return names{smil2: list} }

// elementRule says how to read an element.
type elementRule struct {
	names names
	is    elementType
	// in is what may hold it. A switch holds what its own parent may.
	in elementType
	// read reads the attributes and content; nil for an unsupported element.
	read func(*reader, *node)
}

// attributeRule says how to read an attribute.
type attributeRule struct {
	names names
	on    elementType
	// read stores the value in the node, or leaves the node alone and says what
	// is wrong. It is nil for an unsupported attribute.
	read func(*node, *value) error
}

// module is the elements and attributes of one topic.
type module struct {
	elements   []elementRule
	attributes []attributeRule
}

// modules lists every topic. Where two rules fit, the earlier wins.
func modules() []module {
	return []module{
		structureModule(),
		playlistModule(),
		metaModule(),
		layoutModule(),
		timingModule(),
		animationModule(),
		transitionModule(),
		textModule(),
		mediaModule(),
		linkingModule(),
		testsModule(),
		customTestsModule(),
		stateModule(),
		unsupportedModule(),
	}
}

// spelling is one name of a rule.
type spelling[R any] struct {
	name    string
	version Version
	rule    R
}

// index finds spellings by their name, as in the spec or in lower case.
type index[R any] map[string][]spelling[R]

func (x index[R]) add(n names, rule R) {
	for version, list := range [...]string{Draft1998: n.draft, SMIL10: n.smil1, SMIL20: n.smil2} {
		for name := range strings.FieldsSeq(list) {
			s := spelling[R]{name, Version(version), rule}
			x[name] = append(x[name], s)
			if lower := strings.ToLower(name); lower != name {
				x[lower] = append(x[lower], s)
			}
		}
	}
}

func (x index[R]) find(name string) []spelling[R] {
	if found, ok := x[name]; ok {
		return found
	}
	return x[strings.ToLower(name)]
}

// vocabulary finds the rules for a name. Some rules keep state, so each Parse has its own.
type vocabulary struct {
	elements   index[elementRule]
	attributes index[attributeRule]
	// tests are the attributes of content control, and fixed those that take no template.
	tests index[attributeRule]
	fixed index[struct{}]
}

func newVocabulary() vocabulary {
	v := vocabulary{index[elementRule]{}, index[attributeRule]{}, index[attributeRule]{}, fixedAttributes()}
	for _, rule := range testsModule().attributes {
		v.tests.add(rule.names, rule)
	}
	for _, m := range modules() {
		for _, rule := range m.elements {
			v.elements.add(rule.names, rule)
		}
		for _, rule := range m.attributes {
			v.attributes.add(rule.names, rule)
		}
	}
	return v
}
