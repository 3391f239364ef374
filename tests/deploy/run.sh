#!/bin/bash
# usage: run.sh SUITE...   Runs tests/deploy/SUITE.sh for each, and counts their checks.
# A suite whose name ends in "+" runs beside those that follow it.
set -u
cd "$(dirname "$0")/../.." || exit
PATH=$PATH:/usr/sbin
scratch=$(mktemp -d)
trap 'rm -rf --one-file-system "$scratch"' EXIT
# nginx's workers and the container's user are not root.
chmod 755 "$scratch"
results=$scratch/results
: >"$results"

run_suite() {
    suite=$1
    tmp=$scratch/$suite
    mkdir -m 755 "$tmp"
    (
        . tests/deploy/support.sh
        . "tests/deploy/$suite.sh"
        : >"$tmp/finished"
    )
    [ -e "$tmp/finished" ] || echo "FAIL $suite: ended early" | tee -a "$results"
}

for name in "$@"; do
    case $name in
    *+) run_suite "${name%+}" & ;;
    *) run_suite "$name" ;;
    esac
done
wait

failed=$(grep -c '^FAIL' "$results")
echo "$(grep -c '^ok' "$results") passed, $failed failed"
[ "$failed" = 0 ]
