# make test-compat   compares this build with the last release, which it builds from git history

.PHONY: test-compat

RELEASE := 477446d
RELEASED := $(BUILD)/released

test-compat:
	@$(SETUP) install build optional test tests/compat/packages
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/celltex $(BUILD)/$(SONAME) $(BUILD)/compat \
		$(RELEASED)/caller
	$(BUILD)/compat

$(BUILD)/compat: $(call test_objects,runner compat) $(TEST_SUPPORT)
	$(call link_program,check $(LIB_PACKAGES))

# Its pixels do not depend on optimisation, and -O1 builds in half the time.
RELEASED_CFLAGS := -O1
$(RELEASED)/build/celltex: tests/compat/compat.mk
	@git cat-file -e '$(RELEASE)^{commit}' || \
		{ echo "Commit $(RELEASE) is needed: use a git clone with its history." >&2; exit 1; }
	rm -rf $(RELEASED) && mkdir -p $(RELEASED)
	git archive $(RELEASE) Makefile deploy include src | tar -x -C $(RELEASED)
	@$(MAKE) --no-print-directory -s -C $(RELEASED) BUILD=build CFLAGS='$(RELEASED_CFLAGS)' WERROR= \
		build/celltex build/libcelltex.so.1 >/dev/null

# Built as a user built it then. It must also still compile with today's header.
$(RELEASED)/caller: tests/compat/caller/main.c include/celltex/celltex.h $(RELEASED)/build/celltex
	$(CC) -std=c11 $(WARNINGS) -Werror -Iinclude -fsyntax-only $<
	$(CC) -std=c11 -I$(RELEASED)/include $< $(RELEASED)/build/libcelltex.so.1 -o $@
