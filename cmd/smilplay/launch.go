package main

import (
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"runtime"

	"github.com/spf13/pflag"
)

// browse hands a web or mail link to the system.
func browse(link string) error {
	words, err := browserCommand(runtime.GOOS, link)
	if err != nil {
		return err
	}
	return startDetached(exec.Command(words[0], words[1:]...))
}

// browserCommand refuses every other scheme, since the system would open files and programs too.
// The link is one argument that starts with its scheme, so it can be neither an option nor shell text.
func browserCommand(system, link string) ([]string, error) {
	u, err := url.Parse(link)
	if err != nil {
		return nil, err
	}
	if u.Scheme != "http" && u.Scheme != "https" && u.Scheme != "mailto" {
		return nil, fmt.Errorf("only http, https and mailto links open in the browser, not %q", link)
	}
	if u.Scheme != "mailto" && u.Host == "" { // An opener might take it for a path.
		return nil, fmt.Errorf("the link %q names no host", link)
	}
	switch system {
	case "windows":
		return []string{"rundll32", "url.dll,FileProtocolHandler", u.String()}, nil
	case "darwin":
		return []string{"open", u.String()}, nil
	default:
		return []string{"xdg-open", u.String()}, nil
	}
}

// openPlayer starts a second player, which lives on when this one quits.
func (c *playCommand) openPlayer(address string) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	cmd := exec.Command(program, secondPlayerArgs(c.flags, address)...)
	cmd.Stderr = os.Stderr
	return startDetached(cmd)
}

// secondPlayerArgs repeats the flags given, except those that are times in the first document.
func secondPlayerArgs(flags *pflag.FlagSet, address string) []string {
	var args []string
	flags.Visit(func(flag *pflag.Flag) {
		if flag.Name == "start" || flag.Name == "input" {
			return
		}
		texts := []string{flag.Value.String()}
		if value, ok := flag.Value.(*flagValue); ok {
			texts = value.texts
		}
		for _, text := range texts {
			args = append(args, "--"+flag.Name+"="+text)
		}
	})
	return append(args, "--", address)
}

// startDetached starts a program and leaves it running. A goroutine reaps it, and ends when it does.
func startDetached(cmd *exec.Cmd) error {
	if err := cmd.Start(); err != nil {
		return err
	}
	go func() { _ = cmd.Wait() }()
	return nil
}
