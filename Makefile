GO ?= go
GOLANGCI_VERSION := v2.15.0
GOLANGCI := bin/tools/$(GOLANGCI_VERSION)/golangci-lint

# Debian's names. Oto links against ALSA; Ebitengine loads X11 and OpenGL when it starts.
BUILD_PACKAGES := gcc libc6-dev pkg-config libasound2-dev
RUN_PACKAGES := libgl1 libgl1-mesa-dri libglx-mesa0 libx11-6 libxcursor1 libxext6 libxi6 libxinerama1 \
	libxrandr2 libxrender1 libasound2-plugins ffmpeg fonts-dejavu-core fonts-noto-core xdg-utils
TEST_PACKAGES := xvfb openbox xdotool pulseaudio pulseaudio-utils fonts-noto-cjk

INSTALL_MISSING := sh .ci/install-packages

.PHONY: run test build lint cross clean run-packages test-packages

# Packages come before the build, and apt cannot run twice at once.
.NOTPARALLEL:

# `make run ARGS=show.smil` plays something other than the welcome presentation.
run: run-packages build
	bin/smilplay $(ARGS)

test: test-packages build
	$(GO) test -race ./...

build:
	@$(INSTALL_MISSING) $(BUILD_PACKAGES)
	$(GO) build -o bin/ ./cmd/smilplay

run-packages:
	@$(INSTALL_MISSING) $(BUILD_PACKAGES) $(RUN_PACKAGES)

test-packages:
	@$(INSTALL_MISSING) $(BUILD_PACKAGES) $(RUN_PACKAGES) $(TEST_PACKAGES)

lint: $(GOLANGCI)
	@$(INSTALL_MISSING) $(BUILD_PACKAGES)
	$(GO) vet ./...
	@unformatted=$$("$$($(GO) env GOROOT)/bin/gofmt" -l .) && test -z "$$unformatted" || \
		{ echo "gofmt would change: $$unformatted" >&2; exit 1; }
	$(GOLANGCI) run --allow-parallel-runners ./...

$(GOLANGCI):
	GOBIN="$(CURDIR)/$(@D)" $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

cross:
	CGO_ENABLED=0 GOOS=windows GOARCH=amd64 $(GO) build -o bin/windows-amd64/ ./cmd/smilplay
	CGO_ENABLED=0 GOOS=darwin GOARCH=arm64 $(GO) build -o bin/darwin-arm64/ ./cmd/smilplay
	CGO_ENABLED=0 GOOS=darwin GOARCH=amd64 $(GO) build -o bin/darwin-amd64/ ./cmd/smilplay

clean:
	rm -rf bin
