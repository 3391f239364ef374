# make          builds build/celltex and the library; installs nothing
# make run      serves on port 8080 (ARGS='--port 9000' passes flags); installs missing packages
# make test     runs the tests; installs missing packages
# make docs     rewrites the documents that are made from the code
# make gallery  rewrites docs/gallery.md and its pictures
# tests/tests.mk and deploy/deploy.mk hold the other targets.

BUILD ?= build
VERSION := $(shell sed -n 's/^.define CELLTEX_VERSION "\(.*\)"/\1/p' include/celltex/celltex.h)
SONAME := libcelltex.so.1
SETUP := CC='$(CC)' sh deploy/setup.sh
# For a make of our own: use every CPU unless the caller has chosen.
SUBMAKE_FLAGS = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))

# ISA-L is optional: without it zlib deflates, to the same pixels. ISAL= leaves it out.
ISAL ?= $(shell pkg-config --exists libisal 2>/dev/null && echo libisal)
LIB_PACKAGES = libpng zlib libcjson libwebp libwebpmux libjpeg $(ISAL)
APP_PACKAGES = libmicrohttpd libxxhash nettle $(LIB_PACKAGES)
package_flags = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(1) 2>/dev/null))
package_libs = $(shell pkg-config --libs $(1) 2>/dev/null) -lm -pthread

CFLAGS ?= -O3 -g
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
HARDENING ?= -fstack-protector-strong -fstack-clash-protection -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2
# Fused multiply-adds would make pixels depend on the CPU, so these come after CFLAGS.
EXACT := -ffp-contract=off -fno-math-errno
PREPROCESS := -std=c11 -D_GNU_SOURCE -Iinclude -Isrc $(if $(ISAL),-DCT_HAVE_ISAL) \
	$(call package_flags,$(APP_PACKAGES))
COMPILE = $(CC) $(PREPROCESS) $(WARNINGS) $(WERROR) $(HARDENING) $(CPPFLAGS) $(CFLAGS) $(EXACT) \
	-fPIC -fvisibility=hidden -pthread
LINK = $(CC) $(CFLAGS) -Wl,-z,relro,-z,now,-z,noexecstack,--as-needed $(LDFLAGS)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIB_SOURCES := $(wildcard $(foreach part,base color spec points field shapes shade kernels deflate formats render,src/$(part)/*.c))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES))
SERVER_OBJECTS := $(call objects,$(wildcard $(foreach part,http cache server playground,src/$(part)/*.c))) $(BUILD)/obj/assets.o
APP_OBJECTS := $(call objects,$(wildcard src/cli/*.c)) $(SERVER_OBJECTS) $(LIB_OBJECTS)
WEB_FILES := $(sort $(filter-out %.c %.h,$(wildcard src/playground/*.*)))

.PHONY: all run docs gallery clean FORCE
.DELETE_ON_ERROR:

all: $(BUILD)/celltex $(BUILD)/libcelltex.a $(BUILD)/$(SONAME) $(BUILD)/celltex.1

run:
	@$(SETUP) install build optional
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/celltex
	exec $(BUILD)/celltex serve $(ARGS)

docs: $(BUILD)/reference
	$< parameters >docs/parameters.md
	$< settings >docs/settings.md

gallery:
	@$(SETUP) install build optional gallery
	@$(MAKE) $(SUBMAKE_FLAGS) $(BUILD)/celltex $(BUILD)/reference
	sh src/tools/gallery.sh $(BUILD)

clean:
	rm -rf $(BUILD)

# Changes when the compiler, its flags or the list of web files do, which rebuilds everything.
$(BUILD)/flags: FORCE
	@$(SETUP) check build
	@mkdir -p $(@D)
	@echo '$(COMPILE) $(LINK) $(WEB_FILES)' | cmp -s - $@ || echo '$(COMPILE) $(LINK) $(WEB_FILES)' >$@

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	@echo 'CC $<'
	@$(COMPILE) $(FILE_FLAGS) -MMD -MP -c $< -o $@

ifneq ($(findstring x86_64,$(shell $(CC) -dumpmachine 2>/dev/null)),)
$(BUILD)/obj/src/kernels/kernels_avx2.o: FILE_FLAGS := -mavx2
$(BUILD)/obj/src/kernels/kernels_avx512.o: FILE_FLAGS := -mavx512f -mavx512dq -mavx512bw
endif

$(BUILD)/obj/assets.o: src/tools/embed.sh $(WEB_FILES) $(BUILD)/flags
	@mkdir -p $(@D)
	@echo 'EMBED src/playground'
	@sh $< $(WEB_FILES) >$(@:.o=.c)
	@$(COMPILE) -c $(@:.o=.c) -o $@

# Links a program from its prerequisites and the packages in $(1).
define link_program
	@echo 'LINK $@'
	@$(LINK) -pie $(filter %.o,$^) $(call package_libs,$(1)) -o $@
endef

$(BUILD)/celltex: $(APP_OBJECTS)
	$(call link_program,$(APP_PACKAGES))

$(BUILD)/reference: $(call objects,src/tools/reference.c src/playground/assets.c \
		$(addprefix src/server/,catalog.c origin.c settings.c)) $(BUILD)/obj/assets.o $(LIB_OBJECTS)
	$(call link_program,$(LIB_PACKAGES))

$(BUILD)/celltex.1: $(BUILD)/reference
	@$< man >$@

$(BUILD)/$(SONAME): $(LIB_OBJECTS)
	@echo 'LINK $@'
	@$(LINK) -shared -Wl,-soname,$(SONAME),--no-undefined $^ $(call package_libs,$(LIB_PACKAGES)) -o $@

# Merged into one object, so that the archive too shows only the public names.
$(BUILD)/libcelltex.a: $(LIB_OBJECTS)
	@echo 'AR $@'
	@$(CC) -r -nostdlib $^ -o $(BUILD)/obj/libcelltex.o
	@objcopy --localize-hidden $(BUILD)/obj/libcelltex.o
	@rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/libcelltex.o

-include tests/tests.mk $(wildcard src/*/*.mk tests/*/*.mk) deploy/deploy.mk
-include $(wildcard $(BUILD)/obj/*/*/*.d)
