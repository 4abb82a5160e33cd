package mp4

// Audio is AAC-LC in mono or stereo.
type Audio struct{ Rate, Channels int }

// readAudio reads an mp4a sample entry (ISO/IEC 14496-14 §5.6).
func readAudio(entry box) (*Audio, bool) {
	const (
		streamTag, decoderTag, specificTag = 3, 4, 5
		mpeg4Audio, lowComplexity          = 0x40, 2
		optionalFields                     = 0xe0
	)
	descriptors := entry.from(28).child("esds")
	if version := entry.uint32(8) >> 16; version == 1 { // QuickTime's
		descriptors = entry.from(44).child("wave", "esds")
	}
	stream := descriptor(descriptors.from(4), streamTag)
	decoder := descriptor(stream.from(3), decoderTag)
	config := descriptor(decoder.from(13), specificTag)
	if len(config) < 2 || stream[2]&optionalFields != 0 || decoder[0] != mpeg4Audio {
		return nil, false
	}
	// ISO/IEC 14496-3 §1.6.2.1. At lower rates, the stream itself may turn out to be HE-AAC at twice the rate.
	rates := []int{96000, 88200, 64000, 48000, 44100, 32000}
	r := bitReader{data: config}
	kind, rate, channels := r.bits(5), r.bits(4), r.bits(4)
	if kind != lowComplexity || rate >= len(rates) || channels < 1 || channels > 2 {
		return nil, false
	}
	r.bits(3)
	const extension, bandReplication = 0x2b7, 5
	replicates := r.bits(11) == extension && r.bits(5) == bandReplication && r.flag()
	return &Audio{rates[rate], channels}, !replicates
}

// descriptor returns the content of the descriptor that b starts with, if that has the tag (ISO/IEC 14496-1 §8.3.3).
func descriptor(b box, tag byte) box {
	length := 0
	for i := 1; i < min(len(b), 5) && b[0] == tag; i++ {
		length = length<<7 | int(b[i]&0x7f)
		if b[i] < 0x80 {
			return b[i+1 : min(i+1+length, len(b))]
		}
	}
	return nil
}
