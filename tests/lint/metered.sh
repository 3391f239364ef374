#!/bin/sh
# usage: metered.sh OBJECT...
# Fails if a render's code allocates without charging its meter.
set -eu
nm -u -A "$@" | grep -wE '(m|c|re)alloc|aligned_alloc|posix_memalign|strn?dup|v?asprintf|mmap' >&2 ||
    exit 0
echo 'metered.sh: a render must allocate through base/memory.h' >&2
exit 1
