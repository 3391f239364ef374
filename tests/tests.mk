# make test     the unit and HTTP tests
# make bench    the benchmark; PARTS='field load' runs only those
# make soak     a million mixed requests; SOAK_REQUESTS=N for fewer
# make fuzz     each fuzzer for FUZZ_SECONDS
# docs/testing.md describes them all.

.PHONY: test bench

TEST_SUPPORT := $(call objects,$(wildcard tests/support/*.c)) $(LIB_OBJECTS)
$(BUILD)/obj/tests/%.o: FILE_FLAGS = -Itests $(call package_flags,check)

$(BUILD)/bench: $(call objects,$(wildcard tests/bench/*.c)) $(TEST_SUPPORT)
	$(call link_program,$(LIB_PACKAGES))

bench:
	@$(SETUP) install build optional bench
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/celltex $(BUILD)/bench
	$(BUILD)/bench $(PARTS)
