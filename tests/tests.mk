# Unit tests (cmocka) and end-to-end tests (shell), all run by prove.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
TEST_FLAGS = $(GEN_FLAGS) -Itests/support -Itemplates
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c))
TESTS ?= $(UNIT_TESTS) $(wildcard tests/e2e/*.t)

$(BUILD)/tests/%.o: tests/%.c | $(PARSER_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) $(TEST_FLAGS)

$(BUILD)/libsupport.a: $(call objects,$(wildcard tests/support/*.c))

# Each exports the whole library, for the machines that it loads.
$(UNIT_TESTS): %: %.o $(call objects,$(LIBRARY_SOURCES)) $(BUILD)/libsupport.a $(BUILD)/libgen.a \
		$(BUILD)/libqbfc.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic $^ -lcmocka -ldl $(GEN_LIBS) $(RUNTIME_LIBS) -o $@

.PHONY: test
test: all $(TESTS)
	CMOCKA_MESSAGE_OUTPUT=TAP QBFC_BUILD='$(abspath $(BUILD))' \
	QBFC_TEST_CC='$(CC) $(TEST_CFLAGS)' prove --exec '' -j $(JOBS) $(PROVE_FLAGS) $(TESTS)
