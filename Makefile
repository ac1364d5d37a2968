# `make` builds build/qbfc, usable in place. `make help` lists the other targets.

VERSION := $(shell sed -n 's/^.define QBFC_VERSION "\(.*\)"/\1/p' runtime/include/qbfc.h)
BUILD ?= build
CFLAGS ?= -O2 -g
RE2C ?= re2c
BISON ?= bison

WARNINGS = -Wall -Wextra -Wpedantic -Wconversion -Wshadow
RUNTIME_FLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -Iruntime/include -Iruntime
GEN_FLAGS = $(RUNTIME_FLAGS) -D_XOPEN_SOURCE=700 -Igen -I$(BUILD)/gen
RUNTIME_LIBS = -lmpfr -lgmp -lm -pthread
ifeq ($(shell uname -s),Darwin)
RUNTIME_LIBS += -liconv
DROP_UNUSED = -Wl,-dead_strip
else
OWN_COPY = -fvisibility=protected
DROP_UNUSED = -Wl,--gc-sections
endif
COMPILE = $(CC) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

.DELETE_ON_ERROR:
.SUFFIXES:
.SECONDARY:
.PHONY: all clean help demo dist-tree dist distcheck FORCE
PUBLIC_HEADERS := $(wildcard runtime/include/*.h runtime/include/qbfc/*.h)
all: $(BUILD)/qbfc $(BUILD)/libqbfc.a $(PUBLIC_HEADERS:runtime/%=$(BUILD)/%)

# ---- What a file's time cannot tell make ----

# $(call record,TEXT) is a recipe that keeps TEXT in its target, and touches that only for a change.
record = @printf '%s\n' '$(subst ','\'',$(1))' | gen/if_changed.sh $@

# Every object depends on the flags, and every library on the list of its members.
$(BUILD)/flags.txt: FORCE
	$(call record,$(CC) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(GEN_FLAGS) $(RUNTIME_CODE_FLAGS))

$(BUILD)/%.list: FORCE
	$(call record,$(MEMBERS))

# ---- Scanners and parsers ----

SCANNERS := $(wildcard gen/read/*.re runtime/tools/cli/*/*.re)
GRAMMARS := $(wildcard gen/read/*.y)
GENERATED := $(SCANNERS:%.re=$(BUILD)/%.re.c) $(GRAMMARS:%.y=$(BUILD)/%.y.c)
PARSER_HEADERS := $(GRAMMARS:%.y=$(BUILD)/%.y.h)

# A release tarball carries their output. Remove that folder before changing a scanner or grammar.
SHIPPED = gen/generated

ifneq ($(wildcard $(SHIPPED)),)
$(GENERATED) $(PARSER_HEADERS): $(BUILD)/%: $(SHIPPED)/%
	@mkdir -p $(@D)
	cp $< $@
else
$(BUILD)/%.re.c: %.re $(wildcard gen/read/*.inc)
	@mkdir -p $(@D)
	$(RE2C) -W --no-generation-date --no-version -I $(<D) -o $@ $<

$(BUILD)/%.y.c $(BUILD)/%.y.h: %.y
	@mkdir -p $(@D)
	$(BISON) -Wall --file-prefix-map=$(BUILD)/= --header=$(BUILD)/$*.y.h -o $(BUILD)/$*.y.c $<
endif

# ---- The runtime ----

LIBRARY_FOLDERS = machine fast layouts tools/captions tools/exact tools/solve tools/system
LIBRARY_SOURCES := $(sort $(shell find $(LIBRARY_FOLDERS:%=runtime/%) -name '*.c'))
CLI_SOURCES := $(sort $(wildcard runtime/tools/cli/*/*.c)) $(filter $(BUILD)/runtime/%,$(GENERATED))
RUNTIME_HEADERS := $(shell find runtime -path runtime/python -prune -o -name '*.h' -print)
objects = $(patsubst %.c,$(BUILD)/%.o,$(1:$(BUILD)/%=%))
RUNTIME_OBJECTS := $(call objects,$(LIBRARY_SOURCES) $(CLI_SOURCES))

