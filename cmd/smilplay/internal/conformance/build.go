package conformance

import (
	"context"
	"os"
	"strings"
)

const mainPackage = "smilplay/cmd/smilplay"

// build compiles the player. It leaves the race detector out, which would slow every case.
func build(ctx context.Context, program string) error {
	if err := openSources(ctx); err != nil {
		return err
	}
	_, err := runTool(ctx, nil, "go", "build", "-buildvcs=false", "-ldflags=-s -w", "-o", program, mainPackage)
	return err
}

// openSources opens what the player is built from. The go command reuses a
// test's result until a file or folder that the test itself opened changes. It
// does not see what a child process reads, and so would repeat a stale pass.
func openSources(ctx context.Context) error {
	const paths = `{{if and .Module .Module.Main}}{{println .Module.GoMod}}{{println .Dir}}` +
		`{{range .EmbedFiles}}{{$.Dir}}/{{println .}}{{end}}{{end}}`
	list, err := runTool(ctx, nil, "go", "list", "-buildvcs=false", "-deps", "-f", paths, mainPackage)
	if err != nil {
		return err
	}
	for path := range strings.Lines(string(list)) {
		f, err := os.Open(strings.TrimSuffix(path, "\n"))
		if err != nil {
			return err
		}
		f.Close()
	}
	return nil
}
