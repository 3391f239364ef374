# Makes a minimal Debian 12 from this machine's apt sources, and gives it the name of the
# Dockerfile's base in a store of its own. BASE_TAR=FILE reuses one that mmdebstrap made.

BASE=debian:bookworm-slim
export BUILDAH_ISOLATION=chroot
buildah=(buildah --root "$tmp/store" --runroot "$tmp/run" --storage-driver vfs)

import_base() {
    local tar=${BASE_TAR:-$tmp/base.tar} empty
    if [ ! -e "$tar" ]; then
        mmdebstrap --variant=minbase bookworm "$tar" \
            $(ls /etc/apt/sources.list /etc/apt/sources.list.d/debian.sources 2>/dev/null) || return
    fi
    empty=$("${buildah[@]}" from scratch) && "${buildah[@]}" add "$empty" "$tar" / &&
        "${buildah[@]}" commit --rm "$empty" $BASE
}

require 'a minimal Debian is imported' import_base
