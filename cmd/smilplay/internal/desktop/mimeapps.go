//go:build !windows && !darwin

package desktop

// Edits to mimeapps.list, which is the user's: every line but the one for SMIL is left as it is.

import (
	"slices"
	"strings"
)

const (
	smilType      = "application/smil+xml"
	defaultsGroup = "[Default Applications]"
)

// withDefault puts the program first in the list for SMIL. The user's earlier choice stays behind
// it, and so comes back when it is taken out.
func withDefault(text string) string {
	lines := strings.Split(withoutDefault(text), "\n")
	group, line := findDefault(lines)
	ours := smilType + "=" + entryName
	switch {
	case line >= 0:
		key, list, _ := strings.Cut(lines[line], "=")
		lines[line] = key + "=" + entryName + ";" + list
	case group >= 0:
		lines = slices.Insert(lines, group+1, ours)
	case lines[len(lines)-1] == "":
		lines = slices.Insert(lines, len(lines)-1, defaultsGroup, ours)
	default:
		lines = append(lines, defaultsGroup, ours)
	}
	return strings.Join(lines, "\n")
}

// withoutDefault takes the program out of the list for SMIL, and drops what that leaves empty.
func withoutDefault(text string) string {
	lines := strings.Split(text, "\n")
	group, line := findDefault(lines)
	if line < 0 {
		return text
	}
	key, list, _ := strings.Cut(lines[line], "=")
	all := strings.Split(list, ";")
	others := slices.DeleteFunc(slices.Clone(all), func(name string) bool { return strings.TrimSpace(name) == entryName })
	switch {
	case len(others) == len(all):
		return text
	case strings.TrimSpace(strings.Join(others, "")) != "":
		lines[line] = key + "=" + strings.Join(others, ";")
	case line == group+1 && endsGroup(lines[line+1:]):
		lines = slices.Delete(lines, group, line+1)
	default:
		lines = slices.Delete(lines, line, line+1)
	}
	return strings.Join(lines, "\n")
}

func endsGroup(rest []string) bool {
	text := strings.TrimSpace(strings.Join(rest, "\n"))
	return text == "" || text[0] == '['
}

// findDefault returns the indexes of the defaults' heading and of their line for SMIL, or -1.
func findDefault(lines []string) (group, line int) {
	group = -1
	inside := false
	for i, text := range lines {
		text = strings.TrimSpace(text)
		if strings.HasPrefix(text, "[") {
			inside = text == defaultsGroup
			if inside {
				group = i
			}
		} else if key, _, ok := strings.Cut(text, "="); ok && inside && strings.TrimSpace(key) == smilType {
			return group, i
		}
	}
	return group, -1
}
