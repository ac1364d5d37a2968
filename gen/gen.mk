# qbfc itself.

GEN_LIBS = -lz -lbz2 -llzma -lzstd
GEN_SOURCES := $(filter-out gen/main.c,$(wildcard gen/*.c gen/*/*.c))
GEN_OBJECTS := $(call objects,$(GEN_SOURCES) $(filter $(BUILD)/gen/%,$(GENERATED)))

$(BUILD)/gen/%.o: gen/%.c | $(PARSER_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) $(GEN_FLAGS)

$(BUILD)/gen/%.o: $(BUILD)/gen/%.c | $(PARSER_HEADERS)
	$(COMPILE) $(GEN_FLAGS)

$(BUILD)/libgen.a: $(GEN_OBJECTS)

$(BUILD)/qbfc: $(BUILD)/gen/main.o $(BUILD)/libgen.a $(BUILD)/libqbfc.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(GEN_LIBS) $(RUNTIME_LIBS) -o $@
