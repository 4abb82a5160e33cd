package ffmpeg

import (
	"os"
	"path/filepath"
	"testing"
)

func TestWhetherAProgramVerifiesIsReadFromItsHelp(t *testing.T) {
	const option = "echo '  -tls_verify  <boolean>  ED......... Verify the peer certificate "
	var tool Tool
	folder := t.TempDir()
	for _, c := range []struct {
		name, program, script string
		want                  bool
	}{
		{"version 5", "5", option + "(from 0 to 1) (default 0)'", false},
		{"version 8", "8", option + "(default false)'; echo '-other (default true)'", false},
		{"version 9, when it fails", "9", "exit 1", false},
		{"version 9", "9", option + "(default true)'", true},
		{"version 9, which is not asked again", "9", "exit 1", true},
	} {
		program := filepath.Join(folder, c.program)
		if err := os.WriteFile(program, []byte("#!/bin/sh\n"+c.script+"\n"), 0o700); err != nil {
			t.Fatal(err)
		}
		if got := tool.verifiesCertificates(t.Context(), program); got != c.want {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}
