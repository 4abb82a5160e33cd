// Package shmwindow shows pixels on X11 through shared memory (MIT-SHM), with no OpenGL on the way. It covers the
// program's window with a child that takes no input, so keys and clicks reach Ebitengine as before.
package shmwindow
