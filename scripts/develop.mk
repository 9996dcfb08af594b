# Targets for those who work on the extension. ONLY=NAME limits a test target to one file, named without
# its folder and suffix.

.PHONY: demo bench dist deb test test-core test-fuzz test-arm64 test-versions test-regress test-tap test-system  \
	test-system-while-building test-docs test-fuzz-formats test-fuzz-sheet lint lint-page format

only = $(if $(ONLY),$(foreach name,$(ONLY),$(filter %/$(name)$(2) %/test_$(name)$(2),$(1))),$(1))
SERVER = PG_CONFIG='$(PG_CONFIG)' scripts/server run
SETUP = PG_CONFIG='$(PG_CONFIG)' scripts/setup
PYTHON_TOOLS = build/venv/bin
WEB_TOOL = CONDA_PREFIX='$(CURDIR)/build/web' PATH="$(CURDIR)/build/web/bin:$$PATH"

demo:
	@$(SETUP) demo
	@$(SERVER) psql -Xq -v ON_ERROR_STOP=1 -P pager=off -f examples/demo.sql

test:
	@$(SETUP) test
	+@$(SERVER) scripts/run-suites $(ALSO) test-regress test-tap test-system-while-building test-core test-fuzz

# BENCH=--help lists the options.
bench:
	@$(SETUP) bench
	@$(SERVER) build/bench-venv/bin/python bench/peers/benchmark.py $(BENCH)

build/harness: $(CORE_SOURCES) $(wildcard src/*/*.h src/*/*/*.h bench/harness/*)
	@mkdir -p $(@D)
	$(CC) $(CORE_CFLAGS) $(WARNINGS) -O3 -g -Isrc $(filter %.c,$^) -lm -o $@

# The archive for PGXN holds what is committed.
dist:
	@mkdir -p build
	git archive --format zip --prefix=cvrptw-$(EXTVERSION)/ --output build/cvrptw-$(EXTVERSION).zip HEAD

deb:
	@PG_CONFIG='$(PG_CONFIG)' scripts/make-deb $(EXTVERSION)

# The core's tests, built once for each flavour under build/core/.

CORE_TESTS := $(call only,$(wildcard test/core/test_*.c),.c)
THREAD_TESTS := $(foreach test,$(CORE_TESTS),$(if $(findstring threads,$(test)),$(test)))
CORE_TEST_FLAGS = $(CORE_CFLAGS) $(WARNINGS) -g -D_GNU_SOURCE -Isrc -Itest/core -MMD -MP

# $(call core_flavour,name,compiler and flags)
define core_flavour
build/core/$(1)/%.o: %.c
	@mkdir -p $$(@D)
	@$(2) $$(CORE_TEST_FLAGS) -c $$< -o $$@
build/core/$(1)/test_%: build/core/$(1)/test/core/test_%.o \
		$(patsubst %.c,build/core/$(1)/%.o,$(CORE_SOURCES) $(wildcard test/core/support/*.c))
	@$(2) $$^ -pthread -lm -o $$@
endef
core_programs = $(patsubst test/core/%.c,build/core/$(1)/%,$(2))

$(eval $(call core_flavour,address,$(CC) -O2 -fsanitize=address -fsanitize=undefined \
	-fsanitize=float-cast-overflow -fno-sanitize-recover=all -fno-omit-frame-pointer))
$(eval $(call core_flavour,thread,$(CC) -O1 -fsanitize=thread -DKERNEL_FEW_MIXES))
$(eval $(call core_flavour,arm64,aarch64-linux-gnu-gcc -O3 -static))
# With sanitizers it takes minutes to compile. They see the same source in portable.c.
build/core/address/src/search/kernel/avx2.o: CORE_TEST_FLAGS += -O1 -g1 -fno-sanitize=all
-include $(wildcard build/core/*/*/*/*.d build/core/*/*/*/*/*.d)
.SECONDARY:

# Sanitizers cannot start under the wide address randomisation of recent kernels.
FIXED_ADDRESSES = $$(setarch -R true 2>/dev/null && echo setarch -R)
# The slowest come first, so that the last to end does not run alone for long.
CORE_PROGRAMS = $(call core_programs,thread,$(THREAD_TESTS)) $(call core_programs,address,$(CORE_TESTS))
test-core: $(CORE_PROGRAMS)
	@scripts/run-programs "$(FIXED_ADDRESSES)" $^

# FUZZ=-max_total_time=600 for a long run. Only that traces comparisons, which would double the time of a short
# one and reach no more of the code.
FUZZ_FLAVOUR = $(if $(FUZZ),fuzz-long,fuzz)
FUZZERS = build/core/$(FUZZ_FLAVOUR)
FUZZ_CC = clang -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
	$(if $(FUZZ),,-fno-sanitize-coverage=trace-cmp)
