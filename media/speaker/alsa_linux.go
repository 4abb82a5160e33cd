package speaker

/*
#cgo pkg-config: alsa
#cgo LDFLAGS: -ldl
#include <alsa/asoundlib.h>
#include <dlfcn.h>

static void ignore_alsa(const char *file, int line, const char *function, int err, const char *format, ...) {}
static void ignore_jack(const char *message) {}

static void silence(void) {
	snd_lib_error_set_handler(ignore_alsa);
	// With no default device Oto tries every other, and JACK's has its own log.
	void *jack = dlopen("libjack.so.0", RTLD_LAZY);
	void (*set)(void (*)(const char *)) = jack ? dlsym(jack, "jack_set_error_function") : NULL;
	if (set) {
		set(ignore_jack);
	}
}
*/
import "C"

// silenceDriver keeps ALSA from writing to standard error. What matters comes
// back as an error.
func silenceDriver() { C.silence() }

// forgetConfiguration makes ALSA read its configuration again, which can depend on the cards
// and the sound server that are there.
func forgetConfiguration() { C.snd_config_update_free_global() }
