# The Dockerfile, built by buildah. Its command runs as the image's settings say: as its user, with
# its environment, as PID 1 of a new namespace, on a read-only root.
. tests/deploy/base.sh

require 'the image builds' "${buildah[@]}" bud --pull-never --format docker -t celltex .
root=$("${buildah[@]}" mount "$("${buildah[@]}" from --pull-never celltex)")

setting() {
    "${buildah[@]}" inspect --type image celltex | jq -r ".Docker.config | $1"
}
mapfile -t environment < <(setting '.Env[]')
mapfile -t command < <(setting '.Entrypoint + .Cmd | .[]')
mapfile -t health < <(setting '.Healthcheck.Test[1:][]')

# The network namespace has only loopback, so the image's own address and port clash with nothing.
mount_and_run='ip link set lo up && mount --bind "$0" "$0" && mount -o remount,bind,ro "$0" &&
    mount -t proc proc "$0/proc" && exec "$@"'
inside=(env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin "${environment[@]}"
    chroot --userspec="$(setting .User)" "$root")
require 'it starts' start unshare --net --mount --pid --kill-child \
    sh -c "$mount_and_run" "$root" "${inside[@]}" "${command[@]}"
read -r server <"/proc/$pid/task/$pid/children"
trap 'kill "$server" 2>/dev/null; stop_jobs' EXIT

status_field() {
    awk -v name="$1:" '$1 == name { print $NF }' "/proc/$server/status"
}
curl() {
    nsenter --target "$server" --net curl "$@"
}
health_fails_without_server() {
    unshare --net "${inside[@]}" "${health[@]}" 2>&1 | grep 'No healthy server'
}
stops_cleanly() {
    kill "$server" && wait $pid
}

exports_npm_package() {
    # Behind a proxy, npm in the image needs the certificates that it has on this machine.
    local trust=()
    [ -z "${NODE_EXTRA_CA_CERTS:-}" ] ||
        trust=(--volume "$NODE_EXTRA_CA_CERTS:/run/ca.crt:ro" --env NODE_EXTRA_CA_CERTS=/run/ca.crt)
    "${buildah[@]}" bud --pull-never "${trust[@]}" --target npm --output "$tmp/npm" . &&
        equal "$(ls "$tmp/npm" | tr -d '0-9.')" celltex-tgz &&
        tar -tzf "$tmp"/npm/*.tgz | grep '\.wasm$'
}
# The image's clang and wasm-opt are not this machine's. SVG needs none of the package's dependencies.
npm_package_draws_as_the_image() {
    local render=(render 'preset=crystal&format=svg&contrast=1.23456789012345678' -o -)
    tar -xzf "$tmp"/npm/*.tgz -C "$tmp" &&
        node "$tmp/package/lib/cli.js" "${render[@]}" >"$tmp/npm.svg" &&
        "${inside[@]}" celltex "${render[@]}" | cmp - "$tmp/npm.svg"
}

check 'it listens on every address' equal "$url" "http://$([ -e /proc/net/if_inet6 ] && echo '[::]' || echo 0.0.0.0):8080"
url=http://127.0.0.1:8080
check 'it is PID 1' equal "$(status_field NSpid)" 1
check 'it is not root' equal "$(status_field Uid)" 65532
check 'its root is read-only' grep -E '^[^ ]+ / [^ ]+ ro[, ]' "/proc/$server/mounts"
check 'it holds no compiler' test ! -e "$root/usr/bin/gcc"
check 'it serves a texture' serves_sample
check 'its health check passes' nsenter --target "$server" --net "${inside[@]}" "${health[@]}"
check 'its health check fails without a server' health_fails_without_server
check 'SIGTERM ends it with 0' stops_cleanly
check 'the target npm exports the package alone' exports_npm_package
check 'that package draws as the image does' npm_package_draws_as_the_image
