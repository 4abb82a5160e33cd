package desktop

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"smilplay/assets"
)

const (
	entryName = "smilplay.desktop"
	entryPath = "applications/" + entryName
)

// Entry returns a freedesktop.org desktop entry that starts the program at the given path.
func Entry(program string) (string, error) {
	if !utf8.ValidString(program) || strings.ContainsFunc(program, unicode.IsControl) {
		return "", fmt.Errorf("a desktop entry cannot hold the path %q; move the program", program)
	}
	return strings.Replace(assets.DesktopFiles()[entryPath], "Exec=smilplay", "Exec="+execWord(program), 1), nil
}

// execWord quotes a path for the Exec key, but only if it must: xdg-open's own reader of entries,
// used outside the big desktops, does not know quotes.
func execWord(path string) string {
	if strings.ContainsAny(path, " \"'\\><~|&;$*?#()`") {
		// Each backslash is doubled again, since the value is unescaped before it is unquoted.
		path = `"` + strings.NewReplacer(`\`, `\\\\`, `"`, `\\"`, "`", "\\\\`", `$`, `\\$`).Replace(path) + `"`
	}
	if strings.Contains(path, "%") {
		// GLib looks for the first word before it turns %% into %.
		return "env " + strings.ReplaceAll(path, "%", "%%")
	}
	return path
}
