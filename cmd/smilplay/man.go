package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// manPage writes one manual page, in roff, from the commands' own help.
func manPage(root *cobra.Command) string {
	var page manual
	var commands []*cobra.Command
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			commands = append(commands, cmd)
		}
	}
	fmt.Fprintf(&page, ".TH SMILPLAY 1 \"\" \"smilplay %s\" \"User Commands\"\n.nh\n.ad l\n", roff(root.Version))
	fmt.Fprintf(&page, ".SH NAME\nsmilplay \\- %s\n.SH SYNOPSIS\n.nf\n%s\n", roff(root.Short), roff(root.Use))
	for _, cmd := range commands {
		fmt.Fprintf(&page, "smilplay %s\n", roff(cmd.Use))
	}
	page.WriteString(".fi\n.SH DESCRIPTION\n")
	page.command(root)
	page.WriteString(".SH COMMON OPTIONS\nThese describe the viewer, to every command that reads a presentation.\n")
	page.flags(root.PersistentFlags())
	page.WriteString(".SH COMMANDS\n")
	for _, cmd := range commands {
		fmt.Fprintf(&page, ".SS smilplay %s\n%s.\n", roff(cmd.Use), roff(cmd.Short))
		page.command(cmd)
	}
	fmt.Fprintf(&page, ".SH EXIT STATUS\n.TP\n%d\nDone.\n.TP\n%d\nThe document or the work failed.\n.TP\n%d\nThe command line is wrong.\n",
		exitDone, exitFailed, exitUsage)
	page.WriteString(".SH SEE ALSO\n.BR ffmpeg (1),\n.BR xdg\\-open (1)\n")
	return page.String()
}

type manual struct{ strings.Builder }

func (m *manual) command(cmd *cobra.Command) {
	for paragraph := range strings.SplitSeq(strings.TrimSpace(cmd.Long), "\n\n") {
		fmt.Fprintf(m, ".PP\n%s\n", roff(paragraph))
	}
	m.flags(cmd.LocalNonPersistentFlags())
	fmt.Fprintf(m, ".PP\nExamples:\n.PP\n.EX\n%s\n.EE\n", roff(cmd.Example))
}

func (m *manual) flags(flags *pflag.FlagSet) {
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Hidden {
			return
		}
		names := "--" + flag.Name
		if flag.Shorthand != "" {
			names = "-" + flag.Shorthand + ", " + names
		}
		value, usage := pflag.UnquoteUsage(flag)
		fmt.Fprintf(m, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(names), roff(value), roff(usage))
	})
}

// roff escapes text so that it prints as it is, and can be pasted into a shell.
func roff(text string) string {
	text = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, `"`, `\(dq`, "`", `\(ga`, "~", `\(ti`, "\n.", "\n\\&.").Replace("\n" + text)
	var out strings.Builder
	for _, r := range text[1:] {
		if r > '~' {
			fmt.Fprintf(&out, `\[u%04X]`, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}
