package app

import (
	"cmp"
	"strings"

	"smilplay/player"
	"smilplay/render/window"
)

// Facts implements window.App.
func (a *App) Facts() []window.Fact {
	if !a.playing() {
		return nil
	}
	return factsOf(a.Descriptions(), a.Player.Status().Address)
}

// factsOf lists the document's facts and its address, then those of its elements.
func factsOf(descriptions []player.Description, address string) []window.Fact {
	var ofDocument, ofElements []window.Fact
	for _, d := range descriptions {
		for _, fact := range []window.Fact{
			{Label: "Title", Value: d.Title}, {Label: "Author", Value: d.Author},
			{Label: "Copyright", Value: d.Copyright}, {Label: "Abstract", Value: d.Abstract},
			{Label: "Alt text", Value: d.Alt}, {Label: "Long description", Value: d.Longdesc},
		} {
			fact.Value = strings.Join(strings.Fields(fact.Value), " ")
			switch {
			case fact.Value == "":
			case d.Element == "":
				ofDocument = append(ofDocument, fact)
			default:
				fact.Label += " (" + d.Element + ")"
				ofElements = append(ofElements, fact)
			}
		}
	}
	if strings.Contains(address, "://") {
		address = cmp.Or(locate(address).key, "unknown")
	}
	return append(append(ofDocument, window.Fact{Label: "Address", Value: address}), ofElements...)
}
