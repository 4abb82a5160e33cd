// Package state decides which parts of a document apply to this system and its
// user, and keeps the data model of SMIL State.
//
// For Content Control (SMIL 3.0 chapter 6), start at [System.Accepts], which
// evaluates test attributes. For State (chapter 13), start at [Data], the data
// model, and [Context], which evaluates XPath expressions against it and makes
// edited copies of it. The functions and spellings that only signage playlists
// use are in signage.go.
package state
