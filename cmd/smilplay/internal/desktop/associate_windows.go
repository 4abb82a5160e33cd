package desktop

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sys/windows"
	"golang.org/x/sys/windows/registry"
)

const (
	classes       = `Software\Classes\`
	progID        = "smilplay.smil"
	previousValue = "smilplay.previous" // the value of .smil that holds the class it had before
)

// Associate makes program, an absolute path, the one that opens this user's .smil files, and offers
// it for .smi, which SAMI subtitles use too. It may be repeated. The notes are things that the user
// should know.
func Associate(_ context.Context, program string) (notes []string, err error) {
	defer notifyShell()
	program = windowedProgram(program)
	values := [][3]string{
		{progID, "", "SMIL presentation"},
		{progID + `\DefaultIcon`, "", program + ",0"},
		{progID + `\shell\open\command`, "", `"` + program + `" -- "%1"`},
		{`.smil\OpenWithProgids`, progID, ""},
		{`.smi\OpenWithProgids`, progID, ""},
	}
	if old := readValue(classes+".smil", ""); old != "" && old != progID {
		values = append(values, [3]string{".smil", previousValue, old})
	}
	for _, v := range append(values, [3]string{".smil", "", progID}) {
		if err := setValue(classes+v[0], v[1], v[2]); err != nil {
			return nil, err
		}
	}
	// Windows lets only the user change this one.
	chosen := readValue(`Software\Microsoft\Windows\CurrentVersion\Explorer\FileExts\.smil\UserChoice`, "ProgId")
	if chosen != "" && chosen != progID {
		notes = append(notes, "you once chose another program for .smil; to change that, right-click a file and use Open with")
	}
	return notes, nil
}

// Dissociate undoes Associate, and does nothing if there is nothing to undo.
func Dissociate(context.Context) (notes []string, err error) {
	defer notifyShell()
	if readValue(classes+".smil", "") == progID {
		if old := readValue(classes+".smil", previousValue); old != "" {
			err = setValue(classes+".smil", "", old)
		} else {
			err = deleteValue(classes+".smil", "")
		}
		if err != nil {
			return nil, err
		}
	}
	for _, v := range [][2]string{
		{`.smil\OpenWithProgids`, progID}, {".smil", previousValue}, {`.smi\OpenWithProgids`, progID}, {".smi", previousValue},
		{progID + `\shell\open\command`, ""}, {progID + `\shell\open`, ""}, {progID + `\shell`, ""},
		{progID + `\DefaultIcon`, ""}, {progID, ""},
	} {
		err = errors.Join(err, deleteValue(classes+v[0], v[1]))
	}
	return nil, err
}

// windowedProgram turns smilplay.com, which terminals run, into smilplay.exe, which has no console.
func windowedProgram(program string) string {
	exe := strings.TrimSuffix(program, filepath.Ext(program)) + ".exe"
	if _, err := os.Stat(exe); err != nil {
		return program
	}
	return exe
}

// readValue returns "" for a value that is not there.
func readValue(path, name string) string {
	key, err := registry.OpenKey(registry.CURRENT_USER, path, registry.QUERY_VALUE)
	if err != nil {
		return ""
	}
	defer key.Close()
	value, _, _ := key.GetStringValue(name)
	return value
}

func setValue(path, name, value string) error {
	key, _, err := registry.CreateKey(registry.CURRENT_USER, path, registry.SET_VALUE)
	if err != nil {
		return registryError(path, err)
	}
	defer key.Close()
	return registryError(path, key.SetStringValue(name, value))
}

// deleteValue deletes the key too, if nothing else is in it.
func deleteValue(path, name string) error {
	key, err := registry.OpenKey(registry.CURRENT_USER, path, registry.QUERY_VALUE|registry.SET_VALUE)
	if errors.Is(err, registry.ErrNotExist) {
		return nil
	} else if err != nil {
		return registryError(path, err)
	}
	defer key.Close()
	if err := key.DeleteValue(name); err != nil && !errors.Is(err, registry.ErrNotExist) {
		return registryError(path, err)
	}
	info, err := key.Stat()
	if err == nil && info.SubKeyCount == 0 && info.ValueCount == 0 {
		err = registry.DeleteKey(registry.CURRENT_USER, path)
	}
	return registryError(path, err)
}

func registryError(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf(`HKEY_CURRENT_USER\%s: %w`, path, err)
}

func notifyShell() {
	const associationsChanged, flush = 0x08000000, 0x1000
	if notify := windows.NewLazySystemDLL("shell32.dll").NewProc("SHChangeNotify"); notify.Find() == nil {
		_, _, _ = notify.Call(associationsChanged, flush, 0, 0) // It returns nothing.
	}
}
