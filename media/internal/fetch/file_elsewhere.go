package fetch

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// findMessagePart finds the file that an MMS part with a Content-ID was unpacked to.
func findMessagePart(folder, id string) (string, error) {
	entries, _ := os.ReadDir(folder) // A folder that cannot be listed has no match.
	id = partName(id)
	local, _, _ := strings.Cut(id, "@")
	for _, matches := range []func(name string) bool{
		func(name string) bool { return name == id },
		func(name string) bool { return stem(name) == id },
		func(name string) bool { return name == local },
		func(name string) bool { return stem(name) == local },
		func(name string) bool { return name == stem(local) },
	} {
		var found []string
		for _, entry := range entries {
			name := partName(entry.Name())
			if ext := filepath.Ext(name); !entry.IsDir() && matches(name) && (name == id || ext != ".smil" && ext != ".smi") {
				found = append(found, entry.Name())
			}
		}
		if len(found) == 1 {
			return filepath.Join(folder, found[0]), nil
		}
		if len(found) > 1 {
			return "", fmt.Errorf("both %q and %q could be this part of the message", found[0], found[1])
		}
	}
	return "", missingError("no such file: no part of the message beside the document has this name")
}

// partName normalises a part's name, since unpacking tools differ in case, escapes and angle brackets.
func partName(name string) string {
	name = strings.ToLower(normalizeName(string(unescape(name))))
	return strings.TrimPrefix(strings.NewReplacer("<", "", ">", "").Replace(name), "cid:")
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

// cutWindowsPath splits a document's folder from the path of a drive or a network
// share that stands after it.
func cutWindowsPath(path string) (folder, foreign string, ok bool) {
	at := regexp.MustCompile(`[/\\]([A-Za-z]:[/\\]|\\\\)`).FindStringIndex(path)
	if at == nil {
		return "", "", false
	}
	return path[:at[0]+1], path[at[1]:], true
}

// findBesideDocument looks in folder for the longest trailing part of a path from another computer.
func findBesideDocument(folder, foreign string) (path, note string, err error) {
	const deepest = 32
	names := strings.FieldsFunc(foreign, func(r rune) bool { return r == '/' || r == '\\' })
	for i := max(len(names)-deepest, 0); i < len(names); i++ {
		if slices.Contains(names[i:], "..") {
			continue
		}
		if found, ok := findIgnoringCase(filepath.Join(folder, filepath.Join(names[i:]...))); ok {
			return found, fmt.Sprintf("found only as %q: the path is of another computer", found), nil
		}
	}
	return "", "", missingError("no such file, at this Windows path or beside the document")
}
