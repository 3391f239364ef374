# `make install`, the library as its users meet it, and `make uninstall`.

prefix=$tmp/prefix
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
FILES='bin/celltex
include/celltex/celltex.h
lib/libcelltex.a
lib/libcelltex.so
lib/libcelltex.so.1
lib/pkgconfig/celltex.pc
share/man/man1/celltex.1'

files_in() {
    find "$1" ! -type d -printf '%P\n' | LC_ALL=C sort
}

# exports_header NM_ARGUMENT...
exports_header() {
    diff <(grep '^CELLTEX_API' include/celltex/celltex.h | grep -oP 'celltex_\w+(?=\()' | sort) \
        <(nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | sort)
}

# example_renders LINKER_FLAG...
example_renders() {
    sed -n '/^```c$/,/^```$/{/^```$/q;/^```/!p}' docs/library.md >"$tmp/example.c"
    ${CC:-cc} -Wall -Wextra -Werror "$tmp/example.c" $(pkg-config --cflags celltex) "$@" \
        -o "$tmp/example" && "$tmp/example" >"$tmp/example.png" && is_sample "$tmp/example.png"
}

man_page_reads() {
    man --warnings -M "$prefix/share/man" celltex 2>"$tmp/warnings" | grep CELLTEX_PORT &&
        equal "$(grep troff "$tmp/warnings")" ''
}

require 'make install takes DESTDIR' make install DESTDIR="$tmp/stage area" PREFIX="$prefix"
check 'nothing lands outside DESTDIR' test ! -e "$prefix"
# Moved into place as a package manager would, which leaves the loader's cache alone.
cp -a "$tmp/stage area$prefix" "$prefix"
check 'every file is installed' equal "$(files_in "$prefix")" "$FILES"
check 'pkg-config knows the version' \
    equal "celltex $(pkg-config --modversion celltex)" "$("$celltex" --version)"
check 'the shared library exports just the header' exports_header -D "$prefix/lib/libcelltex.so"
check 'the archive exports just the header' exports_header "$prefix/lib/libcelltex.a"
check 'the example renders with the shared library' \
    example_renders $(pkg-config --libs celltex) -Wl,-rpath,"$prefix/lib"
rm "$prefix"/lib/libcelltex.so*
check 'the example renders with the archive' example_renders $(pkg-config --static --libs celltex)
check 'the man page reads' man_page_reads
check 'the installed program serves' serves "$prefix/bin/celltex"
check 'make uninstall runs' make uninstall DESTDIR="$tmp/stage area" PREFIX="$prefix"
check 'it leaves no file' equal "$(files_in "$tmp/stage area")" ''
