# make lint     clang-format, clang-tidy, and the checks of tests/lint/product.sh
# make format   rewrites the C files as clang-format wants them

.PHONY: lint format

C_FILES = $(shell find include src tests -name node_modules -prune -o -name '*.[ch]' -print)
# Each kernel file is empty on the other CPUs, so it is read as its own CPU would build it.
TIDY = xargs -P $(shell nproc) -I {} clang-tidy --quiet {} -- $(PREPROCESS) $(WARNINGS) -Itests

lint:
	@$(SETUP) install build optional test tests/lint/packages tests/pins/packages
	clang-format --dry-run --Werror $(C_FILES)
	@echo clang-tidy
	@printf '%s\n' $(filter-out %_avx2.c %_avx512.c,$(filter %.c,$(C_FILES))) | $(TIDY)
	@echo src/kernels/kernels_avx2.c | $(TIDY) -mavx2
	@echo src/kernels/kernels_avx512.c | $(TIDY) -mavx512f -mavx512dq
	@echo src/kernels/kernels_neon.c | $(TIDY) --target=aarch64-linux-gnu
	@$(MAKE) $(SUBMAKE_FLAGS) all $(BUILD)/reference
	sh tests/lint/product.sh $(BUILD)

format:
	clang-format -i $(C_FILES)
