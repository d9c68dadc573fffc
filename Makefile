# Needs only the .NET 10 SDK and make, but for the formal targets. docs/commands.md describes the targets.

export DOTNET_NOLOGO := 1
export DOTNET_CLI_TELEMETRY_OPTOUT := 1

RELEASE := --configuration Release -p:RestoreLockedMode=true
BUILD := dotnet build $(RELEASE) --verbosity quiet
PACK := $(RELEASE) --verbosity quiet --output artifacts/packages
FORMAL_JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
FORMAL = $(MAKE) --no-print-directory -C formal -j$(FORMAL_JOBS)

launcher = mkdir -p bin && sed 's|@TOOL@|$(2)/release/$(1).dll|' scripts/launcher.sh > bin/$(1) && chmod +x bin/$(1)

.PHONY: prove milp test audit build checker pack record rules formal formal-record bench mutants clean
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
	$(call rule,lower,erm-2,--general,0.6)
	$(call rule,lower,erm-3,--samples 3,0.635)
	$(call rule,lower,erm-4,--samples 4,0.6412)
	$(call rule,lower,tuned-2,$(TUNED),0.64)
	bin/erm-certify check certificates/rules $(TUNED) --lower 0.64

bench: build
	dotnet run --project bench/Bench.csproj $(RELEASE) -- $(BENCH)

mutants:
	tests/mutants.sh

clean:
	rm -rf artifacts bin
	find formal \( -name '*.vo*' -o -name '.*.aux' -o -name '.*.cache' \) -delete
