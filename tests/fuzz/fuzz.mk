FUZZ_SECONDS ?= 600
FUZZ_FLAGS ?= -max_total_time=$(FUZZ_SECONDS)
FUZZ_TARGETS ?= query body points deflate

$(BUILD)/fuzz-%: $(BUILD)/obj/tests/fuzz/%.o $(BUILD)/obj/tests/fuzz/exercise.o $(TEST_SUPPORT)
	$(call link_program,$(LIB_PACKAGES))

fuzz:
	@$(SETUP) install build optional tests/fuzz/packages
	@$(MAKE) $(SUBMAKE_FLAGS) $(FUZZ_TARGETS:%=$(BUILD)/fuzz/fuzz-%) BUILD=$(BUILD)/fuzz CC=clang \
		LDFLAGS=-fsanitize=fuzzer $(call SANITIZED,address -fsanitize=undefined -fsanitize=fuzzer-no-link)
	for target in $(FUZZ_TARGETS); do sh tests/fuzz/run.sh $(BUILD)/fuzz $$target $(FUZZ_FLAGS) || exit; done

.SECONDARY: $(call objects,$(wildcard tests/fuzz/*.c))
