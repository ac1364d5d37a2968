# qbfc itself.

GEN_LIBS = $$(cat $(BUILD)/gen/packers.libs)
GEN_SOURCES := $(filter-out gen/main.c,$(wildcard gen/*.c gen/*/*.c))
GEN_OBJECTS := $(call objects,$(GEN_SOURCES) $(filter $(BUILD)/gen/%,$(GENERATED))) \
	$(BUILD)/gen/templates.o

$(BUILD)/gen/%.o: gen/%.c | $(PARSER_HEADERS) $(BUILD)/gen/packers.h
	@mkdir -p $(@D)
	$(COMPILE) $(GEN_FLAGS)

$(BUILD)/gen/%.o: $(BUILD)/gen/%.c | $(PARSER_HEADERS)
	$(COMPILE) $(GEN_FLAGS)

# Each compression library is optional, as header:library:macro. They are looked for on every run,
# since `make deps` may have just installed one.
ALL_PACKERS = zlib.h:z:ZLIB bzlib.h:bz2:BZLIB lzma.h:lzma:LZMA zstd.h:zstd:ZSTD
PACKERS ?= z bz2 lzma zstd

$(BUILD)/gen/packers.h: FORCE
	@mkdir -p $(@D)
	@libs=; for packer in $(ALL_PACKERS); do \
	    set -- $$(echo $$packer | tr : ' '); found=0; \
	    case ' $(PACKERS) ' in *" $$2 "*) \
	        $(CC) $(CPPFLAGS) $(CFLAGS) -E -include $$1 -x c /dev/null >/dev/null 2>&1 && found=1;; \
	    esac; \
	    [ $$found = 0 ] || libs="$$libs -l$$2"; echo "#define HAVE_$$3 $$found"; \
	done >$@.$$$$; echo $$libs >$(@D)/packers.libs; \
	if cmp -s $@.$$$$ $@; then rm $@.$$$$; else mv $@.$$$$ $@; fi

$(BUILD)/gen/load/decoder.o: $(BUILD)/gen/packers.h

$(BUILD)/libgen.a: $(GEN_OBJECTS)

$(BUILD)/qbfc: $(BUILD)/gen/main.o $(BUILD)/libgen.a $(BUILD)/libqbfc.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(GEN_LIBS) $(RUNTIME_LIBS) -o $@

# ---- The templates and the runtime, as text inside qbfc ----

PASTE = awk -v path=runtime:runtime/include -f runtime/paste.awk
TEMPLATES := $(wildcard templates/*.[ch])
PASTED := $(TEMPLATES:templates/%=$(BUILD)/pasted/%) \
	$(addprefix $(BUILD)/pasted/,runtime.c qbfc_h.c program_h.c page.html)
NOTHING :=
colons = $(subst $(NOTHING) ,:,$(1))

$(BUILD)/pasted/%: templates/% $(wildcard templates/parts/*) runtime/paste.awk
	@mkdir -p $(@D)
	$(PASTE) $< >$@

$(BUILD)/pasted/page.html: $(wildcard templates/page/*)
	@mkdir -p $(@D)
	awk '$$1 != "@include" { print; next } { while ((getline line <("templates/page/" $$2)) > 0) print line }' \
	    templates/page/page.html >$@

$(BUILD)/pasted/runtime.c: $(LIBRARY_SOURCES) $(CLI_SOURCES) $(RUNTIME_HEADERS) runtime/paste.awk
	@mkdir -p $(@D)
	@$(PASTE) -v skip=$(call colons,$(PUBLIC_HEADERS)) $(LIBRARY_SOURCES) \
	    '#ifndef QBFC_NO_MAIN' $(CLI_SOURCES) '#endif' >$@

$(BUILD)/pasted/qbfc_h.c: HEADER = qbfc.h
$(BUILD)/pasted/program_h.c: HEADER = qbfc/program.h
$(BUILD)/pasted/qbfc_h.c $(BUILD)/pasted/program_h.c: $(PUBLIC_HEADERS) runtime/paste.awk
	@mkdir -p $(@D)
	$(PASTE) runtime/include/$(HEADER) >$@

$(BUILD)/gen/templates.c: $(PASTED) gen/embed.awk
	@mkdir -p $(@D)
	@set -e; exec >$@; printf '#include "write/write.h"\n#include <stddef.h>\n'; \
	$(foreach file,$(PASTED),awk -v name=$(basename $(notdir $(file))) -f gen/embed.awk $(file);)

# Where `qbfc --cflags` looks.
$(BUILD)/include/%.h: runtime/include/%.h
	@mkdir -p $(@D)
	cp $< $@
