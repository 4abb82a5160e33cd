package assets

import _ "embed" // for the files below

//go:embed icon.svg
var iconSVG string

//go:embed packaging/smilplay.desktop
var desktopEntry string

//go:embed packaging/smilplay.xml
var mimeTypes string

// DesktopFiles returns the contents of the files that make the program known to a freedesktop.org
// desktop, by their paths below a data folder such as /usr/share.
func DesktopFiles() map[string]string {
	return map[string]string{
		"applications/smilplay.desktop":            desktopEntry,
		"mime/packages/smilplay.xml":               mimeTypes,
		"icons/hicolor/256x256/apps/smilplay.png":  string(iconPNG),
		"icons/hicolor/scalable/apps/smilplay.svg": iconSVG,
	}
}
