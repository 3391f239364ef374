# The last commit, cloned from a git URL and installed. The clone is gone before it serves.

require 'it clones' git clone --quiet "file://$PWD" "$tmp/checkout"
require 'it builds and installs' env -u MAKEFLAGS -u BUILD \
    make -C "$tmp/checkout" -j"$(nproc)" install DESTDIR="$tmp/root"
rm -rf "$tmp/checkout"
check 'its program serves' serves "$tmp/root/usr/local/bin/celltex"
