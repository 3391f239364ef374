#!/bin/sh
# usage: portable.sh 'OBJECT...' 'LIBRARY_OBJECT...'
# Fails if the objects, or any of the library's that they call, use a thread, a system call or a
# codec. They may call only each other, libm, and the parts of libc that work on memory alone.
set -eu
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT

MEMORY='malloc|calloc|realloc|aligned_alloc|free|mem[a-z]+|bcmp|qsort|bsearch|l?l?abs|abort'
TEXT='str[a-z]+|stpcpy|v?snprintf|tolower|toupper|ctype_[a-z_]+|errno_location'
# What the compiler adds: stack checks, thread-local data, the CPU's features, and arithmetic such as __popcountdi2.
COMPILER='GLOBAL_OFFSET_TABLE_|stack_chk_[a-z]+|cpu_[a-z_0-9]+|[a-z]+[dst][if][23]|aarch64_.*'
COMPILER="$COMPILER|tls_get_addr"
# A JSON body is no part of a query.
JSON='ct_json_[a-z_]+|ct_reader_json'

ar rc "$tmp/library.a" $2
${CC:-cc} -r -nostdlib $1 "$tmp/library.a" -o "$tmp/whole.o"
nm -D --defined-only --format=just-symbols "$(${CC:-cc} -print-file-name=libm.so.6)" |
    sed 's/@.*//' >"$tmp/libm"
nm -u --format=just-symbols "$tmp/whole.o" >"$tmp/calls"
grep -vxFf "$tmp/libm" "$tmp/calls" |
    grep -vxE "_*(isoc[0-9]+_)?($MEMORY|$TEXT|$COMPILER|$JSON)(_chk)?" >"$tmp/refused" || exit 0

echo 'portable.sh: the way from a query to raw pixels must not reach these calls:' >&2
nm -u -A $1 $2 | grep -wFf "$tmp/refused" | sort -u >&2
exit 1
