# make npm   the npm package, as $(BUILD)/celltex-VERSION.tgz; installs missing packages

.PHONY: npm npm-packages

NPM_BUILD := $(BUILD)/npm
# The stage lies in the folder that holds the dependencies and the tools for packing.
NPM_WORK := $(NPM_BUILD)/work
NPM_STAGE := $(NPM_WORK)/package
NPM_TARBALL := $(BUILD)/celltex-$(VERSION).tgz

WASM_CC ?= clang
# Of the system's own headers only libwebp's is read, for the names of its settings.
WASM_FLAGS = --target=wasm32-wasi --sysroot=/usr -msimd128 -mbulk-memory -mnontrapping-fptoint \
	-msign-ext -std=c11 -D_GNU_SOURCE -Iinclude -Isrc -idirafter /usr/include
WASM_COMPILE = $(WASM_CC) $(WASM_FLAGS) $(WARNINGS) $(WERROR) $(EXACT) -fvisibility=hidden

# The library without threads and codecs: src/npm stands in for the files left out here.
# Each module adds its own build of params.c, with or without the help texts.
WASM_LEFT_OUT := src/spec/json.c src/spec/params.c src/deflate/% src/render/blocking.c src/render/cpus.c \
	src/render/cgroup% src/render/pool% \
	$(addprefix src/formats/,png% apng% deflate% jpeg.c webp.c webp_anim% webp_planes%)
WASM_SOURCES := $(filter-out $(WASM_LEFT_OUT),$(LIB_SOURCES)) $(wildcard src/npm/*.c)
WASM_OBJECTS := $(WASM_SOURCES:%.c=$(NPM_BUILD)/obj/%.o)

# The module is downloaded, so all but the innermost loops is built for size.
$(NPM_BUILD)/obj/%.o: WASM_EFFORT := -Oz
$(foreach part,field points,$(NPM_BUILD)/obj/src/$(part)/%.o): WASM_EFFORT := -Os
$(NPM_BUILD)/obj/src/kernels/%.o $(NPM_BUILD)/obj/src/formats/pixels.o: WASM_EFFORT := -O2

npm-packages:
	@$(SETUP) install build optional src/npm/packages

npm: npm-packages
	@$(MAKE) $(SUBMAKE_FLAGS) $(NPM_TARBALL)

$(NPM_BUILD)/obj/%.o: %.c src/npm/npm.mk | npm-packages
	@mkdir -p $(@D)
	@echo 'WASM $<'
	@$(WASM_COMPILE) $(WASM_EFFORT) -MMD -MP -c $< -o $@

# With the stack first, an overflow traps and overwrites nothing. Below 2 GiB, JavaScript sees
# every address as a positive number. The lowest addresses are the stack's far end, so wasm-opt may
# take them for unused. It may use only the features that the compiler did. No -O for the link:
# clang would then run wasm-opt too, with settings of its own.
define link_wasm
	@echo 'LINK $@'
	@$(WASM_CC) --target=wasm32-wasi --sysroot=/usr -mexec-model=reactor $^ -o $@ \
		-Wl,--strip-all,--stack-first,-z,stack-size=1048576,--max-memory=2147483648 \
		-Wl,--export=malloc,--export=free
	@wasm-opt -Os --low-memory-unused --mvp-features --enable-simd --enable-bulk-memory \
		--enable-nontrapping-float-to-int --enable-sign-ext $@ -o $@
endef

$(NPM_BUILD)/obj/params_without_help.o: src/spec/params.c src/npm/npm.mk | npm-packages
	@mkdir -p $(@D)
	@$(WASM_COMPILE) $(WASM_EFFORT) -DCT_WITHOUT_HELP -MMD -MP -c $< -o $@

$(NPM_BUILD)/celltex.wasm: $(WASM_OBJECTS) $(NPM_BUILD)/obj/params_without_help.o
	$(link_wasm)

NPM_FILES := $(wildcard src/npm/lib/* src/npm/lib/*/* src/npm/types/*) src/npm/package.json src/npm/README.md

$(NPM_WORK)/node_modules/.package-lock.json: src/npm/package-lock.json | npm-packages
	@mkdir -p $(NPM_WORK)
	@cp $(addprefix src/npm/,package.json package-lock.json .npmrc) $(NPM_WORK)
	cd $(NPM_WORK) && npm ci --include=dev --prefer-offline --loglevel=error

$(NPM_STAGE)/package.json: $(NPM_BUILD)/celltex.wasm $(NPM_FILES) $(wildcard src/npm/tools/*) \
		$(NPM_WORK)/node_modules/.package-lock.json
	@echo 'STAGE $(@D)'
	@rm -rf $(@D) && mkdir -p $(@D)
	@cp -R $(addprefix src/npm/,lib types tools package.json README.md) $(@D)
	@cp $< $(@D)/lib && cp $(SERVER_FILES) $(@D)/lib/cli-serve
	@cd $(@D) && node tools/embed.js && node tools/generate.js && node tools/commonjs.js

$(NPM_TARBALL): $(NPM_STAGE)/package.json
	@echo 'PACK $@'
	@cd $(NPM_STAGE) && npm pack --silent --pack-destination '$(abspath $(@D))' >/dev/null

-include $(WASM_OBJECTS:.o=.d) $(NPM_BUILD)/obj/params_without_help.d
