# Needs only the .NET 10 SDK and make, but for the formal targets. docs/commands.md describes the targets.

export DOTNET_NOLOGO := 1
export DOTNET_CLI_TELEMETRY_OPTOUT := 1

RELEASE := --configuration Release -p:RestoreLockedMode=true
BUILD := dotnet build $(RELEASE) --verbosity quiet
PACK := $(RELEASE) --verbosity quiet --output artifacts/packages
FORMAL_JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
FORMAL = $(MAKE) --no-print-directory -C formal -j$(FORMAL_JOBS)

launcher = mkdir -p bin && sed 's|@TOOL@|$(2)/release/$(1).dll|' scripts/launcher.sh > bin/$(1) && chmod +x bin/$(1)

.PHONY: prove milp test audit build checker pack record rules best bench mutants clean
.PHONY: formal formal-record formal-mhr formal-regular
.NOTPARALLEL:

prove: build
	rm -rf artifacts/prove
	bin/erm-solve lower --target 0.5914 --out artifacts/prove/lower.json
	bin/erm-solve upper --target 0.61035 --out artifacts/prove/upper.json
	bin/erm-certify check artifacts/prove --lower 0.5914 --upper 0.61035

# The same two bounds by the MILPs: dual bounds for the lower, and a curve from the upper program.
milp: build
	rm -rf artifacts/milp
	bin/erm-solve milp lower --formulation tight --target 0.5914 --duals --out artifacts/milp
	bin/erm-solve milp upper --n 12 --polish --target 0.61035 --out artifacts/milp
	bin/erm-certify check artifacts/milp --lower 0.5914 --upper 0.61035

test: build
	dotnet test Certify.sln $(RELEASE) $(TEST_FLAGS)

audit: checker
	bin/erm-certify check certificates

build:
	$(BUILD) src/Solve
	@$(call launcher,erm-certify,Certify)
	@$(call launcher,erm-solve,Solve)

checker:
	$(BUILD) src/Certify
	@$(call launcher,erm-certify,Certify)

# The solver's package carries native libraries for this machine, or for PACK_PLATFORM (osx-arm64, say, or all).
pack:
	rm -rf artifacts/packages artifacts/publish
	dotnet pack src/Certify $(PACK)
	dotnet pack src/Solve $(PACK) $(if $(PACK_PLATFORM),-p:PackPlatform=$(PACK_PLATFORM))

# An interrupted search resumes from its checkpoint.
record: build
	bin/erm-solve lower --target 0.61018 --out certificates/record/lower.json
	bin/erm-solve upper --target 0.6101991 --out certificates/record/upper.json
	bin/erm-certify check certificates/record --lower 0.61018 --upper 0.6101991

formal:
	@formal/require-packages.sh
	@$(FORMAL) paper

# An interrupted run keeps the parts that it has finished.
formal-record:
	@formal/require-packages.sh
	@$(FORMAL) record

formal-mhr formal-regular:
	@formal/require-packages.sh
	@$(FORMAL) $(@:formal-%=%)

TUNED := --weights 1,1.8 --discount 0.94

# $(call rule,lower or upper,NAME,RULE,CLAIM) regenerates one certificate.
rule = bin/erm-solve $(1) $(3) --target $(4) --out certificates/rules/$(2)-$(1).json

rules: build
	$(call rule,upper,erm-3,--samples 3,0.6412)
	$(call rule,upper,erm-4,--samples 4,0.6494)
	$(call rule,upper,erm-5,--samples 5,0.6524)
	$(call rule,upper,erm-6,--samples 6,0.654)
	$(call rule,upper,erm-8,--samples 8,0.6556)
	$(call rule,upper,erm-10,--samples 10,0.6565)
	$(call rule,upper,erm-20,--samples 20,0.6583)
	$(call rule,upper,tuned-2,$(TUNED),0.6439)
	$(call rule,upper,mhr-erm-2,--class mhr --samples 2,0.6524)
	$(call rule,upper,mhr-erm-3,--class mhr --samples 3,0.7092)
	$(call rule,lower,mhr-erm-2,--class mhr --samples 2,0.652)
	$(call rule,lower,mhr-erm-3,--class mhr --samples 3,0.708)
	$(call rule,lower,erm-2,--general,0.6)
	$(call rule,lower,erm-3,--samples 3,0.635)
	$(call rule,lower,erm-4,--samples 4,0.6412)
	$(call rule,lower,tuned-2,$(TUNED),0.64)
	bin/erm-certify check certificates/rules $(TUNED) --lower 0.64

# $(call best,CLASS,SAMPLES,RULE,GUARANTEE,WITNESS,CEILING) regenerates one folder. There may be no ceiling.
define best
	bin/erm-solve lower --class $(1) $(3) --target $(4) --out certificates/best/$(1)-$(2)/lower.json
	bin/erm-solve upper --class $(1) $(3) --target $(5) --out certificates/best/$(1)-$(2)/upper.json
	$(if $(6),bin/erm-solve ceiling --class $(1) --samples $(2) --target $(6) \
		--out certificates/best/$(1)-$(2)/ceiling.json)
endef

MHR_1 := --multipliers 0.763
MHR_2 := --weights 1,1.3 --multipliers 0.6,0.83
MHR_3 := --weights 1,1.65,2.35 --multipliers 0.48,0.79,0.92
REGULAR_1 := --samples 1 --lottery 0.96:0.89,2.4:0.11
REGULAR_2 := --weights 1,1.75 --discount 0.935
REGULAR_3 := --weights 1,2.35,3.6 --multipliers 0.8,0.88,0.93

best: build
	$(call best,mhr,1,$(MHR_1),0.647,0.64722,0.64725)
	$(call best,regular,1,$(REGULAR_1),0.505,0.5082,0.5085)
	$(call best,mhr,2,$(MHR_2),0.77,0.7709,0.772)
	$(call best,regular,2,$(REGULAR_2),0.643,0.6447,0.648)
	$(call best,mhr,3,$(MHR_3),0.81,0.8168)
	$(call best,regular,3,$(REGULAR_3),0.68,0.686)
	bin/erm-certify check certificates/best --best --samples 2 --lower 0.643 --upper 0.648

bench: build
	dotnet run --project bench/Bench.csproj $(RELEASE) -- $(BENCH)

mutants:
	tests/mutants.sh

clean:
	rm -rf artifacts bin
	find formal \( -name '*.vo*' -o -name '.*.aux' -o -name '.*.cache' \) -delete
