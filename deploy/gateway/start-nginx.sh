#!/bin/sh
# usage: start-nginx.sh NAME NGINX_CONF DIRECTORY
# Runs nginx with NGINX_CONF behind a Gateway, writing only to DIRECTORY. The replicas are the
# addresses that NAME resolves to, and nginx is reloaded when they change. Given the name itself,
# nginx would hash to it as one server, and take its addresses in turns.
set -eu
name=$1
template=$2
work=$3

# nginx would not start with a `listen` line for IPv6 on a kernel that has none.
has_ipv6=
! cat /proc/net/if_inet6 >/dev/null 2>&1 || has_ipv6=1

# Prints the template with its first `server` line repeated for each address, in place of them all.
site() {
    addresses=$(getent ahosts "$name" | awk '{ print $1 ~ /:/ ? "[" $1 "]" : $1 }' | sort -u | xargs)
    [ -n "$addresses" ] && awk -v addresses="$addresses" -v has_ipv6="$has_ipv6" '
        $1 == "listen" && $2 ~ /^\[/ && !has_ipv6 { next }
        $1 != "server" || $2 == "{" { print; next }
        !done++ {
            match($0, /:[0-9]+[ ;]/)
            count = split(addresses, hosts)
            for (i = 1; i <= count; i++)
                print "    server " hosts[i] substr($0, RSTART)
        }' "$template"
}

# A look-up that fails leaves the replicas as they are. Until nginx has written its pid file, a
# SIGHUP would end it.
follow_replicas() {
    while sleep 1 && kill -0 $$ 2>/dev/null; do
        [ -e "$work/nginx.pid" ] || continue
        if site >"$work/next.conf" && ! cmp -s "$work/next.conf" "$work/site.conf"; then
            mv "$work/next.conf" "$work/site.conf"
            kill -HUP $$
        fi
    done
}

# A reload closes idle connections, perhaps just as the Gateway sends a request on one. From 1.27.4,
# nginx can spare those used lately. They keep the old list of replicas for that long, so this time
# plus the age of DNS must stay under a pod's drain. An older nginx keeps no connection open.
spare_connections='keepalive_min_timeout 5s;'
version=$(nginx -v 2>&1 | sed 's|.*nginx/||')
printf '%s\n' 1.27.4 "$version" | sort -CV || spare_connections='keepalive_timeout 0;'

cat >"$work/nginx.conf" <<CONF
daemon off;
pid $work/nginx.pid;
error_log stderr warn;
worker_processes 2;
events { worker_connections 8192; }
http {
    access_log off;
    $spare_connections
    $(for kind in client_body proxy fastcgi uwsgi scgi; do echo "${kind}_temp_path $work/$kind;"; done)
    # The rate limit goes by the last address in this header, which the Gateway adds.
    set_real_ip_from 0.0.0.0/0;
    set_real_ip_from ::/0;
    real_ip_header X-Forwarded-For;
    include $work/site.conf;
}
CONF

until site >"$work/site.conf"; do
    echo "Waiting for $name to have an address." >&2
    sleep 1
done
rm -f "$work/nginx.pid"
follow_replicas &
exec nginx -e stderr -c "$work/nginx.conf"
