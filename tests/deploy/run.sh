#!/bin/bash
# usage: run.sh SUITE...   Runs tests/deploy/SUITE.sh for each, and counts their checks.
set -u
cd "$(dirname "$0")/../.." || exit
PATH=$PATH:/usr/sbin
scratch=$(mktemp -d)
trap 'rm -rf --one-file-system "$scratch"' EXIT
# nginx's workers and the container's user are not root.
chmod 755 "$scratch"
results=$scratch/results
: >"$results"

for suite in "$@"; do
    tmp=$scratch/$suite
    mkdir -m 755 "$tmp"
    (
        . tests/deploy/support.sh
        . "tests/deploy/$suite.sh"
        : >"$tmp/finished"
    )
    [ -e "$tmp/finished" ] || echo "FAIL $suite: ended early" | tee -a "$results"
done

failed=$(grep -c '^FAIL' "$results")
echo "$(grep -c '^ok' "$results") passed, $failed failed"
[ "$failed" = 0 ]
