GO ?= go
PREFIX ?= /usr/local
FUZZTIME ?= 2m
SEED ?= 1
SOAKTIME ?= 20m
FAULTS ?= all
VERSION := $(shell sh assets/packaging/version)
GOLANGCI_VERSION := v2.15.0
GOLANGCI := bin/tools/$(GOLANGCI_VERSION)/golangci-lint
WINRES_VERSION := v0.3.3
WINRES := bin/tools/go-winres-$(WINRES_VERSION)/go-winres

# The version comes from the script alone, since Go's own stamp fails in another user's checkout.
BUILD = $(GO) build -buildvcs=false
STAMP = -s -w -X main.stamp=$(VERSION)

# Debian's names. Oto links against ALSA; Ebitengine loads X11 and OpenGL when it starts.
BUILD_PACKAGES := gcc libc6-dev pkg-config libasound2-dev
RUN_PACKAGES := libgl1 libegl1 libgles2 libgl1-mesa-dri libglx-mesa0 libx11-6 libxcursor1 libxext6 libxi6 libxinerama1 \
	libxrandr2 libxrender1 libasound2-plugins ffmpeg fonts-dejavu-core fonts-noto-core xdg-utils
DESKTOP_PACKAGES := shared-mime-info desktop-file-utils libfile-mimeinfo-perl
DIST_PACKAGES := dpkg-dev zip
TEST_PACKAGES := xvfb x11-utils openbox xdotool pulseaudio pulseaudio-utils fonts-noto-cjk libglib2.0-bin \
	tesseract-ocr tesseract-ocr-eng tzdata $(DESKTOP_PACKAGES)
BENCH_PACKAGES := python3 mpv chromium
SOAK_PACKAGES := xvfb x11-xserver-utils pulseaudio pulseaudio-utils

INSTALL_MISSING := sh .ci/install-packages

.PHONY: run test cover bench soak fuzz build lint cross install uninstall dist clean run-packages test-packages

# Packages come before the build, and apt cannot run twice at once.
.NOTPARALLEL:

# `make run ARGS=show.smil` plays something other than the welcome presentation.
run: run-packages build
	bin/smilplay $(ARGS)

test: test-packages build
	$(GO) test -race -timeout 30m ./...
	@$(MAKE) --no-print-directory cover

# Each package of the core must cover 70% of itself with its own tests. This is a run of its own,
# since counting statements under the race detector makes the time graph's tests twelve times slower.
cover: test-packages
	sh .ci/check-coverage 70 $(GO) test -cover ./player/internal/...

# WORKS chooses among the paired runs: see `.ci/paired-runs --help`.
bench: test-packages build
	@$(INSTALL_MISSING) $(BENCH_PACKAGES)
	$(GO) test -p 1 -run '^$$' -bench . -benchmem ./player ./media ./render ./render/window
	.ci/paired-runs bin/smilplay $(WORKS)

# Plays a kiosk for SOAKTIME under faults drawn from SEED. FAULTS chooses among the kinds: see docs/testing.md.
soak: run-packages build
	@$(INSTALL_MISSING) $(SOAK_PACKAGES)
	$(BUILD) -o bin/tools/ ./cmd/smilplay/internal/soak
	bin/tools/soak -seed $(SEED) -time $(SOAKTIME) -faults $(FAULTS) bin/smilplay

# Each target runs for FUZZTIME. An input that fails is saved under its package's testdata/fuzz,
# where `make test` runs it from then on. Minimising is cut short, as it can take the whole time.
fuzz: run-packages
	@status=0; for package in $$($(GO) list ./...); do \
		targets=$$($(GO) test -list '^Fuzz' $$package) || status=1; \
		for target in $$(echo "$$targets" | grep '^Fuzz'); do \
			echo "$$package $$target"; \
			$(GO) test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 20x $$package || status=1; \
		done; \
	done; exit $$status

build:
	@$(INSTALL_MISSING) $(BUILD_PACKAGES)
	$(BUILD) -ldflags '$(STAMP)' -o bin/ ./cmd/smilplay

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

# Windows gets two programs. Explorer starts the .exe, which opens no console. A terminal prefers
# the .com, and waits for its exit status.
cross:
	CGO_ENABLED=0 GOOS=windows GOARCH=amd64 $(BUILD) -ldflags '$(STAMP) -H windowsgui' -o bin/windows-amd64/ ./cmd/smilplay
	CGO_ENABLED=0 GOOS=windows GOARCH=amd64 $(BUILD) -ldflags '$(STAMP)' -o bin/windows-amd64/smilplay.com ./cmd/smilplay
	CGO_ENABLED=0 GOOS=darwin GOARCH=arm64 $(BUILD) -ldflags '$(STAMP)' -o bin/darwin-arm64/ ./cmd/smilplay
	CGO_ENABLED=0 GOOS=darwin GOARCH=amd64 $(BUILD) -ldflags '$(STAMP)' -o bin/darwin-amd64/ ./cmd/smilplay

# Sudo's path often has no Go, and then the program that `make build` left is installed.
install: $(if $(shell command -v $(GO)),build)
	@test -x bin/smilplay || { echo "Go is not on the path. Run 'make build' first, without sudo." >&2; exit 1; }
	@test -n "$(DESTDIR)" || $(INSTALL_MISSING) $(RUN_PACKAGES) $(DESKTOP_PACKAGES) || echo "Installing without them." >&2
	tree=$$(mktemp -d bin/tree.XXXXXX) && trap 'rm -rf "$$tree"' EXIT && sh assets/packaging/stage bin/smilplay "$$tree" && \
		TREE="$$tree" DESTDIR="$(DESTDIR)" sh assets/packaging/install "$(PREFIX)"

uninstall:
	DESTDIR="$(DESTDIR)" sh assets/packaging/install --remove "$(PREFIX)"

# Without the checkout's path in them, the programs are the same wherever they are built.
dist: BUILD += -trimpath
dist: build cross $(WINRES)
	@$(INSTALL_MISSING) $(DIST_PACKAGES)
	bash assets/packaging/dist $(VERSION) $(WINRES)

$(WINRES):
	GOBIN="$(CURDIR)/$(@D)" $(GO) install github.com/tc-hib/go-winres@$(WINRES_VERSION)

clean:
	rm -rf bin dist
