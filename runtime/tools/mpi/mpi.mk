# The optional MPI build: the whole runtime, with runtime/tools/mpi/ in place of search/alone.c.

MPICC ?= mpicc
MPI_OBJECTS := $(call objects,$(wildcard runtime/tools/mpi/*.c))

$(MPI_OBJECTS): $(BUILD)/%.o: %.c $(BUILD)/flags.txt
	@mkdir -p $(@D)
	$(MPICC) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(RUNTIME_FLAGS) $(RUNTIME_CODE_FLAGS) \
	    -MMD -MP -c $< -o $@

MPI_MEMBERS = $(filter-out %/search/alone.o,$(RUNTIME_OBJECTS)) $(MPI_OBJECTS)
$(BUILD)/libqbfc-mpi.a: $(MPI_MEMBERS)
$(BUILD)/libqbfc-mpi.list: MEMBERS = $(MPI_MEMBERS)

$(BUILD)/tests/mpi/share: %: %.o $(BUILD)/libsupport.a $(BUILD)/libqbfc-mpi.a
	$(MPICC) $(CFLAGS) $(LDFLAGS) $^ -lcmocka $(RUNTIME_LIBS) -o $@

.PHONY: mpi test-mpi
mpi: all $(BUILD)/libqbfc-mpi.a

test-mpi: mpi $(BUILD)/tests/mpi/share $(BUILD)/tests/machines/made
	QBFC_BUILD='$(abspath $(BUILD))' QBFC_TEST_CC='$(MPICC) $(TEST_CFLAGS)' \
	prove --exec '' $(PROVE_FLAGS) $(wildcard tests/mpi/*.t)
