# make test-compat   compares this build with each release, which it builds from git history

.PHONY: test-compat

RELEASES := 1.0.0 1.1.0
COMMIT_1.0.0 := 477446d
COMMIT_1.1.0 := 5d38957

test-compat:
	@$(SETUP) install build optional test tests/compat/packages
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/celltex $(BUILD)/$(SONAME) $(BUILD)/compat \
		$(RELEASES:%=$(BUILD)/released-%/caller)
	@for release in $(RELEASES); do \
		echo "Against $$release"; RELEASE=$$release $(BUILD)/compat || exit 1; \
	done

$(BUILD)/compat: $(call test_objects,runner compat) $(TEST_SUPPORT)
	$(call link_program,check $(LIB_PACKAGES))

# Unpacks commit $(1) into folder $(2), and makes $(4) there with the CFLAGS $(3).
define build_release
	@git cat-file -e '$(1)^{commit}' || \
		{ echo "Commit $(1) is needed: use a git clone with its history." >&2; exit 1; }
	rm -rf $(2) && mkdir -p $(2)
	git archive $(1) Makefile deploy include src tests/browser/browser.mk | tar -x -C $(2)
	+@$(MAKE) --no-print-directory -s -C $(2) BUILD=build CFLAGS='$(3)' WERROR= $(4) >/dev/null
endef

# Pixels do not depend on optimisation, and -O1 builds in half the time.
.PRECIOUS: $(BUILD)/released-%/build/celltex
$(BUILD)/released-%/build/celltex: tests/compat/compat.mk
	$(call build_release,$(COMMIT_$*),$(BUILD)/released-$*,-O1,build/celltex build/libcelltex.so.1)

# The benchmark's rival is the last release, optimised as this build is, with its npm package.
$(BUILD)/rival/build/celltex: tests/compat/compat.mk
	$(call build_release,$(COMMIT_$(lastword $(RELEASES))),$(BUILD)/rival,$(CFLAGS),build/celltex \
		build/npm/installed/node_modules/.package-lock.json)
	$(PRINT_IMPORTER) >$(BUILD)/rival/build/npm/installed/import.mjs

# Built as a user built it then. It must also still compile with today's header.
$(BUILD)/released-%/caller: tests/compat/caller/main.c include/celltex/celltex.h \
		$(BUILD)/released-%/build/celltex
	$(CC) -std=c11 $(WARNINGS) -Werror -Iinclude -fsyntax-only $<
	$(CC) -std=c11 -DMINOR=$(word 2,$(subst ., ,$*)) -I$(@D)/include $< $(@D)/build/libcelltex.so.1 -o $@