$(eval $(call core_flavour,$(FUZZ_FLAVOUR),$$(FUZZ_CC)))
$(FUZZERS)/fuzz_%: $(FUZZERS)/test/core/fuzz_%.o \
		$(patsubst %.c,$(FUZZERS)/%.o,src/runtime/job.c $(filter src/formats/%,$(CORE_SOURCES)))
	@$(FUZZ_CC) $^ -lm -o $@

# $(call fuzz,corpus,runs)
fuzz = rm -rf $<.found && mkdir $<.found && $(FIXED_ADDRESSES) $< $(or $(FUZZ),-seed=1 -runs=$(2)) -verbosity=0 \
	-artifact_prefix=build/ $<.found $(1) && echo "$< ... ok"
test-fuzz: test-fuzz-formats test-fuzz-sheet
test-fuzz-formats: $(FUZZERS)/fuzz_formats
	@$(call fuzz,test/core/corpus,150000)
test-fuzz-sheet: $(FUZZERS)/fuzz_sheet
	@$(call fuzz,test/core/sheets,6000)

# VERSIONS='16 17' or VERSIONS=newest for some of them.
test-versions:
	@$(SETUP) versions
	+@PG_CONFIG='$(PG_CONFIG)' scripts/run-versions $(VERSIONS)

test-arm64:
	@$(SETUP) arm64
	@$(MAKE) -s $(call core_programs,arm64,$(CORE_TESTS))
	@scripts/run-programs qemu-aarch64 $(call core_programs,arm64,$(CORE_TESTS))

# Tests through SQL.

test-regress:
	@$(SERVER) $(MAKE) -s installcheck $(if $(ONLY),REGRESS='$(ONLY)') || { cat regression.diffs; exit 1; }

test-tap:
	@$(SERVER) scripts/run-pgtap $(call only,$(wildcard test/tap/*.sql),.sql)

test-system:
	@$(SETUP) test
	@$(SERVER) $(PYTHON_TOOLS)/pytest $(if $(ONLY),$(ONLY:%=test/system/test_%.py),test/system) $(PYTEST_FLAGS)

# Those tests leave a processor idle. What fails to compile here fails again in test-core, where it is shown.
test-system-while-building:
	+@nice -n 19 $(MAKE) -s $(CORE_PROGRAMS) >/dev/null 2>&1 & $(MAKE) -s test-system; status=$$?; wait; exit $$status

test-docs:
	@$(MAKE) -s test-system ONLY=docs PYTEST_FLAGS='$(if $(ONLY),-k "$(ONLY)")'

# Linters. `make tidy/src/runtime/job.c` runs clang-tidy on one file.

C_FILES := $(wildcard src/*/*.[ch] src/*/*/*.[ch] test/*/*.[ch] test/*/*/*.[ch] bench/*/*.[ch])
SHELL_FILES = .ci/run $(shell grep -rl '^.!/usr/bin/env bash' scripts test bench)
TIDY_FLAGS = $(CORE_CFLAGS) -Wall -Wextra $(PG_CPPFLAGS) -D_GNU_SOURCE -Itest/core
tidy/src/pg/%: TIDY_FLAGS += -std=gnu11 -isystem $(includedir_server) -Wno-unused-parameter
tidy/src/pg/functions/page.c: build/page/page.inc

# The analyser follows fewer paths than by default, which would take most of the time that CI has.
tidy/%: %
	@clang-tidy --quiet --checks='clang-diagnostic-*' $< -- $(TIDY_FLAGS) -fno-caret-diagnostics \
		-Xclang -analyzer-config -Xclang max-nodes=10000

lint:
	@$(SETUP) lint
	clang-format --dry-run --Werror $(C_FILES)
	$(PYTHON_TOOLS)/python scripts/check_modules.py
	shellcheck $(SHELL_FILES)
	$(PYTHON_TOOLS)/ruff check --quiet
	$(PYTHON_TOOLS)/ruff format --quiet --diff
	$(PYTHON_TOOLS)/mypy bench examples scripts
	@$(MAKE) -sk lint-page $(addprefix tidy/,$(filter %.c,$(C_FILES)))

lint-page:
	@cd src/page && $(WEB_TOOL) biome check --error-on-warnings && $(WEB_TOOL) tsc

format:
	@$(SETUP) lint
	clang-format -i $(C_FILES)
	cd src/page && $(WEB_TOOL) biome check --write --linter-enabled=false
	$(PYTHON_TOOLS)/ruff check --quiet --fix --select I
	$(PYTHON_TOOLS)/ruff format --quiet
