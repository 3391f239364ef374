#!/bin/sh
# Prints C source that holds the given text files as the table of src/playground/assets.h.
set -eu
echo '#include "playground/assets.h"'
echo 'const struct ct_asset ct_assets[] = {'
for file in "$@"; do
    echo "{\"${file##*/}\", (const char *)(const unsigned char[]){"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0}},'
done
echo '{0}};'
