package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"smilplay/cmd/smilplay/internal/desktop"
)

// addCompletion adds the completion and help commands, and says what to offer for every argument.
// The root must have its commands and its output by now.
func addCompletion(root *cobra.Command) {
	for _, cmd := range append([]*cobra.Command{root}, root.Commands()...) {
		cmd.ValidArgsFunction = cobra.NoFileCompletions
		if strings.Contains(cmd.Use, "FILE") {
			cmd.ValidArgsFunction = completePresentations
		}
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) { completeFlag(cmd, flag) })
	}
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  smilplay help export"
		case "completion":
			cmd.Long = "Print a script that completes commands, flags and SMIL files in bash, zsh, fish or powershell."
			var examples []string
			for _, shell := range cmd.Commands() {
				shell.Example = completionExample(shell.Name())
				examples = append(examples, shell.Example)
			}
			cmd.Example = strings.Join(examples, "\n")
		}
	}
}

func completionExample(shell string) string {
	switch shell {
	case "fish":
		return "  smilplay completion fish | source"
	case "powershell":
		return "  smilplay completion powershell | Out-String | Invoke-Expression"
	default:
		return "  source <(smilplay completion " + shell + ")"
	}
}

// completeFlag chooses what to offer from the value's name in the help. A name like a|b lists the choices,
// a file or folder is left to the shell, and anything else gets nothing.
func completeFlag(cmd *cobra.Command, flag *pflag.Flag) {
	value, _ := pflag.UnquoteUsage(flag)
	if value == "" || slices.ContainsFunc([]string{"OUT", "FILE", "DIR", "FOLDER", "PATH"}, func(word string) bool { return strings.Contains(value, word) }) {
		return
	}
	var choices []string
	if strings.Contains(value, "|") {
		choices = strings.Split(value, "|")
	}
	// It fails only for a flag that has a completion of its own.
	_ = cmd.RegisterFlagCompletionFunc(flag.Name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// completePresentations leaves files to the shell, which knows about quotes and ~. But the shell
// cannot mix its files with command names, so where both fit, the files are listed here.
func completePresentations(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	fits := func(sub *cobra.Command) bool { return !sub.Hidden && strings.HasPrefix(sub.Name(), typed) }
	if len(args) > 0 && !strings.Contains(cmd.Use, "FILE...") {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	if !slices.ContainsFunc(cmd.Commands(), fits) || anyChanged(cmd.LocalNonPersistentFlags()) {
		return desktop.Extensions(), cobra.ShellCompDirectiveFilterFileExt
	}
	var names []string
	entries, _ := os.ReadDir(".") // An unreadable folder has nothing to offer.
	for _, entry := range entries {
		switch name := entry.Name(); {
		case !strings.HasPrefix(name, typed) || name[0] == '.':
		case entry.IsDir():
			names = append(names, name+"/")
		case slices.Contains(desktop.Extensions(), strings.TrimPrefix(strings.ToLower(filepath.Ext(name)), ".")):
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

// anyChanged reports whether one of the flags was given. Cobra offers no command after a local one.
func anyChanged(flags *pflag.FlagSet) (changed bool) {
	flags.VisitAll(func(flag *pflag.Flag) { changed = changed || flag.Changed })
	return changed
}
