# Builds the Coq development. Start it with `make formal` or another formal target at the root; see docs/coq.md.

OUT := ../artifacts/formal
PATHS := -Q . Erm -Q $(OUT) Generated
COQC := timeout --foreground $(or $(COQ_TIMEOUT),3600) coqc -q -noglob -w -ambiguous-paths $(PATHS)
LAYERS := Analysis Curves Distributions Checkers Soundness
SOURCES := $(wildcard *.v $(LAYERS:=/*.v) Theorems/*Examples.v)

.PHONY: paper record lint
.DELETE_ON_ERROR:
.SECONDARY:

paper: $(SOURCES:.v=.vo) Theorems/Refusals.vo $(OUT)/guard-tested $(OUT)/Paper.assumptions
	@./check-assumptions.sh $(OUT)/Paper.assumptions

record: $(OUT)/Record.assumptions
	@./check-assumptions.sh $<

lint:
	flake8 --max-line-length 120 *.py
	mypy --strict *.py
	shellcheck *.sh

%.vo: %.v
	@echo "coqc $<"
	@$(COQC) $<

# Everything of a theorem: $(1) is its name, $(2) the folder of its certificates, and $(3) the number of parts.
# Each part is a file of its own, so that parts run in parallel and an interrupted run keeps those it has finished.
define theorem
$(1)_PARTS := $$(foreach part,$$(shell seq 0 $$$$(($(3) - 1))),$(OUT)/$(1)/Part$$(part).vo)

$(OUT)/$(1)/converted: Makefile convert.py $(2)/lower.json $(2)/upper.json
	python3 convert.py $(2)/lower.json $(2)/upper.json $(OUT)/$(1) --parts $(3)
	@touch $$@

$$($(1)_PARTS:.vo=.v) $(addprefix $(OUT)/$(1)/,Tree.v Curve.v Parts.v): $(OUT)/$(1)/converted ;
$(OUT)/$(1)/Tree.vo: Checkers/CaseTree.vo
$(OUT)/$(1)/Curve.vo: Checkers/Witness.vo
$(OUT)/$(1)/Parts.vo: $$($(1)_PARTS) $(OUT)/$(1)/Curve.vo

$$($(1)_PARTS): %.vo: %.v $(OUT)/$(1)/Tree.vo
	@$(COQC) $$< || { echo "error: $(2)/lower.json was refused, or coqc was stopped, in $$(<F)" >&2; exit 1; }
	@echo "$(1): $$$$(find $(OUT)/$(1) -name 'Part[0-9]*.vo' -newer $(OUT)/$(1)/Tree.vo | wc -l) of $(3) parts accepted"

$(OUT)/$(1).assumptions: Theorems/$(1).v Soundness/Certificates.vo Distributions/Reduction.vo $(OUT)/$(1)/Parts.vo
	@echo "coqc $$<"
	@$(COQC) $$< > $$@.draft
	@mv $$@.draft $$@
endef

$(eval $(call theorem,Paper,../certificates/paper,2))
$(eval $(call theorem,Record,../certificates/record,100))

Theorems/Refusals.vo: $(OUT)/Paper/Tree.vo

# The check on the assumptions must itself fail on a proof that is left open.
$(OUT)/guard-tested: check-assumptions.sh assumptions.txt
	@echo 'Lemma open : False. Admitted. Print Assumptions open.' > $(OUT)/Open.v
	@$(COQC) $(OUT)/Open.v > $(OUT)/Open.assumptions
	@! ./check-assumptions.sh $(OUT)/Open.assumptions > $@ 2>&1
	@grep -q '^error: .*: open$$' $@

include one-sample.mk

$(OUT)/dependencies: $(SOURCES) $(ONE_SAMPLE_SOURCES)
	@mkdir -p $(OUT)
	@coqdep -Q . Erm $^ > $@

ifneq ($(MAKECMDGOALS),lint)
include $(OUT)/dependencies
endif
