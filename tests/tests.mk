# make test     the unit and HTTP tests, then test-bounds; CK_RUN_CASE=looks runs only the file of that name
# make bench    the benchmark; PARTS='field load' runs only those
# make soak     a million mixed requests; SOAK_REQUESTS=N for fewer
# make fuzz     each fuzzer for FUZZ_SECONDS
# docs/testing.md describes these and the rest.

.PHONY: test test-suite test-asan test-tsan test-clang test-zlib test-arm64 bench soak fuzz

TEST_SUPPORT := $(call objects,$(wildcard tests/support/*.c)) $(LIB_OBJECTS)
test_objects = $(call objects,$(wildcard $(patsubst %,tests/%/*.c,$(1))))
$(BUILD)/obj/tests/%.o: FILE_FLAGS = -Itests $(call package_flags,check)

$(BUILD)/tests: $(call test_objects,runner unit http) $(TEST_SUPPORT) \
		$(call objects,src/server/origin.c src/server/settings.c src/server/sizing.c \
		$(wildcard src/cache/*.c) src/http/codings.c src/http/gzip.c)
	$(call link_program,check $(APP_PACKAGES))

$(BUILD)/celltex-faulty: $(call test_objects,faults) $(APP_OBJECTS)
	$(call link_program,$(APP_PACKAGES))

$(BUILD)/bench: $(call test_objects,bench) $(TEST_SUPPORT)
	$(call link_program,$(LIB_PACKAGES))

$(BUILD)/soak: $(call test_objects,soak) $(TEST_SUPPORT)
	$(call link_program,$(LIB_PACKAGES))

# The core up to the pixels, and the deflate coder, without the formats or JSON, so that it needs only libc.
PIN_SOURCES := $(wildcard tests/pins/*.c) tests/support/pins.c tests/support/coder.c \
	$(addprefix src/render/,bands.c cost.c plan.c render.c) \
	$(filter-out src/render/% src/formats/% src/spec/json.c,$(LIB_SOURCES))
$(BUILD)/pins: $(call objects,$(PIN_SOURCES))
	$(LINK) -static -Wl,--gc-sections $^ -lm -o $@

test: test-suite
	@$(if $(CK_RUN_CASE),,$(MAKE) --no-print-directory test-bounds)

test-suite:
	@$(SETUP) install build optional test
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/celltex $(BUILD)/celltex-faulty $(BUILD)/tests
	$(BUILD)/tests

SANITIZED = HARDENING= CFLAGS='-O2 -g -fno-omit-frame-pointer -fno-sanitize-recover=all -fsanitize=$(1)'

test-asan:
	@$(MAKE) test-suite BUILD=$(BUILD)/asan $(call SANITIZED,address -fsanitize=undefined)

test-tsan:
	@$(MAKE) test-suite BUILD=$(BUILD)/tsan $(call SANITIZED,thread)

test-clang:
	@$(SETUP) install tests/fuzz/packages
	@$(MAKE) test-suite BUILD=$(BUILD)/clang CC=clang

test-zlib:
	@CK_RUN_CASE=pinned $(MAKE) test-suite BUILD=$(BUILD)/zlib ISAL=

test-arm64:
	@$(SETUP) install build tests/pins/packages
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/arm64/pins BUILD=$(BUILD)/arm64 CC=aarch64-linux-gnu-gcc \
		CFLAGS='-O3 -ffunction-sections'
	qemu-aarch64 $(BUILD)/arm64/pins neon

# The rival's rule is in tests/compat/compat.mk.
bench:
	@$(SETUP) install build optional bench tests/compat/packages
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/celltex $(BUILD)/bench $(BUILD)/rival/build/celltex
	$(BUILD)/bench $(PARTS)

SOAK_REQUESTS ?= 1000000
soak:
	@$(SETUP) install build optional
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/celltex $(BUILD)/soak
	$(BUILD)/soak $(SOAK_REQUESTS)
