// Package media opens content by URL and turns it into pictures and sound.
//
// A Library recognises and measures content, and gives an Object. Cues say which
// stretch of an object plays when. A Mixer turns cues into sound, and a Projector into pictures. The
// package knows nothing of SMIL documents. Start with Library.Open, then Cue.
//
// Images, plain text, WAV, MP3 and MPEG-1 are decoded here. Everything else needs
// FFmpeg, which runs as a child process.
package media
