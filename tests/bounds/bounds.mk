# make test-bounds   extreme requests against their memory and their stop, in a build that counts

.PHONY: test-bounds

test-bounds:
	@$(SETUP) install build optional test
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/counting/bounds BUILD=$(BUILD)/counting CFLAGS=-O2 COUNTING=1
	$(BUILD)/counting/bounds

ifdef COUNTING
$(BUILD)/obj/src/%.o: EXACT += -fsanitize-coverage=trace-pc
$(BUILD)/bounds: $(call test_objects,runner bounds) $(TEST_SUPPORT)
	$(call link_program,check $(LIB_PACKAGES))
endif
