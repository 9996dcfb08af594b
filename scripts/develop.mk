# Targets for those who work on the extension. ONLY=NAME limits a test target to one file, named without
# its folder and suffix.

.PHONY: test-core test-regress test-tap

only = $(if $(ONLY),$(foreach name,$(ONLY),$(filter %/$(name)$(2) %/test_$(name)$(2),$(1))),$(1))
SERVER = PG_CONFIG='$(PG_CONFIG)' scripts/server run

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
$(eval $(call core_flavour,thread,$(CC) -O2 -fsanitize=thread))
$(eval $(call core_flavour,arm64,aarch64-linux-gnu-gcc -O3 -static))
-include $(wildcard build/core/*/*/*/*.d build/core/*/*/*/*/*.d)
.SECONDARY:

# ThreadSanitizer cannot start under the wide address randomisation of recent kernels.
test-core: $(call core_programs,address,$(CORE_TESTS)) $(call core_programs,thread,$(THREAD_TESTS))
	@scripts/run-programs "$$(setarch -R true 2>/dev/null && echo setarch -R)" $^

test-regress:
	@$(SERVER) $(MAKE) -s installcheck $(if $(ONLY),REGRESS='$(ONLY)') || { cat regression.diffs; exit 1; }

test-tap:
	@$(SERVER) scripts/run-pgtap $(call only,$(wildcard test/tap/*.sql),.sql)
