# What the suites share. Each runs in the repository's root, with an empty directory in $tmp.

SAMPLE='seed=7&mode=product&tile=1'
celltex=$(realpath -m "${BUILD:-build}/celltex")
unset PORT "${!CELLTEX_@}"
export no_proxy='*'

stop_jobs() {
    local running
    running=$(jobs -p)
    [ -z "$running" ] || kill $running 2>/dev/null
    wait
}
trap stop_jobs EXIT

# check DESCRIPTION COMMAND...: counts the command's result, and shows its output if it fails.
check() {
    local description="$suite: $1"
    shift
    if "$@" >"$tmp/output" 2>&1; then
        echo "ok   $description" | tee -a "$results"
    else
        echo "FAIL $description" | tee -a "$results"
        tail -n 30 "$tmp/output"
        return 1
    fi
}

# A check that the rest of the suite cannot do without.
require() {
    check "$@" || exit
}

equal() {
    [ "$1" = "$2" ] || { echo "got '$1', expected '$2'"; return 1; }
}

# Tries a command for $PATIENCE_S seconds: a bound on hangs, not a measure of speed.
eventually() {
    local end=$((SECONDS + ${PATIENCE_S:-60}))
    until "$@"; do
        [ $SECONDS -lt $end ] || { echo "gave up on: $*"; return 1; }
        sleep 0.05
    done
}

get() {
    curl --silent --show-error --max-time 120 "$@"
}

# Waits for the URL that a server prints into the log $1, and sets $url.
await_url() {
    eventually grep -qsE 'http://[][0-9.:]+:[0-9]+' "$1" || { tail -n 20 "$1"; return 1; }
    url=$(grep -oEm1 'http://[][0-9.:]+:[0-9]+' "$1")
}

# start COMMAND...: starts a server outside the checkout, and sets $pid and $url.
start() {
    local log
    log=$(mktemp -p "$tmp")
    (cd / && exec "$@") >"$log" 2>&1 &
    pid=$!
    await_url "$log"
}

# Succeeds if the process $1 exits 0 on SIGTERM.
stop() {
    kill "$1" && wait "$1"
}

# Fetches the sample from the server at $url into $tmp/sample.png.
serves_sample() {
    get --fail -o "$tmp/sample.png" "$url/texture?$SAMPLE" &&
        pngcheck "$tmp/sample.png" | grep -F '(512x512,'
}

# Succeeds if the file $1 is the sample as the checkout's own build renders it.
is_sample() {
    "$celltex" render "$SAMPLE" -o - | cmp - "$1"
}

# Succeeds if the program $1 serves the sample and the playground, and stops cleanly.
serves() {
    start "$1" serve --port 0 && serves_sample && is_sample "$tmp/sample.png" &&
        get --fail -o "$tmp/index.html" "$url/" && grep -qi '<html' "$tmp/index.html" && stop $pid
}
