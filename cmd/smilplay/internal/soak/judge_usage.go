//go:build linux

package main

import "slices"

// What usage may grow by, from the first quarter of the quiet samples to the last.
const (
	// memoryGrowth, in megabytes, allows for upload buffers, shaders and threads, which stay once
	// they have been used. It is half of one decoded photograph, so a leaked photograph fails.
	memoryGrowth   = 24
	filesGrowth    = 8
	childrenGrowth = 0.9
)

// laterMemoryGrowth is the fraction by which memory may grow after the second quarter, by which
// time most of those exist.
const laterMemoryGrowth = 0.1

// judgeUsage checks that memory, files and children are flat. It compares only quiet times,
// in which the same zones play and no fault is on or being recovered from.
func judgeUsage(v *verdict, r record) {
	quiet := slices.DeleteFunc(slices.Clone(r.usage), func(u usage) bool {
		return u.at < warmUp-loopTime || slices.ContainsFunc(r.incidents, func(in incident) bool { return in.excused().contains(u.at) })
	})
	// A short run compares a whole loop at each end, since decoders come and go within one.
	n := max(len(quiet)/4, int(loopTime/usagePeriod))
	if len(quiet) < n {
		v.add(r.length, flatnessCheck, "there was too little quiet time to compare")
		return
	}
	// Memory that is kept after large photographs must not raise the first figure.
	first := slices.DeleteFunc(slices.Clone(quiet[:n]), func(u usage) bool {
		return slices.ContainsFunc(r.incidents, func(in incident) bool { return in.kind == photosKind && in.span.begin < u.at })
	})
	if len(first) == 0 {
		first = quiet[:n]
	}
	second := quiet[min(n, len(quiet)-n):][:n]
	v.first, v.second, v.last = typical(first), typical(second), typical(quiet[len(quiet)-n:])
	for _, c := range []struct {
		name                 string
		first, last, allowed float64
	}{
		{"memory (MB)", v.first.megabytes, v.last.megabytes, memoryGrowth},
		{"memory (MB) after the second quarter", v.second.megabytes, v.last.megabytes, v.second.megabytes * laterMemoryGrowth},
		{"open files", v.first.files, v.last.files, filesGrowth},
		{"child processes", v.first.children, v.last.children, childrenGrowth},
	} {
		if c.last > c.first+c.allowed {
			v.add(r.length, flatnessCheck, "%s grew from %.1f to %.1f", c.name, c.first, c.last)
		}
	}
}

// typical returns the mean of the counts, and the median of the memory, which stays high for a
// while after large photographs.
func typical(samples []usage) usage {
	var t usage
	var memory []float64
	for _, u := range samples {
		t.files += u.files
		t.children += u.children
		memory = append(memory, u.megabytes)
	}
	slices.Sort(memory)
	n := float64(len(samples))
	return usage{megabytes: memory[len(memory)/2], files: t.files / n, children: t.children / n}
}
