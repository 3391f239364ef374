# deploy/gateway/start-nginx.sh, as its pod runs it.
net=127.0.1
. tests/deploy/pods.sh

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

# Like a Gateway, this client keeps its connections and never tries again.
reloads_lose_nothing() {
    node --input-type=module - "http://$net.100:$port/healthz" "$proxy" <<'JS'
import { Agent, get } from 'node:http';
const [url, proxy] = process.argv.slice(2);
const agent = new Agent({ keepAlive: true });
let reloads = 0;
const timer = setInterval(() => process.kill(Number(proxy), 'SIGHUP') && reloads++, 300);
async function ask() {
  for (let count = 0; reloads < 6 && count < 5000; count++) {
    await new Promise((done) => get(url, { agent }, (answer) => answer.resume().on('end', done)));
  }
}
await Promise.all(Array.from({ length: 8 }, ask));
clearInterval(timer);
JS
}

# The client, the proxy and the pod, all on ::1. The first server only finds a free port.
serves_ipv6() {
    local pod_port front
    start "$celltex" serve --host ::1 --port 0 && front=${url##*:} && stop $pid &&
        publish ::1 &&
        start "$celltex" serve --host ::1 --port 0 && pod_port=${url##*:} || return
    start_proxy 1r/m "s|listen .::.:8080|listen [::1]:$front|; s|\(server .*\):8080|\1:$pod_port|"
    answers && eventually get --fail "http://[::1]:$front/texture?size=8" -o /dev/null || return
    via() {
        get "http://[::1]:$front$1" "${@:2}"
    }
    equal "$(statuses_from 2001:db8::1 '/healthz?v=[1-250]' | cut -c 1-7)" '200 429' &&
        equal "$(statuses_from 2001:db8::2 /healthz)" 200
}

# A stand-in for `cat` hides the kernel's file that shows IPv6.
starts_without_ipv6() {
    printf '#!/bin/sh\n[ "$1" != /proc/net/if_inet6 ] && exec /bin/cat "$@"\n' >"$tmp/bin/cat"
    chmod +x "$tmp/bin/cat"
    start_proxy 100000r/s '' && answers && rm "$tmp/bin/cat" &&
        grep 'listen .::' "$tmp/template.conf" && ! grep 'listen .::' "$tmp/site.conf"
}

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
check 'a reload cuts no kept connection as it is used' reloads_lose_nothing
publish
sleep 2
check 'a failed look-up keeps the pods' takes_a_share 4
{ kill -KILL "${pids[2]}" && wait "${pids[2]}"; } 2>/dev/null
check 'with a pod killed, requests succeed' all_ok 61 '/texture?size=32&seed=[1-61]'
publish 3 4
check 'the rate limit tells clients apart' limits_each_client
check 'on a host without IPv6, it listens on IPv4' starts_without_ipv6
if grep -qs ' lo$' /proc/net/if_inet6; then
    check 'it serves IPv6 too, and tells those clients apart' serves_ipv6
fi
check 'SIGQUIT, which the image is stopped with, ends it with 0' eval 'kill -QUIT $proxy && wait $proxy'
