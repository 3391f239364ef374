#!/bin/sh
# usage: setup.sh check|install GROUP...   A group is a name below, or a file of such lines.
# Finds what the groups need and this machine lacks. `check` names it and fails. `install` installs
# it on Debian and Ubuntu, with sudo where not root; elsewhere it too only names it.
set -eu

# A line for each need: the Debian package, then a command (or pc:LIBRARY, or a /path) that shows
# it is there.
needs() {
    case $1 in
    build) cat <<EOF
gcc ${CC:-cc}
libc6-dev header:stdio.h
pkg-config pkg-config
libmicrohttpd-dev pc:libmicrohttpd
libpng-dev pc:libpng
zlib1g-dev pc:zlib
libcjson-dev pc:libcjson
libxxhash-dev pc:libxxhash
nettle-dev pc:nettle
libwebp-dev pc:libwebp
libjpeg-dev pc:libjpeg
EOF
        ;;
    optional) echo 'libisal-dev pc:libisal' ;;
    test) printf '%s\n' 'check pc:check' 'pngcheck pngcheck' ;;
    bench) printf '%s\n' 'nginx-light nginx' 'wrk wrk' ;;
    gallery) echo 'imagemagick montage' ;;
    *) grep '^[a-z]' "$1" ;;
    esac
}

is_there() {
    case $1 in
    pc:*) pkg-config --exists "${1#pc:}" ;;
    header:*) echo "#include <${1#header:}>" | ${CC:-cc} -E - ;;
    /*) ls -d $1 ;;
    *) PATH=$PATH:/usr/sbin command -v "$1" ;;
    esac >/dev/null 2>&1
}

missing() {
    for group in "$@"; do
        needs "$group" | while read -r package proof _; do
            is_there "$proof" || printf ' %s' "$package"
        done
    done
}

action=$1
shift
required=
for group in "$@"; do
    needs "$group" >/dev/null || { echo "setup.sh: no group named $group" >&2; exit 2; }
    [ "$group" = optional ] || required="$required $group"
done
wanted=$(missing "$@")
[ -n "$wanted" ] || exit 0

sudo=
[ "$(id -u)" = 0 ] || sudo=sudo
if [ "$action" = install ] && is_there apt-get && is_there dpkg && is_there "${sudo:-sh}"; then
    echo "Installing missing packages${sudo:+ with sudo}:$wanted" >&2
    $sudo apt-get update -qq >&2 || echo "Could not refresh the package lists; going on." >&2
    if ! apt-cache show libisal-dev >/dev/null 2>&1; then
        wanted=$(missing $required)
    fi
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
        $wanted >&2 || true
fi

wanted=$(missing $required)
[ -n "$wanted" ] || exit 0
echo "Missing, by their Debian and Ubuntu names:$wanted" >&2
if [ "$action" = check ]; then
    echo "Install them, or let 'make run' or 'make test' do it on Debian or Ubuntu." >&2
else
    echo "Install them, as root, with this system's package manager and try again." >&2
fi
exit 1
