# make lint          clang-format, clang-tidy, the layers, and the checks of tests/lint/product.sh
# make lint-layers   only the layers
# make tidy/FILE.c   clang-tidy on that file alone
# make format        rewrites the C files as clang-format wants them

.PHONY: lint lint-layers format

C_FILES = $(shell find include src tests -name node_modules -prune -o -name '*.[ch]' -print)

lint:
	@$(SETUP) install build optional test tests/lint/packages tests/pins/packages \
		$(wildcard src/npm/packages)
	clang-format --dry-run --Werror $(C_FILES)
	@$(MAKE) $(SUBMAKE_FLAGS) all $(BUILD)/reference lint-layers
	sh tests/lint/product.sh $(BUILD)
	@echo clang-tidy
	@$(MAKE) $(SUBMAKE_FLAGS) --keep-going $(addprefix tidy/,$(filter %.c,$(C_FILES)))

# A file for one instruction set is empty on the others, so it is read as that CPU would build it.
tidy/%_avx2.c: TIDY_FLAGS = -march=haswell
tidy/%_avx512.c: TIDY_FLAGS = -march=icelake-server
tidy/%_neon.c: TIDY_FLAGS = --target=aarch64-linux-gnu
tidy/%_wasm.c: TIDY_FLAGS = $(WASM_FLAGS)

tidy/%: FORCE
	@clang-tidy --quiet $* -- $(PREPROCESS) $(WARNINGS) -Itests $(TIDY_FLAGS)

# What takes a query to raw pixels, beside all that it calls. JSON bodies are read by cJSON.
PIXEL_OBJECTS := $(call objects,src/render/serial.c src/render/plan.c src/formats/pixels.c \
	$(filter-out src/spec/json.c,$(wildcard src/base/*.c src/color/*.c src/spec/*.c)))
JSON_OBJECT := $(call objects,src/spec/json.c)
METERED_OBJECTS := $(call objects,src/render/bands.c \
	$(wildcard $(patsubst %,src/%/*.c,points field shapes shade kernels deflate formats)))

lint-layers: $(LIB_OBJECTS)
	sh tests/lint/layers.sh src
	@echo 'sh tests/lint/portable.sh'
	@CC='$(CC)' sh tests/lint/portable.sh '$(PIXEL_OBJECTS)' '$(filter-out $(JSON_OBJECT),$^)'
	@echo 'sh tests/lint/metered.sh'
	@sh tests/lint/metered.sh $(METERED_OBJECTS)
	@echo 'sh tests/lint/refusals.sh'
	@CC='$(CC)' sh tests/lint/refusals.sh '$(PIXEL_OBJECTS)' '$(filter-out $(JSON_OBJECT),$^)'

format:
	clang-format -i $(C_FILES)
