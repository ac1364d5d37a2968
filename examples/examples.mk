# The examples for outside tools. Each is compiled once and linked with the machine of each formula:
# $(EXAMPLES)/true2/gsl is the GSL example on the true formula of two variables.

EXAMPLE_PACKAGES = g++ libgsl-dev libsundials-dev libboost-dev libflint-dev $(ARB_PACKAGE) \
    python3-scipy python3-mpmath
# Debian's own Python, which sees the packages above.
PYTHON ?= /usr/bin/python3
CXXFLAGS ?= -O2
EXAMPLES = $(BUILD)/examples

# Arb was a library of its own until FLINT 3.
ARB_PACKAGE = $(shell apt-cache show libflint-dev 2>/dev/null | grep -q '^Version: 2\.' && \
    echo libflint-arb-dev)
HAS_FLINT_3 = $(CC) $(CPPFLAGS) -E -include flint/arb.h -x c /dev/null >/dev/null 2>&1
gsl_LIBS = -lgsl -lgslcblas
cvode_LIBS = -lsundials_cvode -lsundials_nvecserial -lsundials_sunnonlinsolfixedpoint
odeint_LIBS = -lstdc++
arb_LIBS = $(shell $(HAS_FLINT_3) || echo -lflint-arb) -lflint

COMPILED_TOOLS = gsl cvode odeint arb
PYTHON_TOOLS = scipy mpmath
EXAMPLE_FLAGS = -I$(EXAMPLES) $$($(BUILD)/qbfc --cflags)
EXAMPLE_LIBS = $$($(BUILD)/qbfc --libs)
EXAMPLE_HEADERS = $(EXAMPLES)/machine.h examples/common/trial.h

# The header is the same for every formula.
$(EXAMPLES)/machine.h: $(BUILD)/qbfc examples/common/formula.sh
	@mkdir -p $(@D)
	examples/common/formula.sh true 1 | $(BUILD)/qbfc --header $@ >/dev/null

$(EXAMPLES)/%/machine.c: $(BUILD)/qbfc examples/common/formula.sh
	@mkdir -p $(@D)
	examples/common/formula.sh $(subst e,e ,$*) | $(BUILD)/qbfc -o $@

$(EXAMPLES)/%/machine.o: $(EXAMPLES)/%/machine.c $(BUILD)/libqbfc.a
	$(CC) $(CFLAGS) $(EXAMPLE_FLAGS) -fPIC -DQBFC_NO_MAIN -c $< -o $@

$(EXAMPLES)/%/machine.so: $(EXAMPLES)/%/machine.c $(BUILD)/libqbfc.a
	$(CC) $(CFLAGS) $(LDFLAGS) $(EXAMPLE_FLAGS) -shared -fPIC $< $(EXAMPLE_LIBS) -o $@

$(EXAMPLES)/%.o: examples/%/solve.c $(EXAMPLE_HEADERS)
	$(CC) $(CPPFLAGS) $(CFLAGS) $(EXAMPLE_FLAGS) -c $< -o $@

$(EXAMPLES)/odeint.o: examples/odeint/solve.cpp examples/odeint/field.h $(EXAMPLE_HEADERS)
	$(CXX) $(CPPFLAGS) $(CXXFLAGS) $(EXAMPLE_FLAGS) -c $< -o $@

define link_example
$$(EXAMPLES)/%/$(1): $$(EXAMPLES)/$(1).o $$(EXAMPLES)/%/machine.o
	$$(CC) $$(CFLAGS) $$(LDFLAGS) $$^ $$($(1)_LIBS) $$(EXAMPLE_LIBS) -o $$@
endef
$(foreach tool,$(COMPILED_TOOLS),$(eval $(call link_example,$(tool))))

examples_for = $(foreach n,$(1),$(foreach truth,true false, \
    $(addprefix $(EXAMPLES)/$(truth)$(n)/,$(COMPILED_TOOLS) machine.so)))

.PHONY: examples example-headers lint-python solver-table
example-headers: $(EXAMPLES)/machine.h

# An example exits with 0 only if its answer is right.
examples: $(call examples_for,2) $(EXAMPLES)/true1/arb $(EXAMPLES)/false1/arb
	@set -e; for truth in true false; do \
	    for tool in $(COMPILED_TOOLS); do \
	        printf '%-7s%-6s' $$tool $$truth; $(EXAMPLES)/$${truth}2/$$tool tuned; \
	    done; \
	    printf '%-7s%-6s' arb $$truth; $(EXAMPLES)/$${truth}1/arb default; \
	    for tool in $(PYTHON_TOOLS); do \
	        printf '%-7s%-6s' $$tool $$truth; \
	        PYTHONPATH=examples/common $(PYTHON) -B examples/$$tool/solve.py \
	            $(EXAMPLES)/$${truth}2/machine.so tuned; \
	    done; \
	done

# At n = 9 there are more cells than a run may make calls.
TABLE_SIZES = 1 2 3 4 5 6 7 8 9
solver-table: $(call examples_for,$(TABLE_SIZES))
	@PYTHON=$(PYTHON) examples/common/table.sh $(EXAMPLES) $(lastword $(TABLE_SIZES))

# SciPy and mpmath come without types. The examples have one name, so each is checked alone.
lint-python:
	set -e; for tool in $(PYTHON_TOOLS); do \
	    MYPYPATH=examples/common mypy --strict --ignore-missing-imports \
	        --cache-dir $(BUILD)/mypy examples/$$tool/solve.py; \
	done
