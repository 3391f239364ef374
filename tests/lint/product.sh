#!/bin/sh
# usage: product.sh BUILD
# Has outside tools judge what the build made: generated documents, hardening, metrics.
set -eu
build=$1

fail() {
    echo "product.sh: $*" >&2
    exit 1
}

for page in parameters settings; do
    "$build/reference" $page | diff -u docs/$page.md - ||
        fail "docs/$page.md has drifted from the table in the code: run 'make docs'"
done

warnings=$(MANWIDTH=80 man --warnings -l "$build/celltex.1" 2>&1 >/dev/null)
[ -z "$warnings" ] || fail "the man page: $warnings"

for page in README.md docs/*.md; do
    for link in $(grep -oE '(\]\(|src=")[^)"#:]+[)"#]' "$page" | sed -E 's/^(\]\(|src=")//; s/.$//'); do
        [ -e "$(dirname "$page")/$link" ] || fail "$page links to $link, which is not there"
    done
done

elf=$(readelf --wide --program-headers --dynamic --dyn-syms "$build/celltex")
for mark in 'FLAGS_1.*PIE' GNU_RELRO BIND_NOW 'GNU_STACK.* RW ' __stack_chk_fail printf_chk; do
    echo "$elf" | grep -q "$mark" || fail "the program is not hardened: no $mark"
done

rm -f "$build/listening"
mkfifo "$build/listening"
"$build/celltex" serve --port 0 >"$build/listening" &
trap 'kill $!' EXIT
read -r line <"$build/listening"
url=${line##* }
curl -fsS --noproxy '*' -o /dev/null "${url%/}/texture?size=9"
curl -fsS --noproxy '*' -o "$build/metrics" "${url%/}/metrics"
promtool check metrics <"$build/metrics"
