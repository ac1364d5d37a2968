# The examples for outside tools. Each is linked against ./machine.so, so that it takes the machine
# of the folder that it runs in, as qbfc-ladder needs.

EXAMPLE_PACKAGES = g++ clang libgsl-dev libsundials-dev libboost-dev libflint-dev $(ARB_PACKAGE) \
    python3-scipy python3-mpmath python3-gmpy2 flake8 cmake gfortran octave \
    r-base-core r-cran-desolve python3-sympy ocaml-nox ocaml-findlib libcreal-ocaml-dev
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
BUILT_EXAMPLES = $(addprefix $(EXAMPLES)/,gsl cvode arb odeint fortran glue.so by_gsl by_odeint \
    creal)
IN_EXAMPLES = cd $(EXAMPLES) &&
WITH_PACKAGE = PATH='$(abspath $(BUILD))':"$$PATH" \
    PYTHONPATH='$(CURDIR)/runtime/python:$(CURDIR)/tests/python'

# The header is the same for every formula.
$(EXAMPLES)/machine.h: $(BUILD)/qbfc
	@mkdir -p $(@D)
	$< examples/paper.qbf --header $@ -o $(@D)/machine.c

$(EXAMPLES)/machine.so: $(EXAMPLES)/machine.h $(BUILD)/libqbfc.a | all
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -fPIC $(@D)/machine.c $$($(BUILD)/qbfc --cflags --libs) -o $@

$(addprefix $(EXAMPLES)/,gsl cvode arb): $(EXAMPLES)/%: examples/%/solve.c $(EXAMPLE_NEEDS)
	$(IN_EXAMPLES) $(CC) $(CPPFLAGS) $(CFLAGS) $(EXAMPLE_FLAGS) $($*_FLAGS) '$(abspath $<)' \
	    $(LDFLAGS) $($*_LIBS) $(EXAMPLE_LIBS) -o $*

$(EXAMPLES)/problem.hpp: $(BUILD)/qbfc
	@mkdir -p $(@D)
	$< examples/paper.qbf --emit c++ -o $@

$(EXAMPLES)/odeint: examples/odeint/solve.cpp $(EXAMPLES)/problem.hpp
	$(CXX) -std=c++17 $(CPPFLAGS) $(CXXFLAGS) -I$(@D) $< $(LDFLAGS) -o $@

# The sweep's examples are linked against ./portable.so in the same way.
SWEEP_PROBLEM = runtime/python/qbfc/analytic
$(EXAMPLES)/portable.h: $(SWEEP_PROBLEM)/portable.h
	@mkdir -p $(@D)
	cp $< $@

$(EXAMPLES)/portable.so: $(SWEEP_PROBLEM)/portable.c $(EXAMPLES)/portable.h
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -fPIC $< -lm -o $@

$(EXAMPLES)/by_gsl: examples/sweep/by_gsl.c $(EXAMPLES)/portable.so
	$(IN_EXAMPLES) $(CC) $(CPPFLAGS) $(CFLAGS) -I. '$(abspath $<)' $(LDFLAGS) $(gsl_LIBS) \
	    ./portable.so -lm -o $(@F)

$(EXAMPLES)/by_odeint: examples/sweep/by_odeint.cpp $(EXAMPLES)/portable.so
	$(IN_EXAMPLES) $(CXX) $(CPPFLAGS) $(CXXFLAGS) -I. '$(abspath $<)' $(LDFLAGS) ./portable.so -o $(@F)

$(EXAMPLES)/fortran: examples/fortran/solve.f90 $(EXAMPLE_NEEDS)
	$(IN_EXAMPLES) gfortran -O2 -std=f2018 -Wall -Wextra -Werror '$(abspath $<)' ./machine.so -o $(@F)

# ocamlopt leaves its objects beside the source, so it gets a copy.
$(EXAMPLES)/creal: examples/creal/decide.ml
	@mkdir -p $(@D) && cp $< $(@D)
	$(IN_EXAMPLES) ocamlfind ocamlopt -w +a-58-70 -warn-error +a -package creal,unix,str -linkpkg \
	    $(<F) -o $(@F)

$(EXAMPLES)/glue.so: examples/r/glue.c $(EXAMPLE_NEEDS)
	$(IN_EXAMPLES) $(CC) $(CFLAGS) $(EXAMPLE_FLAGS) -shared -fPIC '$(abspath $<)' ./machine.so -o $(@F)

.PHONY: examples example-headers lint-python test-python test-packages solver-table sweep-table figures
example-headers: $(addprefix $(EXAMPLES)/,machine.h problem.hpp portable.h)

