#!/bin/sh
# usage: layers.sh SRC
# Fails on an include that runs against the layers, or that closes a circle of modules. A module is
# a .c file with the header of its name.
set -eu
cd "$1"

# A folder includes only from itself and those before it. http knows no texture: it has only base.
LAYERS='base simd color spec points field shapes shade kernels deflate formats render http cache
playground server cli npm tools'

# Prints each include between two modules as a pair, and each fault to standard error.
pairs=$(find * -name node_modules -prune -o -name '*.[ch]' -print | sort |
    LAYERS=$LAYERS xargs awk '
    function folder(path) { sub("/.*", "", path); return path }
    function module(path) { sub("[.][ch]$", "", path); return path }
    function fault(text) { print FILENAME ":" FNR ": " text >"/dev/stderr"; failed = 1 }
    BEGIN { for (i = split(ENVIRON["LAYERS"], names); i > 0; i--) rank[names[i]] = i }
    FNR == 1 && !(folder(FILENAME) in rank) { fault("its folder is not among the layers") }
    /^[ \t]*#[ \t]*include[ \t]*["<]/ {
        split($0, parts, /["<>]/)
        from = folder(FILENAME)
        to = folder(parts[2])
        if (parts[2] ~ /[.][.]/ || (!(to in rank) && to != "celltex" && $0 ~ /include[ \t]*"/))
            fault("name " parts[2] " from src/, as folder/file.h")
        else if (!(to in rank) || !(from in rank))
            next
        else if (rank[to] > rank[from] || (from == "http" && to != "http" && to != "base"))
            fault(from " may not include from " to)
        else
            print module(FILENAME), module(parts[2])
    }
    END { exit failed }')

echo "$pairs" | tsort >/dev/null || {
    echo 'layers.sh: the modules above include each other in a circle' >&2
    exit 1
}
