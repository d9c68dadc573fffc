# The theorems on one sample: `make formal-mhr` and `make formal-regular` at the root.

ONE_SAMPLE_SOURCES := $(wildcard OneSample/*.v OneSample/Checkers/*.v)
BEST := ../certificates/best

.PHONY: mhr regular

# $(1) is a class as certificates name it, and $(2) as Coq does. The guarantee and the ceiling are each checked in a
# file of their own, so that they run in parallel and an interrupted run keeps the one that it has finished.
define one_sample
$(1): OneSample/Theorems/$(2)Refusals.vo $(OUT)/guard-tested $(OUT)/$(2).assumptions
	@./check-assumptions.sh $(OUT)/$(2).assumptions

$(OUT)/$(2)/converted: convert.py convert_one_sample.py $(BEST)/$(1)-1/lower.json $(BEST)/$(1)-1/ceiling.json
	python3 convert_one_sample.py $(1) $$(filter %.json,$$^) $$(@D)
	@touch $$@

$(OUT)/$(2)/Lower.v $(OUT)/$(2)/Upper.v: $(OUT)/$(2)/converted ;
$(OUT)/$(2)/Lower.vo: OneSample/Checkers/$(2).vo
$(OUT)/$(2)/Lower.vo: CERTIFICATE := $(BEST)/$(1)-1/lower.json
$(OUT)/$(2)/Upper.vo: OneSample/Checkers/Ceiling.vo
$(OUT)/$(2)/Upper.vo: CERTIFICATE := $(BEST)/$(1)-1/ceiling.json

$(OUT)/$(2)/Lower.vo $(OUT)/$(2)/Upper.vo: %.vo: %.v
	@echo "$(2): checking $$(CERTIFICATE)"
	@$(COQC) $$< || { echo "error: $$(CERTIFICATE) was refused, or coqc was stopped" >&2; exit 1; }
	@echo "$(2): accepted $$(CERTIFICATE)"

OneSample/Theorems/$(2)Refusals.vo: $(OUT)/$(2)/Lower.vo $(OUT)/$(2)/Upper.vo

$(OUT)/$(2).assumptions: OneSample/Theorems/$(2).v OneSample/$(2)Guarantee.vo OneSample/Ceiling.vo \
                         $(OUT)/$(2)/Lower.vo $(OUT)/$(2)/Upper.vo
	@echo "coqc $$<"
	@$(COQC) $$< > $$@.draft
	@mv $$@.draft $$@
endef

$(eval $(call one_sample,mhr,Mhr))
$(eval $(call one_sample,regular,Regular))
