package main

import (
	"bufio"
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"smilplay/player"
)

type checkCommand struct {
	*commonFlags
	json, strict bool
}

// jsonProblem is a diagnostic as --json prints it.
type jsonProblem struct {
	File     string `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Severity string `json:"severity"`
	Code     string `json:"code"`
	Message  string `json:"message"`
}

func newCheckCommand(common *commonFlags) *cobra.Command {
	c := &checkCommand{commonFlags: common}
	cmd := &cobra.Command{
		Use:     "check [flags] FILE...",
		Short:   "Report the problems in presentations",
		Long:    "Print each problem as file:line:col: error|warning|hint: message [code], with its source line.\nAny error makes the exit status 1. A hint never does.",
		Example: "  smilplay check --strict *.smil",
		Args:    someFiles,
		RunE:    runFunc(c.run),
	}
	cmd.Flags().BoolVar(&c.json, "json", false, "print one JSON array")
	cmd.Flags().BoolVar(&c.strict, "strict", false, "fail on warnings too")
	return cmd
}

func (c *checkCommand) run(ctx context.Context, files []string) error {
	options := c.options()
	var found []player.Diagnostic
	for _, file := range files {
		found = append(found, player.Check(ctx, file, options)...)
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	if err := c.print(found); err != nil {
		return err
	}
	if slices.ContainsFunc(found, c.fails) {
		return errReported
	}
	return nil
}

func (c *checkCommand) fails(d player.Diagnostic) bool {
	return d.Severity == player.Error || c.strict && d.Severity == player.Warning
}

func (c *checkCommand) print(found []player.Diagnostic) error {
	if c.json {
		problems := make([]jsonProblem, len(found))
		for i, d := range found {
			problems[i] = jsonProblem{d.File, d.Line, d.Column, d.Severity.String(), d.Code, d.Message}
		}
		return c.terminal.printJSON(problems)
	}
	out := bufio.NewWriter(c.terminal.stdout)
	for _, d := range found {
		fmt.Fprintf(out, "%s [%s]\n", printable(d.Error()), d.Code)
		if d.Source != "" {
			number := fmt.Sprintf("%5d", d.Line)
			fmt.Fprintf(out, "%s | %s\n%*s | %s\n", number, d.Source, len(number), "", d.Caret)
		}
	}
	return out.Flush()
}
