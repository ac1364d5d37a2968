# Unit tests (cmocka) and end-to-end tests (shell), all run by prove.

TEST_FLAGS = $(GEN_FLAGS) -Itests/support
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*.c))
TESTS ?= $(filter-out $(LEAVE_OUT:%=tests/e2e/%.t),$(wildcard tests/e2e/*.t)) $(UNIT_TESTS)

$(BUILD)/tests/%.o: tests/%.c $(BUILD)/flags.txt | $(PARSER_HEADERS) $(BUILD)/gen/packers.h
	@mkdir -p $(@D)
	$(COMPILE) $(TEST_FLAGS)

SUPPORT_OBJECTS := $(call objects,$(wildcard tests/support/*.c))
$(BUILD)/libsupport.a: $(SUPPORT_OBJECTS)
$(BUILD)/libsupport.list: MEMBERS = $(SUPPORT_OBJECTS)

# Each exports qbf_table, for a custom machine that it loads.
$(UNIT_TESTS): %: %.o $(BUILD)/libsupport.a $(BUILD)/libgen.a $(BUILD)/libqbfc.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic $^ -lcmocka -ldl $(GEN_LIBS) $(RUNTIME_LIBS) -o $@

# The tests share the machines that they compile. Those are stale once the runtime has changed.
$(BUILD)/tests/machines/made: $(BUILD)/libqbfc.a $(PUBLIC_HEADERS) $(BUILD)/flags.txt
	@rm -rf $(@D) && mkdir -p $(@D) && touch $@

.PHONY: test test-programs
test-programs: all $(TESTS) $(BUILD)/tests/machines/made
test: test-programs
	CMOCKA_MESSAGE_OUTPUT=TAP QBFC_BUILD='$(abspath $(BUILD))' \
	QBFC_TEST_CC='$(CC) $(TEST_CFLAGS)' prove --exec '' -j $(JOBS) $(PROVE_FLAGS) $(TESTS)

# For failures.t: qbfc and a machine in which the k-th allocation can be made to fail.
WRAP = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc
test-programs: $(BUILD)/tests/qbfc-failing

$(BUILD)/tests/qbfc-failing: $(BUILD)/tests/programs/failing.o $(BUILD)/gen/main.o \
		$(BUILD)/libgen.a $(BUILD)/libqbfc.a
	$(CC) $(CFLAGS) $(LDFLAGS) $(WRAP) $^ $(GEN_LIBS) $(RUNTIME_LIBS) -o $@

# For the tests of other languages.
$(BUILD)/tests/model_values $(BUILD)/tests/specimen_values: $(BUILD)/tests/%: \
		$(BUILD)/tests/programs/%.o $(BUILD)/libsupport.a $(BUILD)/libgen.a $(BUILD)/libqbfc.a \
		| $(BUILD)/tests/machines/made
	$(CC) $(CFLAGS) $(LDFLAGS) -rdynamic $^ -lcmocka -ldl $(GEN_LIBS) $(RUNTIME_LIBS) -o $@

# ---- The same tests, in builds of their own. TEST_CFLAGS reaches the generated programs. ----

SANITIZE = -DQBFC_CHECKED -fsanitize=address,undefined -fno-sanitize-recover=all
.PHONY: sanitize coverage lint

# It also checks the assertions, and holds each fast path to the plain one.
# A finding must not look like the status 1 of bad input. The tests link some hundred programs, and
# SANITIZE_LINKER=-fuse-ld=lld halves the time for that.
sanitize:
	ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1 \
	$(MAKE) BUILD=$(BUILD)/sanitize CFLAGS='-O1 -g1 $(SANITIZE)' TEST_CFLAGS='$(SANITIZE) $(SANITIZE_LINKER)' test

# Generated programs only link gcov, for the runtime's sake: many of them share a name.
coverage:
	find $(BUILD)/coverage -name '*.gcda' -delete 2>/dev/null || true
	$(MAKE) BUILD=$(BUILD)/coverage CFLAGS='-O0 -g --coverage -fprofile-update=atomic' \
	    TEST_CFLAGS='-u __gcov_init -u __gcov_merge_add -lgcov' test
	gcovr --root . --filter gen/ --filter runtime/ --exclude '.*\.(re|y|inc)$$' \
	    --gcov-ignore-parse-errors --fail-under-line 95 --print-summary \
	    $(BUILD)/coverage/gen $(BUILD)/coverage/runtime

# ---- Lint ----

LINTED := $(shell find gen proof runtime templates tests examples -path $(SHIPPED) -prune -o \
	-path tests/compat/released -prune -o -type f -print | grep -E '\.(c|h|cc|cpp|hpp|re|y|sh|t|py)$$')

TEST_HEADERS = $(patsubst %,$(BUILD)/tests/%.h,one two full small f)
$(BUILD)/tests/small.h: FORM = --portable
$(TEST_HEADERS): $(BUILD)/tests/%.h: $(BUILD)/qbfc
	@mkdir -p $(@D)
	$< examples/paper.qbf $(FORM) --prefix $(if $(filter f,$*),qbf,$*) --header $@ >/dev/null

# A file is linted again when it has changed, or a header, or the rules.
LINT_STAMPS = $(patsubst %,$(BUILD)/lint/%.ok,$(LINTED) $(GENERATED) .ci/run .ci/install-packages)
LINT_RULES = tests/lint.sh .clang-format .clang-tidy $(filter %.h tests/support/%.sh,$(LINTED))

$(LINT_STAMPS): $(BUILD)/lint/%.ok: % $(LINT_RULES) | all example-headers $(TEST_HEADERS)
	@QBFC_BUILD=$(BUILD) tests/lint.sh $<
	@mkdir -p $(@D) && touch $@

# The linters spend a quarter less time if glibc gives them huge pages.
lint: export GLIBC_TUNABLES = glibc.malloc.hugetlb=1

.PHONY: lint-design lint-standalone
lint: $(LINT_STAMPS) lint-design lint-standalone lint-python
	! groff -man -ww -z docs/qbfc.1 2>&1 | grep .

lint-design lint-standalone: all
	QBFC_BUILD=$(BUILD) tests/$@.sh
