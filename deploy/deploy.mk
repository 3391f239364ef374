# make install     the program, man page, libraries and header, under $(DESTDIR)$(PREFIX)
# make uninstall   removes them
# make deb         a Debian package with a systemd unit, in $(BUILD); installs missing packages

.PHONY: install uninstall deb

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

INSTALLED = $(PREFIX)/bin/celltex $(PREFIX)/share/man/man1/celltex.1 \
	$(PREFIX)/include/celltex/celltex.h \
	$(addprefix $(LIBDIR)/,libcelltex.a $(SONAME) libcelltex.so pkgconfig/celltex.pc)
# The loader finds a new library only through its cache, which is root's to rewrite.
REFRESH_LOADER = $(if $(DESTDIR),,[ "$$(id -u)" != 0 ] || PATH="$$PATH:/sbin" ldconfig)

install: all
	install -D -m 755 $(BUILD)/celltex '$(DESTDIR)$(PREFIX)/bin/celltex'
	install -D -m 644 $(BUILD)/celltex.1 '$(DESTDIR)$(PREFIX)/share/man/man1/celltex.1'
	install -D -m 644 include/celltex/celltex.h '$(DESTDIR)$(PREFIX)/include/celltex/celltex.h'
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $(BUILD)/libcelltex.a $(BUILD)/$(SONAME)
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libcelltex.so'
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(patsubst $(PREFIX)/%,$${prefix}/%,$(LIBDIR))|' \
		-e 's|@VERSION@|$(VERSION)|' \
		-e "s|@LIBS@|$$(pkg-config --static --libs $(LIB_PACKAGES))|" deploy/celltex.pc.in | \
		install -D -m 644 /dev/stdin '$(DESTDIR)$(LIBDIR)/pkgconfig/celltex.pc'
	$(REFRESH_LOADER)

uninstall:
	rm -f $(foreach file,$(INSTALLED),'$(DESTDIR)$(file)')
	rmdir '$(DESTDIR)$(PREFIX)/include/celltex' 2>/dev/null || true
	$(REFRESH_LOADER)

DEB_STAGE = $(abspath $(BUILD))/deb

deb:
	@$(SETUP) install build optional deploy/debian/packages
	rm -rf '$(DEB_STAGE)'
	@umask 022 && $(MAKE) $(SUBMAKE_FLAGS) install DESTDIR='$(DEB_STAGE)/debian/celltex' \
		PREFIX=/usr LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	sh deploy/debian/pack.sh '$(DEB_STAGE)' $(VERSION) '$(abspath $(BUILD))'