# Position-independent, so that a machine can be a shared object without a shared runtime.
# Protected, so that such an object calls its own copy, whatever else the process has loaded. In
# sections, so that a client links only what it uses.
RUNTIME_CODE_FLAGS = -fPIC $(OWN_COPY) -ffunction-sections -fdata-sections -pthread

$(BUILD)/runtime/%.o: runtime/%.c $(BUILD)/flags.txt
	@mkdir -p $(@D)
	$(COMPILE) $(RUNTIME_FLAGS) $(RUNTIME_CODE_FLAGS)

$(BUILD)/runtime/%.o: $(BUILD)/runtime/%.c $(BUILD)/flags.txt
	$(COMPILE) $(RUNTIME_FLAGS) $(RUNTIME_CODE_FLAGS)

$(BUILD)/%.a: $(BUILD)/%.list
	@rm -f $@
	$(AR) rcs $@ $(filter %.o,$^)

$(BUILD)/libqbfc.a: $(RUNTIME_OBJECTS)
$(BUILD)/libqbfc.list: MEMBERS = $(RUNTIME_OBJECTS)

include gen/gen.mk
include $(wildcard tests/tests.mk)
# An optional part may add a deps-NAME to DEPS, with its deps-NAME_PACKAGES, and lines to HELP.
include $(wildcard runtime/tools/*/*.mk tests/*/*.mk examples/*.mk proof/*.mk)

# ---- Packages ----

BUILD_PACKAGES = gcc libc6-dev re2c bison libmpfr-dev libgmp-dev zlib1g-dev libbz2-dev liblzma-dev \
	libzstd-dev
TEST_PACKAGES = perl libcmocka-dev g++ depqbf gnuplot-nox git pkg-config jq gzip bzip2 xz-utils zstd \
	strace
# The README installs the Python package into a virtual environment.
PYTHON_PACKAGES = python3 python3-venv
CLANG_PACKAGES = clang libclang-rt-dev
# Some builds of Node bring their own npm, and conflict with Debian's.
NODE_PACKAGES = $(shell command -v npm >/dev/null || echo nodejs npm)
MPI_PACKAGES = libopenmpi-dev openmpi-bin procps

DEPS += deps deps-portable deps-mpi deps-examples deps-lint deps-fuzz deps-coverage deps-bench
deps-portable_PACKAGES = clang lld libclang-rt-dev-wasm32 wasi-libc nodejs tcc gcc-mingw-w64-x86-64-win32 \
	musl-tools
deps-mpi_PACKAGES = $(MPI_PACKAGES)
deps-examples_PACKAGES = $(EXAMPLE_PACKAGES)
deps-lint_PACKAGES = $(NODE_PACKAGES) $(CLANG_PACKAGES) clang-format clang-tidy shellcheck flake8 mypy groff-base \
	$(MPI_PACKAGES) $(EXAMPLE_PACKAGES)
deps-fuzz_PACKAGES = $(CLANG_PACKAGES)
deps-coverage_PACKAGES = gcovr
deps-bench_PACKAGES = time binutils $(EXAMPLE_PACKAGES)

# One call of apt serves all the goals that are named.
.PHONY: $(DEPS) install-packages
$(DEPS): install-packages
	@:
install-packages:
	@.ci/install-packages $(BUILD_PACKAGES) $(TEST_PACKAGES) $(PYTHON_PACKAGES) \
	    $(foreach goal,$(filter $(DEPS),$(MAKECMDGOALS)),$($(goal)_PACKAGES))

# The other goals need the packages first.
ifneq ($(filter $(DEPS),$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

# ---- For users ----

# The demo builds on all cores, and quietly unless V=1.
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
demo:
	@echo 'Building qbfc and its runtime in $(BUILD)/. That takes about a minute of processor time.'
	@$(MAKE) $(if $(V),,-s) --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS)) all
	@echo 'Compiling examples/paper.qbf into the program $(BUILD)/paper.'
	@$(BUILD)/qbfc examples/paper.qbf -o $(BUILD)/paper.c
	@$(CC) $(CPPFLAGS) $(CFLAGS) -I$(BUILD)/include $(BUILD)/paper.c $(LDFLAGS) $(BUILD)/libqbfc.a \
	    $(RUNTIME_LIBS) -o $(BUILD)/paper
	@printf '\nThe formula:\n'; grep -v '^#' examples/paper.qbf
	@printf '\nIts table H, whose last entry is the truth of the formula:\n'
	$(BUILD)/paper table
	@printf '\nA value of g:\n'
	$(BUILD)/paper g 7/64 0
	@printf '\nh(1) times 2^30, by integrating g alone. It is 1 because the formula is true:\n'
	$(BUILD)/paper solve 1 -m 30 --method gauss

include runtime/install.mk

# ---- Releases ----

RELEASE = qbfc-$(VERSION)
SOURCE_TREE = .ci .clang-format .clang-tidy CHANGELOG.md LICENSE Makefile README.md docs examples gen proof \
	runtime templates tests

# The files of the tarball, in $(BUILD)/dist. The Python package's source archive has them too.
dist-tree: $(GENERATED) $(PARSER_HEADERS)
	rm -rf $(BUILD)/dist && mkdir -p $(BUILD)/dist/$(RELEASE)/$(SHIPPED)
	tar -cf - --exclude=__pycache__ --exclude=_native $(SOURCE_TREE) | \
	    tar -xf - -C $(BUILD)/dist/$(RELEASE)
	for file in $(^:$(BUILD)/%=%); do \
	    mkdir -p $(BUILD)/dist/$(RELEASE)/$(SHIPPED)/$${file%/*} && \
	    sed '/^#line /d' $(BUILD)/$$file >$(BUILD)/dist/$(RELEASE)/$(SHIPPED)/$$file || exit; \
	done

# The same sources give the same bytes: no file keeps its own time, owner or mode.
SOURCE_DATE_EPOCH ?= $(shell git log -1 --format=%ct 2>/dev/null || echo 315532800)
dist: dist-tree
	tar -cf $(BUILD)/dist/$(RELEASE).tar --format=ustar --owner=0 --group=0 --numeric-owner \
	    --sort=name --mtime=@$(SOURCE_DATE_EPOCH) --mode=u+w,go=rX -C $(BUILD)/dist $(RELEASE)
	gzip -9n <$(BUILD)/dist/$(RELEASE).tar >$(RELEASE).tar.gz

distcheck: dist
	cp $(RELEASE).tar.gz $(BUILD)/first.tar.gz
	$(MAKE) dist
	cmp $(RELEASE).tar.gz $(BUILD)/first.tar.gz
	+tests/distcheck.sh $(RELEASE).tar.gz

clean:
	rm -rf $(BUILD)

help:
	@printf '  make %-12s %s\n' \
	    demo 'compile and run the example of the paper; V=1 shows the commands' \
	    test 'run the tests' \
	    install 'into PREFIX (/usr/local), libdir and the like, under DESTDIR; also uninstall' \
	    mpi 'the runtime for mpirun; test-mpi tests it' \
	    examples 'try the examples for other ODE solvers, and the Python and CMake packages' \
	    bench 'measure speed beside baselines' \
	    lint 'formatters, linters, and warnings as errors' \
	    sanitize 'the tests under ASan and UBSan' \
	    coverage 'the share of lines that the tests reach' \
	    fuzz 'each reader under libFuzzer, for FUZZ_SECONDS' \
	    $(HELP) \
	    dist 'the release tarball; distcheck tries it' \
	    deps 'install the packages for demo, test, install, sanitize and dist' \
	    deps-NAME 'those for portable, page, mpi, examples, bench, lint, coverage or fuzz'

-include $(shell find $(BUILD)/gen $(BUILD)/runtime $(BUILD)/tests -name '*.d' 2>/dev/null)
