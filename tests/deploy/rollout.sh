# A full rollout behind the Kubernetes proxy, in real time, while DNS is 30 seconds stale. Pods drain
# for as long as the manifest says. It mostly waits, so it runs beside the other suites.

LAG_S=30
manifest=deploy/kubernetes/deployment.yaml
drain_ms=$(sed -n '/CELLTEX_DRAIN_MS/{n;s/[^0-9]//gp}' $manifest)

# Asks for new URLs until told to stop, for at most three minutes.
load() {
    local round end=$((SECONDS + 180))
    for ((round = 0; SECONDS < end; round++)); do
        [ ! -e "$tmp/enough" ] || return 0
        statuses "/texture?size=8&seed=$round-[1-5]"
        sleep 0.2
    done
    echo 'the load ran out before the rollout did'
}

# roll_out REPLICAS DRAIN_MS: replaces each pod as soon as its successor is ready, which is the
# worst case, and prints each status that a request got. DNS shows each step $LAG_S seconds late.
roll_out() {
    local n lookups=() loading
    for ((n = 1; n <= $1; n++)); do
        start_pod $n --drain-ms "$2" || return
    done
    publish $(seq "$1")
    start_proxy 100000r/s && answers >&2 || return
    load >"$tmp/statuses" 2>&1 &
    loading=$!
    for ((n = 1; n <= $1; n++)); do
        start_pod $((n + $1)) --drain-ms 0 && kill "${pids[n]}" || return
        { sleep $LAG_S && publish $(seq $((n + 1)) $((n + $1))); } &
        lookups+=($!)
        sleep 1
    done
    wait "${lookups[@]}" "${pids[@]:1:$1}"
    sleep 3
    : >"$tmp/enough"
    wait $loading
    # The new pods must have taken over.
    [ "$(get "${urls[$1 + 1]}/metrics" | grep -c '^celltex_renders_total [1-9]')" = 1 ] &&
        sort -u "$tmp/statuses" | xargs
}

# begin NAME NET REPLICAS DRAIN_MS: a rollout in the background, with a cluster of its own.
begin() {
    (
        trap stop_jobs EXIT
        tmp=$tmp/$1 net=$2
        mkdir -m 755 "$tmp" && . tests/deploy/pods.sh && roll_out "$3" "$4" >"$tmp/result"
    ) 2>"$tmp/$1.log" &
}

got() {
    equal "$(cat "$tmp/$1/result")" "$2" || { cat "$tmp/$1.log" "$tmp/$1/proxy.log"; return 1; }
}

outlasts_its_drain() {
    local grace_ms
    grace_ms=$("$celltex" --help | sed -n 's/^  --grace-ms \([0-9]*\).*/\1/p')
    [ "$(sed -n 's/^ *terminationGracePeriodSeconds: //p' $manifest)000" -gt $((drain_ms + grace_ms)) ]
}

begin one 127.0.2 1 "$drain_ms"
begin three 127.0.3 3 "$drain_ms"
begin hasty 127.0.4 1 10000
wait
check 'with one replica, no request fails' got one 200
check 'with three, no request fails' got three 200
check 'with a drain of 10 s, some do' got hasty '200 502'
check 'Kubernetes waits for a pod to drain and finish' outlasts_its_drain
