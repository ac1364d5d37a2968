# The proof in Coq, and its tie to compiled machines. docs/paper.md says what is proved.

DEPS += deps-proof
deps-proof_PACKAGES = coq libcoq-coquelicot libcoq-flocq libcoq-interval
HELP += proof 'check the proof in Coq, and hold compiled machines to it; deps-proof first'

PROOF = $(BUILD)/proof
PROOF_SOURCES := $(wildcard proof/*.v proof/*/*.v)
PROOF_COPIES := $(PROOF_SOURCES:%=$(BUILD)/%)
TIES = $(patsubst %,$(PROOF)/ties/%.vo,OneBlock ManyBlocks OtherForms TuringMachines Questions \
    Codes Spoilt)

# Coq writes beside its sources, and its caches where it runs, so it works on copies.
$(PROOF_COPIES): $(BUILD)/%: %
	@mkdir -p $(@D)
	@cp $< $@

$(PROOF)/%.vo: $(PROOF)/%.v
	cd $(PROOF) && coqc -q -w +default,-ambiguous-paths -Q . Qbfc $*.v

$(PROOF)/order.mk: $(PROOF_COPIES)
	@coqdep -Q $(PROOF) Qbfc $^ >$@

$(TIES:.vo=.v) &: $(wildcard proof/Tie/*.py) proof/Tie/decode.c $(BUILD)/qbfc $(BUILD)/libqbfc.a | all
	@mkdir -p $(@D)
	proof/Tie/ask.py $(BUILD)/qbfc $(@D)

$(TIES): $(PROOF)/Tie/Evaluate.vo

.PHONY: proof check-proof
check-proof: $(PROOF)/Theorems.vo $(TIES)
	@proof/audit.sh $(PROOF)
	@echo 'The compiled machines agree with the proved definitions, and spoilt answers do not.'

# The order of the files is known only once Coq is installed.
proof: all
	@$(MAKE) --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,-j$(JOBS)) check-proof
ifeq ($(MAKECMDGOALS),check-proof)
include $(PROOF)/order.mk
endif
