# `make deb`, and the package unpacked outside the checkout.

require 'make deb runs' make deb
version=$("$celltex" --version)
deb=$(dirname "$celltex")/celltex_${version#* }_$(dpkg --print-architecture).deb
require 'it unpacks' dpkg-deb --extract "$deb" "$tmp/root"
program=$tmp/root/usr/bin/celltex

depends_on_its_libraries() {
    local libraries library owner
    libraries=$(objdump -p "$program" | awk '$1 == "NEEDED" { print $2 }')
    for library in $libraries; do
        owner=$(dpkg --search "*/$(dpkg-architecture -qDEB_HOST_MULTIARCH)/$library") &&
            dpkg-deb --field "$deb" Depends | grep -wF "${owner%%:*}" || return
    done
    [ -n "$libraries" ]
}

# unit_verifies [SED_SCRIPT]. systemd-analyze only warns of an unknown setting, so any word about
# the unit is a failure.
unit_verifies() {
    sed -e "s|/usr/bin/celltex|$program|" -e "${1-}" \
        "$tmp/root/lib/systemd/system/celltex.service" >"$tmp/celltex.service"
    MANPATH=$tmp/root/usr/share/man systemd-analyze verify "$tmp/celltex.service" \
        >"$tmp/verdict" 2>&1 || { cat "$tmp/verdict"; return 1; }
    ! grep celltex.service "$tmp/verdict"
}

misspelt_unit_fails() {
    ! unit_verifies s/ProtectHome/ProtectHoem/
}

check 'it depends on every library it loads' depends_on_its_libraries
check 'its program serves' serves "$program"
check 'its unit verifies' unit_verifies
check 'a misspelt unit does not' misspelt_unit_fails
check 'its unit has an exposure of at most 2 in 10' \
    systemd-analyze security --offline=true --threshold=20 "$tmp/celltex.service"
