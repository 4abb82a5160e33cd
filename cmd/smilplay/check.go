package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"smilplay/player"
)

type checkCommand struct {
	*common
	json, strict bool
}

// problem is a diagnostic as --json prints it.
type problem struct {
	File     string `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Severity string `json:"severity"`
	Code     string `json:"code"`
	Message  string `json:"message"`
}

func newCheckCommand(common *common) *cobra.Command {
	c := &checkCommand{common: common}
	cmd := &cobra.Command{
		Use:     "check [flags] FILE...",
		Short:   "Report the problems in presentations",
		Long:    "Print each problem as file:line:col: error|warning: message. Any error makes the exit status 1.",
		Example: "  smilplay check --strict *.smil",
		Args:    someFiles,
		RunE:    work(c.run),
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
		problems := make([]problem, len(found))
		for i, d := range found {
			problems[i] = problem{d.File, d.Line, d.Column, d.Severity.String(), d.Code, d.Message}
		}
		return c.terminal.printJSON(problems)
	}
	for _, d := range found {
		if _, err := fmt.Fprintln(c.terminal.stdout, printable(d.Error())); err != nil {
			return err
		}
	}
	return nil
}
