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
COMPILE = $(CC) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

.DELETE_ON_ERROR:
.SUFFIXES:
.SECONDARY:
.PHONY: all clean
all: $(BUILD)/qbfc $(BUILD)/libqbfc.a $(BUILD)/include/qbfc.h

# ---- Scanners and parsers ----

SCANNERS := $(wildcard gen/read/*.re runtime/cli/*.re)
GRAMMARS := $(wildcard gen/read/*.y)
GENERATED := $(SCANNERS:%.re=$(BUILD)/%.re.c) $(GRAMMARS:%.y=$(BUILD)/%.y.c)
PARSER_HEADERS := $(GRAMMARS:%.y=$(BUILD)/%.y.h)

$(BUILD)/%.re.c: %.re $(wildcard gen/read/*.inc)
	@mkdir -p $(@D)
	$(RE2C) -W $(GENERATOR_FLAGS) --no-generation-date --no-version -I $(<D) -o $@ $<

$(BUILD)/%.y.c $(BUILD)/%.y.h: %.y
	@mkdir -p $(@D)
	$(BISON) -Wall $(GENERATOR_FLAGS) --header=$(BUILD)/$*.y.h -o $(BUILD)/$*.y.c $<

# ---- The runtime ----

LIBRARY_SOURCES := $(sort $(wildcard $(patsubst %,runtime/%/*.c,core formula exact solve)))
CLI_SOURCES := $(sort $(wildcard runtime/cli/*.c)) $(filter $(BUILD)/runtime/%,$(GENERATED))
RUNTIME_HEADERS := $(wildcard runtime/*/*.h)
objects = $(patsubst %.c,$(BUILD)/%.o,$(1:$(BUILD)/%=%))
RUNTIME_OBJECTS := $(call objects,$(LIBRARY_SOURCES) $(CLI_SOURCES))

# Position-independent, so that a machine can be a shared object without a shared runtime.
RUNTIME_CODE_FLAGS = -fPIC -fno-semantic-interposition -pthread

$(BUILD)/runtime/%.o: runtime/%.c
	@mkdir -p $(@D)
	$(COMPILE) $(RUNTIME_FLAGS) $(RUNTIME_CODE_FLAGS)

$(BUILD)/runtime/%.o: $(BUILD)/runtime/%.c
	$(COMPILE) $(RUNTIME_FLAGS) $(RUNTIME_CODE_FLAGS)

$(BUILD)/%.a:
	@rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/libqbfc.a: $(RUNTIME_OBJECTS)

include gen/gen.mk
include tests/tests.mk
-include runtime/mpi/mpi.mk tests/fuzz/fuzz.mk tests/bench/bench.mk examples/examples.mk

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/gen $(BUILD)/runtime $(BUILD)/tests -name '*.d' 2>/dev/null)
