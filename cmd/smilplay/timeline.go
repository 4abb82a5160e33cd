package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"smilplay/player"
)

type timelineCommand struct {
	*commonFlags
	json, list bool
	until      time.Duration
	output     string
}

func newTimelineCommand(common *commonFlags) *cobra.Command {
	c := &timelineCommand{commonFlags: common, until: player.ToEnd}
	cmd := &cobra.Command{
		Use:     "timeline [flags] FILE",
		Short:   "Chart when each element plays",
		Long:    "Chart when each timed element plays, is frozen and is paused. Times are seconds of playing.",
		Example: "  smilplay timeline --until 30s --input 2:click:50,50 show.smil\n  smilplay timeline -o chart.svg show.smil",
		Args:    oneFile,
		PreRunE: func(cmd *cobra.Command, _ []string) error {
			if !cmd.Flags().Changed("output") {
				return nil
			}
			return checkOutputName(c.output, ".svg")
		},
		RunE: runFunc(c.run),
	}
	cmd.Flags().BoolVar(&c.json, "json", false, "print JSON")
	cmd.Flags().Var(singleFlag(&c.until, player.ParseTime), "until", "stop at `TIME` (default: the end, or an hour if there is none)")
	cmd.Flags().BoolVar(&c.list, "list", false, "print a table of every interval, in begin order")
	cmd.Flags().StringVarP(&c.output, "output", "o", "", "draw the chart in `OUT.svg`")
	cmd.MarkFlagsMutuallyExclusive("json", "list", "output")
	return cmd
}

func (c *timelineCommand) run(ctx context.Context, args []string) error {
	presentation, err := c.open(ctx, args[0])
	if err != nil {
		return err
	}
	defer presentation.Close()
	timeline, err := presentation.Timeline(ctx, c.until)
	if err != nil {
		return err
	}
	if timeline.Duration == nil && c.until == player.ToEnd {
		c.terminal.note("the presentation is endless, so the timeline stops after one hour; --until sets another limit")
	}
	switch {
	case c.output != "":
		return writeOutput(ctx, c.output, func(file *os.File) error { return newChart(timeline, c.until).writeSVG(file) })
	case c.list:
		return printTimeline(c.terminal.stdout, timeline)
	case !c.json:
		return newChart(timeline, c.until).print(c.terminal.stdout, chartStyleFor(c.terminal.stdout))
	}
	if timeline.Intervals == nil {
		timeline.Intervals = []player.Interval{}
	}
	return c.terminal.printJSON(timeline)
}

func printTimeline(w io.Writer, timeline player.Timeline) error {
	out := bufio.NewWriter(w)
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "BEGIN\tEND\tREMOVED\tLINE\tELEMENT\tREGION\tSOURCE")
	for _, row := range timeline.Intervals {
		fmt.Fprintf(table, "%s\t%s\t%s\t%d\t%s\t%s\t%s", formatSeconds(&row.Begin), formatSeconds(row.End), formatSeconds(row.Removed),
			row.Line, tableCell(elementName(row)), tableCell(row.Region), tableCell(row.Src))
		for _, pause := range row.Pauses {
			fmt.Fprintf(table, "  (paused %s to %s)", formatSeconds(&pause[0]), formatSeconds(&pause[1]))
		}
		fmt.Fprintln(table)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	fmt.Fprintln(out, "\n"+durationLine(timeline.Duration))
	return out.Flush()
}

func elementName(in player.Interval) string {
	if in.ID == "" {
		return in.Element
	}
	return in.Element + "#" + in.ID
}

func durationLine(duration *float64) string {
	if duration == nil {
		return "Duration: still playing"
	}
	return "Duration: " + formatSeconds(duration) + " s"
}

// formatSeconds prints a time to the millisecond, or a dash for one not reached.
func formatSeconds(t *float64) string {
	if t == nil {
		return "-"
	}
	return strconv.FormatFloat(*t, 'f', 3, 64)
}

// tableCell fits a document's text in the table. A data: URL can run to megabytes.
func tableCell(text string) string {
	const longest = 100
	if short := fmt.Sprintf("%.*s", longest, text); short != text {
		text = short + "..."
	}
	return cmp.Or(printable(text), "-")
}
