# For suites that run deploy/gateway/start-nginx.sh as its pod does. Pods are replicas on loopback
# addresses with one port, and a stand-in for getent plays the cluster's DNS.
. tests/deploy/replicas.sh

# Suites that run at once each set a $net of their own, such as 127.0.1.
port=0

# start_pod NUMBER [FLAG...]
start_pod() {
    start "$celltex" serve --host "$net.$1" --port $port --threads 1 "${@:2}" &&
        pids[$1]=$pid urls[$1]=$url port=${url##*:}
}

via() {
    get "http://$net.100:$port$1" "${@:2}"
}

# publish POD...: each a number, or an IPv6 address.
publish() {
    for pod; do
        [[ $pod = *:* ]] || pod=$net.$pod
        printf '%s %s\n' "$pod" 'STREAM celltex-pods' "$pod" DGRAM
    done >"$tmp/next" && mv "$tmp/next" "$tmp/addresses"
}

# start_proxy RATE [SED_SCRIPT], in place of any that runs. Without a script it keeps off IPv6.
start_proxy() {
    [ -z "${proxy-}" ] || stop "$proxy"
    sed -e "s|listen 8080|listen $net.100:$port|" -e "${2-/listen .::/d}" -e "s|:8080|:$port|" \
        -e "s|rate=[0-9]*r/s|rate=$1|" deploy/nginx.conf >"$tmp/template.conf"
    PATH=$tmp/bin:$PATH sh deploy/gateway/start-nginx.sh celltex-pods "$tmp/template.conf" "$tmp" \
        >"$tmp/proxy.log" 2>&1 &
    proxy=$!
}

answers() {
    eventually via /healthz --fail || { cat "$tmp/proxy.log"; return 1; }
}

mkdir "$tmp/bin"
printf '#!/bin/sh\n[ "$*" = "ahosts celltex-pods" ] && cat "%s"\n' "$tmp/addresses" >"$tmp/bin/getent"
chmod +x "$tmp/bin/getent"
publish