HELP += test-python 'the Python package, and g in Python, C++ and Octave; it needs deps-examples'
test-python: all $(BUILD)/tests/model_values $(BUILD)/tests/specimen_values
	$(WITH_PACKAGE) $(PYTHON) -B -m unittest discover -s tests/python

test-packages: all
	+tests/packages.sh $(PYTHON)

examples: test-packages $(BUILT_EXAMPLES) test-python
	$(WITH_PACKAGE) $(PYTHON) -B examples/table.py $(EXAMPLES)
	$(WITH_PACKAGE) $(PYTHON) -B examples/sweep/table.py $(EXAMPLES)
	$(CC) $(CFLAGS) $(EXAMPLES)/machine.c $$($(BUILD)/qbfc --cflags --libs) -o $(EXAMPLES)/judge
	$(EXAMPLES)/odeint | $(EXAMPLES)/judge score >/dev/null
	test "$$($(EXAMPLES)/creal $(EXAMPLES)/judge)" = true
	echo 'exists x. forall y z. x ^ y | z' | $(BUILD)/qbfc -o $(EXAMPLES)/false.c
	$(CC) $(EXAMPLES)/false.c $$($(BUILD)/qbfc --cflags --libs) -o $(EXAMPLES)/false
	test "$$($(EXAMPLES)/creal $(EXAMPLES)/false)" = false

solver-table: $(BUILT_EXAMPLES)
	@$(WITH_PACKAGE) $(PYTHON) -B examples/table.py $(EXAMPLES) docs/ladder.png

sweep-table: $(BUILT_EXAMPLES)
	@$(WITH_PACKAGE) $(PYTHON) -B examples/sweep/table.py $(EXAMPLES) docs/sweep.png

figures: all
	@$(WITH_PACKAGE) examples/figures/ramps.sh docs/ramps.png
	@$(WITH_PACKAGE) examples/figures/gap.sh docs/gap.png
	@$(WITH_PACKAGE) $(PYTHON) -B examples/figures/cost.py docs/cost.png

# SciPy and mpmath come without types. Some files share a name, so each is checked alone.
lint-python:
	set -e; for source in runtime/python/qbfc runtime/python/backend.py examples/*.py examples/*/*.py \
	    proof/Tie/ask.py; do \
	    MYPYPATH=runtime/python mypy --strict --ignore-missing-imports --cache-dir $(BUILD)/mypy $$source; \
	done
	flake8 --max-line-length 100 runtime/python/qbfc-ladder

# ---- Tools that Debian lacks. They come from conda-forge, by micromamba, into CONDA_HOME. ----

CONDA_HOME ?= $(BUILD)/conda
julia_PACKAGES = julia
# The diffrax that conda-forge has needs a JAX of its own time.
jax_PACKAGES = python=3.11 jax=0.4.31 'jaxlib=0.4.31=cpu*' diffrax=0.5.1 equinox=0.11.10 casadi \
    python-flint mpmath array-api-strict
CLIMBS = -B -m qbfc.ladder --expect deep=1 --
HELP += test-julia 'g in Julia; it needs deps-julia and deps-examples'
HELP += test-jax 'g in JAX, CasADi and the array API, and python-flint; it needs deps-jax'

# An environment is made anew when its list of packages has changed.
$(CONDA_HOME)/%/packages.txt: FORCE
	@command -v micromamba >/dev/null || { echo 'This needs micromamba, from conda-forge.' >&2; exit 1; }
	@echo $($*_PACKAGES) | cmp -s - $@ || { \
	    micromamba create -q -y -p '$(abspath $(@D))' -c conda-forge $($*_PACKAGES) && \
	    echo $($*_PACKAGES) >$@; }

.PHONY: deps-julia deps-jax test-julia test-jax
deps-julia deps-jax: deps-%: deps $(CONDA_HOME)/%/packages.txt

test-julia: all $(BUILD)/tests/model_values
	export PATH="$$PATH":'$(abspath $(CONDA_HOME))/julia/bin' && \
	$(WITH_PACKAGE) $(PYTHON) -B tests/python/conda/test_julia.py && \
	$(WITH_PACKAGE) $(PYTHON) $(CLIMBS) julia examples/julia/solve.jl

test-jax: JAX_PYTHON = '$(abspath $(CONDA_HOME))/jax/bin/python'
test-jax: all $(BUILD)/tests/model_values
	$(WITH_PACKAGE) $(JAX_PYTHON) -B tests/python/conda/test_symbols.py
	$(WITH_PACKAGE) $(JAX_PYTHON) $(CLIMBS) $(JAX_PYTHON) -B examples/jax/solve.py
	$(WITH_PACKAGE) $(JAX_PYTHON) $(CLIMBS) $(JAX_PYTHON) -B examples/casadi/solve.py
