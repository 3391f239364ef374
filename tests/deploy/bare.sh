# The last commit, on a minimal Debian 13 to which only make is added.
. tests/deploy/base.sh

# buildah allows 1,024 open files, and a test needs 2,200: pass on the limit of this machine.
machine=$("${buildah[@]}" from --pull-never --ulimit "nofile=1024:$(ulimit -Hn)" $BASE)
root=$("${buildah[@]}" mount "$machine")
inside=("${buildah[@]}" run "$machine" --)

prepare() {
    git archive --prefix=celltex/ HEAD | tar -x -C "$root" &&
        "${inside[@]}" sh -c 'apt-get update -qq && apt-get install -y -qq make' &&
        [ ! -e "$root/usr/bin/cc" ]
}

# The shell inside ends the server when the file /stop appears: a signal to buildah would not.
run_serves() {
    "${inside[@]}" sh -c 'make -C celltex run ARGS="--port 0" >/run.log 2>&1 &
        while [ ! -e /stop ] && kill -0 $!; do sleep 1; done; kill $!; wait' &
    PATIENCE_S=900 await_url "$root/run.log" && serves_sample
    local status=$?
    : >"$root/stop"
    wait $!
    return $status
}

require 'make is installed, and no compiler' prepare
check 'make run serves a texture' run_serves
check 'make test passes' "${inside[@]}" make -C celltex test
