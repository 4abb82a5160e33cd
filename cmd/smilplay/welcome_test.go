package main

import (
	"os"

	"smilplay/assets"
)

// withWelcome calls use with the welcome presentation, unpacked in the cache folder that the test has set.
func withWelcome(use func(file string) error) error {
	cache, err := os.UserCacheDir()
	if err != nil {
		return err
	}
	file, err := assets.UnpackWelcome(cache)
	if err != nil {
		return err
	}
	return use(file)
}
