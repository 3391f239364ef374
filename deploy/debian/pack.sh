#!/bin/sh
# usage: pack.sh STAGE VERSION OUTPUT_DIRECTORY
# Makes a Debian package of the tree installed in STAGE/debian/celltex.
# DEB_MAINTAINER='Name <address>' fills the Maintainer field, which dpkg requires.
set -eu
umask 022

here=$(cd "$(dirname "$0")" && pwd)
version=$2
output=$3
root=debian/celltex
cd "$1"

strip --strip-unneeded -R .comment $root/usr/bin/celltex $root/usr/lib/*/libcelltex.so.1
strip --strip-debug -D $root/usr/lib/*/libcelltex.a
gzip -9n $root/usr/share/man/man1/celltex.1
install -D -m 644 -t $root/lib/systemd/system "$here/celltex.service"
install -D -m 755 -t $root/DEBIAN "$here/postinst" "$here/prerm"
echo 'activate-noawait ldconfig' >$root/DEBIAN/triggers
echo "libcelltex 1 celltex (>= $version)" >$root/DEBIAN/shlibs

cat >debian/control <<CONTROL
Source: celltex
Section: graphics
Priority: optional
Maintainer: ${DEB_MAINTAINER:-Local build <root@localhost>}

Package: celltex
Architecture: any
Depends: \${shlibs:Depends}
Description: HTTP server for seamless cellular textures
 Renders tiling Worley textures from a seed, as PNG, WebP, JPEG or SVG. Holds
 the server, its command line, and the C library with its header.
CONTROL
cat >debian/changelog <<CHANGELOG
celltex ($version) unstable; urgency=medium

  * Build version $version.

 -- ${DEB_MAINTAINER:-Local build <root@localhost>}  $(date -R)
CHANGELOG

install -D -m 644 -t $root/usr/share/doc/celltex debian/changelog
gzip -9n $root/usr/share/doc/celltex/changelog
dpkg-shlibdeps $root/usr/bin/celltex $root/usr/lib/*/libcelltex.so.1
dpkg-gencontrol -P$root
(cd $root && find lib usr -type f | sort | xargs md5sum >DEBIAN/md5sums)
dpkg-deb --root-owner-group --build $root "$output"
