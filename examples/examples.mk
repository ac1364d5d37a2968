# The examples for outside tools. Each is linked against ./machine.so, so that it takes the machine
# of the folder that it runs in, as qbfc-ladder needs.

EXAMPLE_PACKAGES = g++ libgsl-dev libsundials-dev libboost-dev libflint-dev $(ARB_PACKAGE) \
    python3-scipy python3-mpmath python3-gmpy2 python3-venv cmake gfortran octave octave-dev \
    r-base-core r-cran-desolve
# Debian's own Python, which sees the packages above.
PYTHON ?= /usr/bin/python3
CXXFLAGS ?= -O2
EXAMPLES = $(BUILD)/examples

# Arb was a library of its own until FLINT 3.
ARB_PACKAGE = $(shell apt-cache show libflint-dev 2>/dev/null | grep -q '^Version: 2\.' && \
    echo libflint-arb-dev)
HAS_FLINT_3 = $(CC) $(CPPFLAGS) -E -include flint/arb.h -x c /dev/null >/dev/null 2>&1
gsl_LIBS = -lgsl -lgslcblas
HAS_SUNDIALS_7 = $(CC) $(CPPFLAGS) -E -include sundials/sundials_errors.h -x c /dev/null \
    $(cvode_FLAGS) >/dev/null 2>&1
# SUNDIALS 7 may have been built with MPI, whose header it then includes.
cvode_FLAGS = $(shell pkg-config --cflags mpi-c 2>/dev/null)
cvode_LIBS = -lsundials_cvode -lsundials_nvecserial -lsundials_sunnonlinsolfixedpoint \
    $(shell $(HAS_SUNDIALS_7) && echo -lsundials_core)
arb_LIBS = $(shell $(HAS_FLINT_3) || echo -lflint-arb) -lflint

EXAMPLE_FLAGS = -I. -I$(abspath $(BUILD))/include
EXAMPLE_LIBS = ./machine.so -lmpfr -lgmp -lm
EXAMPLE_NEEDS = $(EXAMPLES)/machine.so examples/common/trial.h
BUILT_EXAMPLES = $(addprefix $(EXAMPLES)/,gsl cvode arb odeint fortran machine_g.mex glue.so)
IN_EXAMPLES = cd $(EXAMPLES) &&
WITH_PACKAGE = PATH='$(abspath $(BUILD))':"$$PATH" PYTHONPATH='$(CURDIR)/runtime/python' $(PYTHON) -B

# The header is the same for every formula.
$(EXAMPLES)/machine.h: $(BUILD)/qbfc
	@mkdir -p $(@D)
	$< examples/paper.qbf --header $@ -o $(@D)/machine.c

$(EXAMPLES)/machine.so: $(EXAMPLES)/machine.h $(BUILD)/libqbfc.a | all
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -fPIC $(@D)/machine.c $$($(BUILD)/qbfc --cflags --libs) -o $@

$(addprefix $(EXAMPLES)/,gsl cvode arb): $(EXAMPLES)/%: examples/%/solve.c $(EXAMPLE_NEEDS)
	$(IN_EXAMPLES) $(CC) $(CPPFLAGS) $(CFLAGS) $(EXAMPLE_FLAGS) $($*_FLAGS) '$(abspath $<)' \
	    $(LDFLAGS) $($*_LIBS) $(EXAMPLE_LIBS) -o $*

$(EXAMPLES)/odeint: examples/odeint/solve.cpp examples/odeint/field.h $(EXAMPLE_NEEDS)
	$(IN_EXAMPLES) $(CXX) $(CPPFLAGS) $(CXXFLAGS) $(EXAMPLE_FLAGS) '$(abspath $<)' $(LDFLAGS) \
	    $(EXAMPLE_LIBS) -o $(@F)

$(EXAMPLES)/fortran: examples/fortran/solve.f90 $(EXAMPLE_NEEDS)
	$(IN_EXAMPLES) gfortran -O2 -std=f2018 -Wall -Wextra -Werror '$(abspath $<)' ./machine.so -o $(@F)

$(EXAMPLES)/machine_g.mex: examples/octave/machine_g.c $(EXAMPLE_NEEDS)
$(EXAMPLES)/glue.so: examples/r/glue.c $(EXAMPLE_NEEDS)
$(EXAMPLES)/machine_g.mex $(EXAMPLES)/glue.so:
	$(IN_EXAMPLES) $(CC) $(CFLAGS) $(EXAMPLE_FLAGS) $$(mkoctfile -p INCFLAGS) -shared -fPIC \
	    '$(abspath $(filter %.c,$^))' ./machine.so -o $(@F)

.PHONY: examples example-headers lint-python solver-table
example-headers: $(EXAMPLES)/machine.h

examples: $(BUILT_EXAMPLES)
	$(WITH_PACKAGE) examples/table.py $(EXAMPLES)
	$(WITH_PACKAGE) -m unittest discover -s tests/python
	+tests/packages.sh $(PYTHON)

solver-table: $(BUILT_EXAMPLES)
	@$(WITH_PACKAGE) examples/table.py $(EXAMPLES) docs/ladder.png

# SciPy and mpmath come without types. Some files share a name, so each is checked alone.
lint-python:
	set -e; for source in runtime/python/qbfc runtime/python/backend.py examples/*.py examples/*/*.py; do \
	    MYPYPATH=runtime/python mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy $$source; \
	done
	flake8 --max-line-length 100 runtime/python/qbfc-ladder
