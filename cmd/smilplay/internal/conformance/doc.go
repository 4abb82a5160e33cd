// Package conformance runs the cases in testdata/cases against the built
// program, through its command line alone. Only its own tests use it.
//
// [Parse] reads a file of cases and [Runner.Run] runs one of them. The format
// is described in docs/testing.md. To add a directive, add a row to
// checkParsers or a branch to settings.set.
package conformance
