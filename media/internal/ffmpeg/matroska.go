package ffmpeg

import (
	"encoding/binary"
	"math"
	"slices"
	"time"

	"smilplay/media/internal/track"
)

// An encoder is fed Matroska (RFC 9559), so that one pipe carries both pictures
// and sound, and a picture that stays is sent and converted only once.
const (
	idEBML, idDocType             = 0x1A45DFA3, 0x4282
	idSegment, idInfo, idTimeUnit = 0x18538067, 0x1549A966, 0x2AD7B1
	idTracks, idTrack, idNumber   = 0x1654AE6B, 0xAE, 0xD7
	idType, idCodec, idFrameTime  = 0x83, 0x86, 0x23E383
	idVideo, idWidth, idHeight    = 0xE0, 0xB0, 0xBA
	idPixelFormat                 = 0x2EB524
	idAudio, idRate, idChannels   = 0xE1, 0xB5, 0x9F
	idBitDepth                    = 0x6264
	idCluster, idTime, idBlock    = 0x1F43B675, 0xE7, 0xA3

	unknownSize = 1<<56 - 1

	// The tracks' numbers are also the codes of their types.
	videoTrack, audioTrack = 1, 2
)

// appendTag appends an element's ID and its size, which always takes eight bytes.
func appendTag(b []byte, id uint32, size uint64) []byte {
	for shift := 24; shift >= 0; shift -= 8 {
		if id>>shift != 0 {
			b = append(b, byte(id>>shift))
		}
	}
	return binary.BigEndian.AppendUint64(b, 1<<56|size)
}

func element(id uint32, parts ...[]byte) []byte {
	body := slices.Concat(parts...)
	return append(appendTag(nil, id, uint64(len(body))), body...)
}

func numberElement(id uint32, n uint64) []byte {
	return element(id, binary.BigEndian.AppendUint64(nil, n))
}

// matroskaHeader starts a stream of RGBA pictures for a GIF, and else of Y'CbCr ones with float stereo.
func matroskaHeader(m Movie) []byte {
	size, fps, pixels, sound := m.Size, m.FPS, "I420", true
	if m.Format == GIF {
		pixels, sound = "RGBA", false
	}
	tracks := element(idTrack, numberElement(idNumber, videoTrack), numberElement(idType, videoTrack),
		element(idCodec, []byte("V_UNCOMPRESSED")), numberElement(idFrameTime, uint64(float64(time.Second)/fps)),
		element(idVideo, numberElement(idWidth, uint64(size.X)), numberElement(idHeight, uint64(size.Y)),
			element(idPixelFormat, []byte(pixels))))
	if sound {
		tracks = append(tracks, element(idTrack, numberElement(idNumber, audioTrack), numberElement(idType, audioTrack),
			element(idCodec, []byte("A_PCM/FLOAT/IEEE")),
			element(idAudio, numberElement(idRate, math.Float64bits(track.Rate)), numberElement(idChannels, 2),
				numberElement(idBitDepth, 32)))...)
	}
	return slices.Concat(element(idEBML, element(idDocType, []byte("matroska"))), appendTag(nil, idSegment, unknownSize),
		element(idInfo, numberElement(idTimeUnit, uint64(time.Microsecond))), element(idTracks, tracks))
}

// appendBlockHeader starts a cluster of one block, whose size bytes must follow.
func appendBlockHeader(b []byte, trackNumber byte, seconds float64, size int) []byte {
	const keyFrame = 0x80
	head := numberElement(idTime, uint64(math.Round(seconds*1e6)))
	head = append(appendTag(head, idBlock, uint64(4+size)), 0x80|trackNumber, 0, 0, keyFrame)
	return append(appendTag(b, idCluster, uint64(len(head)+size)), head...)
}
