#!/bin/sh
# usage: refusals.sh 'OBJECT...' 'LIBRARY_OBJECT...', as for portable.sh
# Shows that layers.sh, portable.sh and metered.sh can fail: each must refuse a fault that is planted for it.
set -eu
objects=$1
library=$2
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT

# refuses WORDS COMMAND...
refuses() {
    words=$1
    shift
    if "$@" 2>"$tmp/refusal" || ! grep -qF "$words" "$tmp/refusal"; then
        echo "refusals.sh: $2 did not fail with '$words'" >&2
        exit 1
    fi
}

# include FILE HEADER WORDS
include() {
    rm -rf "$tmp/src"
    find src -name node_modules -prune -o -name '*.[ch]' -print | xargs cp --parents -t "$tmp"
    mkdir -p "$(dirname "$tmp/src/$1")"
    echo "#include $2" >>"$tmp/src/$1"
    refuses "$3" sh tests/lint/layers.sh "$tmp/src"
}

# call FUNCTION WORDS
call() {
    echo "void $1(void); void planted(void) { $1(); }" |
        ${CC:-cc} -w -fno-builtin -x c -c - -o "$tmp/planted.o"
    refuses "$2" sh tests/lint/portable.sh "$objects $tmp/planted.o" "$library"
}

include field/new.c '"render/plan.h"' 'field may not include from render'
include simd/new.h '<spec/spec.h>' 'simd may not include from spec'
include http/new.c '"spec/spec.h"' 'http may not include from spec'
include base/new.c '"../spec/spec.h"' 'as folder/file.h'
include other/new.c '"base/common.h"' 'not among the layers'
include render/plan.c '"render/serial.h"' 'in a circle'

call pthread_create pthread_create
call clock_gettime clock_gettime
call deflate deflate
call ct_format_of WebPEncode

echo 'void *malloc(unsigned long); void *planted(void) { return malloc(1); }' |
    ${CC:-cc} -w -fno-builtin -x c -c - -o "$tmp/planted.o"
refuses base/memory.h sh tests/lint/metered.sh "$tmp/planted.o"
