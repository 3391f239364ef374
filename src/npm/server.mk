# What only `npx celltex serve` needs: a larger module, and the JSON that cJSON prints natively.
# npm.mk stages the folder. The types and --help are made from this module's table.

SERVER_WASM_SOURCES := $(wildcard src/npm/server/*.c) src/spec/params.c src/http/codings.c src/playground/assets.c \
	$(wildcard src/server/explain*.c) $(addprefix src/server/,origin.c paths.c settings.c)
SERVER_WASM_OBJECTS := $(SERVER_WASM_SOURCES:%.c=$(NPM_BUILD)/obj/%.o)
SERVER_FILES := $(addprefix $(NPM_BUILD)/cli-serve/,server.wasm presets.json openapi.json openapi-signed.json)

# With SIMD, xxhash.h from 0.8.2 on would include clang's header for NEON.
$(NPM_BUILD)/obj/src/npm/server/server_wasm.o: WASM_EFFORT := -Oz -mno-simd128

$(NPM_BUILD)/obj/assets.o: $(BUILD)/obj/assets.o | npm-packages
	@mkdir -p $(@D)
	@$(WASM_COMPILE) -c $(<:.o=.c) -o $@

$(NPM_BUILD)/cli-serve/server.wasm: $(WASM_OBJECTS) $(SERVER_WASM_OBJECTS) $(NPM_BUILD)/obj/assets.o
	@mkdir -p $(@D)
	$(link_wasm)

$(NPM_BUILD)/cli-serve/%.json: $(BUILD)/reference
	@mkdir -p $(@D)
	@$< $(@F) >$@

$(NPM_STAGE)/package.json: $(SERVER_FILES)

-include $(SERVER_WASM_OBJECTS:.o=.d)
