# `make bench` runs every part; BENCH=NAME picks some, and BENCH_QUICK=1 only checks that they run.
# `make bench BENCH=largest` tries a file of the largest published size, and needs 8 GB. `corpus`
# and `minute` take five minutes each, and also run only when named.

BENCH ?= g doubles mpfr python oracle count cell shared gauss compile large

.PHONY: bench
bench: all
	+@QBFC_BUILD='$(abspath $(BUILD))' BENCH_QUICK='$(BENCH_QUICK)' tests/bench/run.sh $(BENCH)
