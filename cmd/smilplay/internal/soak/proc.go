//go:build linux

package main

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
)

const usagePeriod = 500 * time.Millisecond

// procFile returns a file of a process in /proc. It is empty if the process has gone.
func procFile(id int, name string) string {
	content, _ := os.ReadFile(fmt.Sprintf("/proc/%d/%s", id, name))
	return string(content)
}

func procFolder(id int, name string) []os.DirEntry {
	entries, _ := os.ReadDir(fmt.Sprintf("/proc/%d/%s", id, name))
	return entries
}

// descendants returns the ids of a process's children and of theirs, zombies included.
func descendants(id int) []int {
	var ids []int
	for _, thread := range procFolder(id, "task") {
		for field := range strings.FieldsSeq(procFile(id, "task/"+thread.Name()+"/children")) {
			if child, err := strconv.Atoi(field); err == nil {
				ids = append(append(ids, child), descendants(child)...)
			}
		}
	}
	return ids
}

// megabytes returns a process's resident memory that no file backs. The share of the libraries
// is left out, since it changes with whatever else the machine runs.
func megabytes(id int) (total float64) {
	for line := range strings.Lines(procFile(id, "status")) {
		if f := strings.Fields(line); len(f) > 1 && (f[0] == "RssAnon:" || f[0] == "RssShmem:" || f[0] == "VmSwap:") {
			kilobytes, _ := strconv.ParseFloat(f[1], 64) // The kernel writes a number.
			total += kilobytes / 1024
		}
	}
	return total
}

// watchUsage samples a process and its descendants until ctx ends.
func watchUsage(ctx context.Context, c *clock, id int) []usage {
	var samples []usage
	for sleep(ctx, usagePeriod) {
		children := descendants(id)
		u := usage{at: c.now(), children: float64(len(children))}
		for _, each := range append(children, id) {
			u.megabytes += megabytes(each)
			u.files += float64(len(procFolder(each, "fd")))
		}
		samples = append(samples, u)
	}
	return samples
}
