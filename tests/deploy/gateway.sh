# deploy/gateway/start-nginx.sh, as its pod runs it. Pods are replicas on loopback addresses with one
# port, and a stand-in for getent plays the cluster's DNS.
. tests/deploy/replicas.sh

port=0
start_pod() {
    start "$celltex" serve --host "127.0.1.$1" --port $port --threads 1 &&
        pids[$1]=$pid urls[$1]=$url port=${url##*:}
}

via() {
    get "http://127.0.1.100:$port$1" "${@:2}"
}

# publish POD...
publish() {
    for pod; do
        printf '127.0.1.%s %s\n' "$pod" 'STREAM celltex-pods' "$pod" DGRAM
    done >"$tmp/next" && mv "$tmp/next" "$tmp/addresses"
}

# start_proxy RATE, in place of any that runs.
start_proxy() {
    [ -z "${proxy-}" ] || stop "$proxy"
    sed -e "s|listen 8080|listen 127.0.1.100:$port|" -e "s|:8080|:$port|" \
        -e "s|rate=[0-9]*r/s|rate=$1|" deploy/nginx.conf >"$tmp/template.conf"
    PATH=$tmp/bin:$PATH sh deploy/gateway/start-nginx.sh celltex-pods "$tmp/template.conf" "$tmp" \
        >"$tmp/proxy.log" 2>&1 &
    proxy=$!
}

answers() {
    eventually via /healthz --fail || { cat "$tmp/proxy.log"; return 1; }
}

# Asks for new URLs, and succeeds if the pod rendered some.
takes_a_share() {
    local before
    before=$(renders_of "$1")
    statuses "/texture?size=8&seed=$RANDOM-$RANDOM-[1-61]" >>"$tmp/statuses"
    [ "$(renders_of "$1")" -gt "$before" ]
}

renders_of() {
    metric renders_total | sed -n "$1p"
}

takes_no_share() {
    ! takes_a_share "$1"
}

# statuses_from CLIENT PATH: the Gateway's address for the client follows one that it made up.
statuses_from() {
    statuses "$2" -H "X-Forwarded-For: 192.0.2.$((RANDOM % 256)), $1" | uniq | xargs
}

limits_each_client() {
    start_proxy 1r/m && answers &&
        equal "$(statuses_from 198.51.100.1 '/healthz?v=[1-250]' | cut -c 1-7)" '200 429' &&
        statuses_from 198.51.100.1 '/healthz?v=[1-20]' | grep 429 &&
        equal "$(statuses_from 198.51.100.2 /healthz)" 200
}

mkdir "$tmp/bin"
printf '#!/bin/sh\n[ "$*" = "ahosts celltex-pods" ] && cat "%s"\n' "$tmp/addresses" >"$tmp/bin/getent"
chmod +x "$tmp/bin/getent"
publish
for n in 1 2 3 4; do
    require "pod $n starts" start_pod $n
done
start_proxy 100000r/s
check 'nginx waits for the first pod' eventually grep -q Waiting "$tmp/proxy.log"
publish 1 2 3
require 'and then starts' answers
check 'each URL is rendered once' renders_once
check 'by the three pods that are ready' equal "$(metric renders_total | grep -c '^[1-9]')" 3
check 'metrics are not public' equal "$(statuses '/{metrics,metrics/,%6detrics}' | xargs)" '404 404 404'
publish 1 2 3 4
check 'a new pod takes a share' eventually takes_a_share 4
publish 2 3 4
check 'a pod that is not ready gets none' eventually takes_no_share 1
check 'no request failed meanwhile' equal "$(sort -u "$tmp/statuses")" 200
publish
sleep 2
check 'a failed look-up keeps the pods' takes_a_share 4
{ kill -KILL "${pids[2]}" && wait "${pids[2]}"; } 2>/dev/null
check 'with a pod killed, requests succeed' all_ok 61 '/texture?size=32&seed=[1-61]'
publish 3 4
check 'the rate limit tells clients apart' limits_each_client
check 'SIGQUIT, which the image is stopped with, ends it with 0' eval 'kill -QUIT $proxy && wait $proxy'
