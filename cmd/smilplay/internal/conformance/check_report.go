package conformance

import (
	"fmt"
	"regexp"
)

func parseClean(*arguments) check {
	return func(t *trial) error {
		_, err := t.run(exitDone, "check", "--strict")
		return err
	}
}

func parseError(a *arguments) check {
	lineNumber, word := a.countIn(a.word()), a.word()
	// Go's \b would take a letter outside ASCII for the end of a word.
	const gap = `[^\pL\pN_\n]`
	message, err := regexp.Compile(fmt.Sprintf(`(?m)%s:%d:\d+: error\b.*%s%s(%[3]s|$)`,
		regexp.QuoteMeta(documentName), lineNumber, gap, regexp.QuoteMeta(word)))
	if err != nil {
		a.failf("%w", err)
	}
	return func(t *trial) error {
		out, err := t.run(exitFailed, "check")
		if err != nil {
			return err
		}
		return verdict(message.MatchString(out.text()), out.text())
	}
}
