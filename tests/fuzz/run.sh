#!/bin/sh
# usage: run.sh BUILD TARGET FLAG...
# Runs a fuzzer from its seeds: one input a line, with the escapes of printf %b.
set -eu
build=$1 target=$2
shift 2
corpus=$build/corpus-$target
mkdir -p "$corpus"
number=0
while IFS= read -r line; do
    number=$((number + 1))
    printf %b "$line" >"$corpus/seed-$number"
done <"tests/fuzz/$target.seeds"
cat tests/fuzz/*.seeds | grep -oE '[a-z]{3,}' | sort -u | sed 's/.*/"&"/' >"$build/$target.dict"
exec "$build/fuzz-$target" -seed=1 -max_len=2048 -timeout=30 -verbosity=0 -print_final_stats=1 \
    -dict="$build/$target.dict" -artifact_prefix="$build/" "$@" "$corpus"
