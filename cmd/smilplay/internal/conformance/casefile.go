package conformance

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Case is a document and what is expected of it.
type Case struct {
	// Name is unique in the case's file.
	Name string

	settings     settings
	document     string
	expectations []expectation
}

// expectation is a directive that asserts something.
type expectation struct {
	line  line
	check check
}

// line is a line of a case file.
type line struct {
	file   string
	number int
	text   string
}

// wrap says that err is about this line.
func (l line) wrap(err error) error {
	return fmt.Errorf("%s:%d: %s: %w", l.file, l.number, l.text, err)
}

// caseMark starts the first line of a case. The case's name follows it.
const caseMark = "=== "

// Parse reads the cases in text. Messages call the text file. The error names
// the first fault of every faulty case.
func Parse(file, text string) ([]Case, error) {
	preamble, blocks := splitCases(file, text)
	if len(blocks) == 0 {
		return nil, fmt.Errorf("%s: there are no cases", file)
	}
	var shared Case
	if err := shared.addDirectives(preamble); err != nil {
		return nil, err
	}
	var cases []Case
	var faults []error
	for _, block := range blocks {
		c, err := parseCase(preamble, block)
		if err == nil && slices.ContainsFunc(cases, func(other Case) bool { return other.Name == c.Name }) {
			err = block[0].wrap(errors.New("an earlier case has this name"))
		}
		cases, faults = append(cases, c), append(faults, err)
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	return cases, nil
}

// splitCases returns the lines before the first case, and the lines of each case.
func splitCases(file, text string) (preamble []line, blocks [][]line) {
	for i, content := range strings.Split(text, "\n") {
		l := line{file: file, number: i + 1, text: strings.TrimSuffix(content, "\r")}
		switch last := len(blocks) - 1; {
		case strings.HasPrefix(l.text, caseMark):
			blocks = append(blocks, []line{l})
		case last < 0:
			preamble = append(preamble, l)
		default:
			blocks[last] = append(blocks[last], l)
		}
	}
	return preamble, blocks
}

func parseCase(preamble, block []line) (Case, error) {
	title := block[0]
	c := Case{Name: strings.TrimSpace(strings.TrimPrefix(title.text, caseMark))}
	start := slices.IndexFunc(block, func(l line) bool { return strings.HasPrefix(l.text, "<") })
	switch {
	case c.Name == "":
		return Case{}, title.wrap(errors.New("the case has no name"))
	case start < 0:
		return Case{}, title.wrap(errors.New("the case has no document"))
	}
	if err := c.addDirectives(slices.Concat(preamble, block[1:start])); err != nil {
		return Case{}, err
	}
	if len(c.expectations) == 0 {
		return Case{}, title.wrap(errors.New("the case asserts nothing"))
	}
	var document strings.Builder
	for _, l := range block[start:] {
		document.WriteString(l.text + "\n")
	}
	c.document = strings.TrimSpace(document.String())
	return c, nil
}

func (c *Case) addDirectives(lines []line) error {
	for _, l := range lines {
		if strings.TrimSpace(l.text) == "" || strings.HasPrefix(l.text, "#") {
			continue
		}
		if err := c.addDirective(l); err != nil {
			return l.wrap(err)
		}
	}
	return nil
}

func (c *Case) addDirective(l line) error {
	name, value, _ := strings.Cut(l.text, " ")
	parse, isCheck := checkParsers()[name]
	if !isCheck {
		return c.settings.set(name, value)
	}
	args := arguments{rest: strings.Fields(value)}
	c.expectations = append(c.expectations, expectation{line: l, check: parse(&args)})
	return args.finish()
}
