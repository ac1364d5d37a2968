# qbfc itself.

GEN_LIBS = -lz -lbz2 -llzma -lzstd
GEN_SOURCES := $(filter-out gen/main.c,$(wildcard gen/*.c gen/*/*.c))
GEN_OBJECTS := $(call objects,$(GEN_SOURCES) $(filter $(BUILD)/gen/%,$(GENERATED))) \
	$(BUILD)/gen/templates.o

$(BUILD)/gen/%.o: gen/%.c | $(PARSER_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) $(GEN_FLAGS)

$(BUILD)/gen/%.o: $(BUILD)/gen/%.c | $(PARSER_HEADERS)
	$(COMPILE) $(GEN_FLAGS)

$(BUILD)/libgen.a: $(GEN_OBJECTS)

$(BUILD)/qbfc: $(BUILD)/gen/main.o $(BUILD)/libgen.a $(BUILD)/libqbfc.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(GEN_LIBS) $(RUNTIME_LIBS) -o $@

# ---- The templates and the runtime, as text inside qbfc ----

PASTE = awk -v path=runtime:runtime/include -f runtime/paste.awk
TEMPLATES := $(wildcard templates/*.[ch])
PASTED := $(TEMPLATES:templates/%=$(BUILD)/pasted/%) $(BUILD)/pasted/runtime.c

$(BUILD)/pasted/%: templates/% $(wildcard templates/parts/*) runtime/paste.awk
	@mkdir -p $(@D)
	$(PASTE) $< >$@

$(BUILD)/pasted/runtime.c: $(LIBRARY_SOURCES) $(CLI_SOURCES) $(RUNTIME_HEADERS) runtime/paste.awk
	@mkdir -p $(@D)
	@$(PASTE) -v skip=runtime/include/qbfc.h $(LIBRARY_SOURCES) \
	    '#ifndef QBFC_NO_MAIN' $(CLI_SOURCES) '#endif' >$@

$(BUILD)/gen/templates.c: $(PASTED) runtime/include/qbfc.h gen/embed.awk
	@mkdir -p $(@D)
	@set -e; exec >$@; printf '#include "write/c_templates.h"\n#include <stddef.h>\n'; \
	$(foreach file,$(PASTED),awk -v name=$(basename $(notdir $(file))) -f gen/embed.awk $(file);) \
	awk -v name=qbfc_h -f gen/embed.awk runtime/include/qbfc.h

# Where `qbfc --cflags` looks.
$(BUILD)/include/qbfc.h: runtime/include/qbfc.h
	@mkdir -p $(@D)
	cp $< $@
