# `make fuzz` runs each reader, and `score`, under libFuzzer, ASan and UBSan; `make fuzz-qcir` runs one. What they
# learn, and any input that fails, stays in $(FUZZ_BUILD).

FUZZ_SECONDS ?= 600
FUZZ_CC ?= clang
FUZZ_BUILD = $(BUILD)/fuzz
FUZZ_FORMATS = qdimacs qcir infix limboole tm
FUZZ_TARGETS = $(FUZZ_FORMATS) score
FUZZ_CFLAGS = -O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all
# An archive may ask for a window of 4 GiB, and may unpack to 1 GiB before it is refused.
FUZZ_FLAGS = -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=120 -malloc_limit_mb=5000 \
	-rss_limit_mb=5000 -dict=tests/fuzz/words.dict -verbosity=0 -print_final_stats=1

.PHONY: fuzz fuzz-build $(FUZZ_TARGETS:%=fuzz-%)
fuzz: $(FUZZ_TARGETS:%=fuzz-%)

fuzz-build:
	$(MAKE) BUILD=$(FUZZ_BUILD) CC=$(FUZZ_CC) CFLAGS='$(FUZZ_CFLAGS)' \
		$(FUZZ_TARGETS:%=$(FUZZ_BUILD)/fuzzer-%)

FUZZ_SEEDS = tests/inputs tests/readers
fuzz-score: FUZZ_SEEDS = -close_fd_mask=3 tests/fuzz/points

$(FUZZ_TARGETS:%=fuzz-%): fuzz-%: fuzz-build
	@mkdir -p $(FUZZ_BUILD)/learned/$*
	$(FUZZ_BUILD)/fuzzer-$* $(FUZZ_FLAGS) -artifact_prefix=$(FUZZ_BUILD)/$*- \
		$(FUZZ_BUILD)/learned/$* $(FUZZ_SEEDS)

$(FUZZ_FORMATS:%=$(BUILD)/fuzzer-%): $(BUILD)/fuzzer-%: tests/fuzz/reader.c \
		$(call objects,tests/support/texts.c tests/support/strict.c tests/support/random.c) \
		$(BUILD)/libgen.a $(BUILD)/libqbfc.a
	$(CC) $(WARNINGS) $(TEST_FLAGS) $(CFLAGS) -fsanitize=fuzzer -DFUZZ_FORMAT='"$*"' $(LDFLAGS) $^ \
		$(GEN_LIBS) $(RUNTIME_LIBS) -o $@

$(BUILD)/fuzzer-score: tests/fuzz/score.c $(BUILD)/tests/f.h all
	$(BUILD)/qbfc examples/paper.qbf -o $(BUILD)/tests/f.c
	$(CC) $(WARNINGS) $(TEST_FLAGS) -I$(BUILD)/tests $(CFLAGS) -fsanitize=fuzzer -DQBFC_NO_MAIN \
		$(LDFLAGS) $< $(BUILD)/tests/f.c $(BUILD)/libqbfc.a $(RUNTIME_LIBS) -o $@
