# qbfc itself.

GEN_LIBS = $$(sed -n 's|^.define HAVE_.* 1 /. \(.*\) ./$$|\1|p' $(BUILD)/gen/packers.h)
GEN_SOURCES := $(filter-out gen/main.c,$(wildcard gen/*.c gen/*/*.c))
GEN_OBJECTS := $(call objects,$(GEN_SOURCES) $(filter $(BUILD)/gen/%,$(GENERATED))) \
	$(BUILD)/gen/templates.o

$(BUILD)/gen/%.o: gen/%.c $(BUILD)/flags.txt | $(PARSER_HEADERS) $(BUILD)/gen/packers.h
	@mkdir -p $(@D)
	$(COMPILE) $(GEN_FLAGS)

$(BUILD)/gen/%.o: $(BUILD)/gen/%.c $(BUILD)/flags.txt | $(PARSER_HEADERS)
	$(COMPILE) $(GEN_FLAGS)

# Each compression library is optional, as header:library:macro. They are looked for on every run,
# since `make deps` may have just installed one. GEN_LIBS reads the flags from the comments.
ALL_PACKERS = zlib.h:z:ZLIB bzlib.h:bz2:BZLIB lzma.h:lzma:LZMA zstd.h:zstd:ZSTD
PACKERS ?= z bz2 lzma zstd

$(BUILD)/gen/packers.h: FORCE
	@for packer in $(ALL_PACKERS); do \
	    set -- $$(echo $$packer | tr : ' '); found=0; \
	    case ' $(PACKERS) ' in *" $$2 "*) \
	        $(CC) $(CPPFLAGS) $(CFLAGS) -E -include $$1 -x c /dev/null >/dev/null 2>&1 && found=1;; \
	    esac; \
	    echo "#define HAVE_$$3 $$found /* -l$$2 */"; \
	done | gen/if_changed.sh $@

$(BUILD)/gen/load/decoder.o: $(BUILD)/gen/packers.h

$(BUILD)/libgen.a: $(GEN_OBJECTS)
$(BUILD)/libgen.list: MEMBERS = $(GEN_OBJECTS)

$(BUILD)/qbfc: $(BUILD)/gen/main.o $(BUILD)/libgen.a $(BUILD)/libqbfc.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(GEN_LIBS) $(RUNTIME_LIBS) -o $@

# ---- The templates and the runtime, as text inside qbfc ----

PASTE = awk -v path=runtime:runtime/include -f runtime/paste.awk
TEMPLATES := $(sort $(shell find templates -name '*.in' -o -name '*.html' -o -name '*.css' -o -name '*.js'))
PASTED := $(addprefix $(BUILD)/pasted/,qbfc.h generated.h export.h runtime.c)
NOTHING :=
colons = $(subst $(NOTHING) ,:,$(1))

# What -DQBFC_PLAIN and -DQBFC_NO_MAIN leave out of a --standalone file comes last.
PLAIN_SOURCES = $(filter runtime/machine/% runtime/layouts/%,$(LIBRARY_SOURCES))
$(BUILD)/pasted/runtime.c: $(LIBRARY_SOURCES) $(CLI_SOURCES) $(RUNTIME_HEADERS) runtime/paste.awk \
		$(BUILD)/libqbfc.list
	@mkdir -p $(@D)
	@$(PASTE) -v skip=$(call colons,$(PUBLIC_HEADERS)) $(PLAIN_SOURCES) \
	    '#ifndef QBFC_PLAIN' $(filter-out $(PLAIN_SOURCES),$(LIBRARY_SOURCES)) \
	    '#ifndef QBFC_NO_MAIN' $(CLI_SOURCES) '#endif' '#endif' >$@

$(BUILD)/pasted/qbfc.h: HEADER = runtime/include/qbfc.h
$(BUILD)/pasted/generated.h: HEADER = runtime/include/qbfc/generated.h
$(BUILD)/pasted/export.h: HEADER = -v skip=runtime/include/qbfc/generated.h:runtime/include/qbfc.h runtime/include/qbfc/export.h
$(filter %.h,$(PASTED)): $(PUBLIC_HEADERS) runtime/paste.awk
	@mkdir -p $(@D)
	$(PASTE) $(HEADER) >$@

$(BUILD)/templates.list: MEMBERS = $(TEMPLATES)
$(BUILD)/gen/templates.c: $(TEMPLATES) $(BUILD)/templates.list $(PASTED) gen/embed.awk
	@mkdir -p $(@D)
	@{ echo '#include "write/write.h"' && awk -f gen/embed.awk $(TEMPLATES) $(PASTED); } >$@

# Where `qbfc --cflags` looks.
$(BUILD)/include/%.h: runtime/include/%.h
	@mkdir -p $(@D)
	cp $< $@
