// Package css reads the CSS of web pages, SVG drawings and text/css layouts. It finds
// which declarations apply to an element, and leaves their meaning to the caller.
//
// [ParseSheet] turns a style sheet into rules, and [ParseDeclarations] reads a style
// attribute. A [Cascade] takes the rules and gives the style of each element.
// [ParseColor] reads a colour, and [Pixels] converts a length.
//
// No input is an error: what cannot be read is passed over. The functions are safe for
// concurrent use, but a Cascade is not.
package css
