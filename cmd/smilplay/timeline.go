package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"strconv"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"smilplay/player"
)

type timelineCommand struct {
	*common
	json  bool
	until time.Duration
}

func newTimelineCommand(common *common) *cobra.Command {
	c := &timelineCommand{common: common, until: player.ToEnd}
	cmd := &cobra.Command{
		Use:     "timeline [flags] FILE",
		Short:   "List when each element plays",
		Long:    "List every interval of every timed element, in begin order. Times are seconds of playing.",
		Example: "  smilplay timeline --until 30s --input 2:click:50,50 show.smil",
		Args:    oneFile,
		RunE:    work(c.run),
	}
	cmd.Flags().BoolVar(&c.json, "json", false, "print JSON")
	cmd.Flags().Var(setting(&c.until, player.ParseTime), "until", "stop at `TIME` (default: the end, or an hour if there is none)")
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
	if !c.json {
		return printTimeline(c.terminal.stdout, timeline)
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
		element := row.Element
		if row.ID != "" {
			element += "#" + row.ID
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%d\t%s\t%s\t%s", seconds(&row.Begin), seconds(row.End), seconds(row.Removed),
			row.Line, cell(element), cell(row.Region), cell(row.Src))
		for _, pause := range row.Pauses {
			fmt.Fprintf(table, "  (paused %s to %s)", seconds(&pause[0]), seconds(&pause[1]))
		}
		fmt.Fprintln(table)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	if timeline.Duration == nil {
		fmt.Fprintln(out, "\nDuration: still playing")
	} else {
		fmt.Fprintf(out, "\nDuration: %s s\n", seconds(timeline.Duration))
	}
	return out.Flush()
}

// seconds prints a time to the millisecond, or a dash for one not reached.
func seconds(t *float64) string {
	if t == nil {
		return "-"
	}
	return strconv.FormatFloat(*t, 'f', 3, 64)
}

// cell fits a document's text in the table. A data: URL can run to megabytes.
func cell(text string) string {
	const longest = 100
	if short := fmt.Sprintf("%.*s", longest, text); short != text {
		text = short + "..."
	}
	return cmp.Or(printable(text), "-")
}
