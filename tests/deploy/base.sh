# Makes a minimal Debian 13, and gives it the name of the Dockerfile's base in a store of its own.
# BASE_TAR=FILE reuses one that mmdebstrap made.

BASE=debian:trixie-slim
export BUILDAH_ISOLATION=chroot
buildah=(buildah --root "$tmp/store" --runroot "$tmp/run" --storage-driver vfs)

import_base() {
    local tar=${BASE_TAR:-$tmp/base.tar} empty
    if [ ! -e "$tar" ]; then
        mmdebstrap --variant=minbase trixie "$tar" || return
    fi
    empty=$("${buildah[@]}" from scratch) && "${buildah[@]}" add "$empty" "$tar" / &&
        "${buildah[@]}" commit --rm "$empty" $BASE
}

require 'a minimal Debian is imported' import_base
