package conformance

import (
	"fmt"
	"math"
	"strconv"
)

// check returns nil if an expectation holds. Otherwise its error says what
// came instead, or why nothing did.
type check func(*trial) error

// checkParsers is the table of the directives that assert something. Each
// function reads a directive's arguments and returns its check.
func checkParsers() map[string]func(*arguments) check {
	return map[string]func(*arguments) check{
		"plays": parsePlays, "never": parseNever, "duration": parseDuration, "active": parseActive,
		"pixel": parsePixel, "size": parseSize, "edge": parseEdge,
		"reads": parseReads, "lacks": parseLacks,
		"tone": parseTone, "level": parseLevel,
		"clean": parseClean, "error": parseError,
	}
}

// verdict is the result of a check that saw got.
func verdict(holds bool, got string) error {
	if holds {
		return nil
	}
	return fmt.Errorf("got %s", got)
}

func within(tolerance, got, want float64) bool { return math.Abs(got-want) <= tolerance }

// arguments hands out the words after a directive's name. It keeps the first
// fault for finish, so that a parser need not test each step.
type arguments struct {
	rest []string
	err  error
}

func (a *arguments) failf(format string, values ...any) {
	if a.err == nil {
		a.err = fmt.Errorf(format, values...)
	}
}

func (a *arguments) more() bool { return len(a.rest) > 0 }

func (a *arguments) word() string {
	if !a.more() {
		a.failf("an argument is missing")
		return ""
	}
	word := a.rest[0]
	a.rest = a.rest[1:]
	return word
}

func (a *arguments) number() float64 { return a.numberIn(a.word()) }

func (a *arguments) numberIn(text string) float64 {
	n, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
		a.failf("%q is not a number", text)
	}
	return n
}

func (a *arguments) countIn(text string) int {
	n, err := strconv.ParseUint(text, 10, 31)
	if err != nil {
		a.failf("%q is not a whole number", text)
	}
	return int(n)
}

// finish returns the first fault. A word that nobody read is one.
func (a *arguments) finish() error {
	if a.more() {
		a.failf("%q is one argument too many", a.rest[0])
	}
	return a.err
}
