# deploy/nginx.conf before three replicas. Only its addresses and its rate are changed.

. tests/deploy/replicas.sh

# Each has an address to itself, so no outgoing connection can take its port while it restarts.
start_replica() {
    local port=${urls[$1]:-:0}
    start "$celltex" serve --host "127.0.0.$(($1 + 1))" --port "${port##*:}" --threads 1 \
        --drain-ms 200 && pids[$1]=$pid urls[$1]=$url
}

# Sends a request, or a range of them, through nginx: via PATH [CURL_ARGUMENT...]
via() {
    get --unix-socket "$tmp/nginx.sock" "http://localhost$1" "${@:2}"
}

# start_nginx RATE [SED_SCRIPT], in place of any that runs.
start_nginx() {
    [ -z "${nginx-}" ] || stop "$nginx"
    sed -e "s|listen 8080|listen unix:$tmp/nginx.sock|" -e "s|rate=[0-9]*r/s|rate=$1|" \
        -e "s|celltex-1:8080|${urls[1]#*//}|" -e "s|celltex-2:8080|${urls[2]#*//}|" \
        -e "s|celltex-3:8080|${urls[3]#*//}|" -e '/listen .::/d' \
        -e "${2-}" deploy/nginx.conf >"$tmp/site.conf"
    cat >"$tmp/nginx.conf" <<CONF
daemon off;
pid $tmp/nginx.pid;
error_log stderr warn;
events {}
http {
    access_log off;
    $(for kind in client_body proxy fastcgi uwsgi scgi; do echo "${kind}_temp_path $tmp/$kind;"; done)
    include $tmp/site.conf;
}
CONF
    nginx -e stderr -c "$tmp/nginx.conf" 2>"$tmp/nginx.log" &
    nginx=$!
    eventually via /metrics -o /dev/null || { cat "$tmp/nginx.log"; return 1; }
}

etag_travels() {
    local path='/texture?size=32&seed=etag' etag before
    etag=$(get -o /dev/null -D - "${urls[1]}$path" | sed -n 's/^etag: \(.*\)\r/\1/Ip')
    before=$(total renders_total)
    equal "$(get -w '%{http_code}' -H "If-None-Match: $etag" "${urls[2]}$path")" 304 &&
        equal "$(statuses "$path" -H "If-None-Match: $etag")" 304 &&
        equal "$(total renders_total)" "$before"
}

# Each client gets the form that it asks for, whichever came first.
gzip_travels() {
    local path='/texture.svg?preset=pebbles'
    via "$path" -H 'Accept-Encoding: gzip' -D "$tmp/headers" | gunzip | cmp - <(via "$path") &&
        grep -i '^vary: accept-encoding' "$tmp/headers"
}

# nginx must pass on the target as it came, escapes and all.
signatures_travel() {
    local key=sixteen-byte-key target
    start "$celltex" serve --port 0 --sign-key $key &&
        start_nginx 100000r/s "s|server 127[^ ]*|server ${url#*//}|" &&
        target=$("$celltex" sign --sign-key $key '/texture/8/color=rgb(1 2 3 / 50%)?seed=a%2fb c') &&
        equal "$(statuses "$target") $(statuses "${target%&sig=*}")" '200 403'
}

# Asks in rounds of 30 until told to stop, for at most 2,000 rounds or two minutes.
load() {
    local round end=$((SECONDS + 120))
    for ((round = 0; round < 2000 && SECONDS < end; round++)); do
        [ ! -e "$tmp/enough" ] || return 0
        statuses "/texture?size=128&seed=$1-$round-[1-30]" "${@:2}"
    done >>"$tmp/load" 2>&1
    echo 'the load ran out before the restarts did' >>"$tmp/load"
}

has_rendered() {
    [ "$(metric renders_total | sed -n "$1p")" -gt "$2" ]
}

# Each replica is seen to work before it stops, and again after it starts.
rolling_restart() {
    local loads=() n status=0
    load a & loads+=($!)
    load b & loads+=($!)
    load c --data '{"tile":true}' & loads+=($!)
    for n in 1 2 3; do
        eventually has_rendered $n "$(metric renders_total | sed -n "${n}p")" &&
            stop "${pids[n]}" && start_replica $n && eventually has_rendered $n 0 || status=1
    done
    : >"$tmp/enough"
    wait "${loads[@]}"
    sort "$tmp/load" | uniq -c
    [ $status = 0 ] && equal "$(sort -u "$tmp/load")" 200
}

# About 30 MB, more than the sockets on the way can hold.
LARGE='size=4096&points=300000&depth=16'
spooled() {
    grep -q 'buffered to a temporary file' "$tmp/nginx.log"
}

# The reader pauses. A buffering nginx would go on reading, into a file, and warn of it.
streams_unbuffered() {
    via "/texture?$LARGE" -D "$tmp/headers" | { head -c 1 >/dev/null; sleep 2; cat; } | wc -c
    equal "${PIPESTATUS[0]}" 0 && grep -i '^transfer-encoding: chunked' "$tmp/headers" && ! spooled
}

buffering_shows() {
    start_nginx 100000r/s 's/proxy_buffering off/proxy_buffering on/' || return
    via "/texture?$LARGE" | eventually spooled
}

limits_rate() {
    start_nginx 1r/m &&
        equal "$(statuses '/healthz?v=[1-250]' | uniq | head -n 2 | xargs)" '200 429' &&
        via /texture.png -i >"$tmp/refusal" && grep -i '^retry-after' "$tmp/refusal" &&
        grep -i '^content-type: application/problem+json' "$tmp/refusal"
}

for n in 1 2 3; do
    require "replica $n starts" start_replica $n
done
require 'nginx starts' start_nginx 100000r/s
check 'each URL is rendered once across the fleet' renders_once
check 'every replica takes a share' equal "$(metric renders_total | grep -c '^[1-9]')" 3
# Each replica also counts the connection that asks it.
check 'connections to the replicas are kept' eventually eval '[ "$(total connections)" = 6 ]'
check "one replica's ETag gets 304 from another" etag_travels
check 'gzip reaches the clients that ask for it' gzip_travels
check 'metrics are not public' equal "$(statuses '/{metrics,metrics/}' | xargs)" '404 404'
check 'a URL of 40 kB passes' all_ok 1 "/texture?size=32&v=$(printf '%040000d' 0)"
check 'a large image streams unbuffered' streams_unbuffered
check 'a rolling restart under load fails no request' rolling_restart
{ kill -KILL "${pids[2]}" && wait "${pids[2]}"; } 2>/dev/null
check 'with a replica killed, GET succeeds' all_ok 61 '/texture?size=32&seed=[1-61]'
check 'with a replica killed, POST succeeds' all_ok 61 '/texture?size=32&seed=[1-61]' --data '{}'
check 'with buffering on, the same image is spooled' buffering_shows
check 'a signed URL passes' signatures_travel
check 'past its burst a client gets 429' limits_rate
