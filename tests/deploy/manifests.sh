# The Kubernetes manifests and the compose file, against their schemas, offline.

validate() {
    node tests/deploy/validate.js "$1"
}

# lists_every_file DIRECTORY FOLDER: the directory's kustomization names all files of that folder.
lists_every_file() {
    diff <(sed -n 's/^ *- \([a-z/-]*\.\(yaml\|sh\)\)$/\1/p' "$1/kustomization.yaml" | sort) \
        <(cd "$1" && find "$2" -type f ! -name kustomization.yaml | sed 's|^\./||' | sort)
}

# rejects FILE SED_SCRIPT WORDS: with that file broken they are refused, in those words.
rejects() {
    cp -rT deploy "$tmp/broken" && sed -i "$2" "$tmp/broken/$1" &&
        ! validate "$tmp/broken" 2>"$tmp/refusal" && grep "$3" "$tmp/refusal"
}

# `config` only reads the file: it needs no engine.
compose_validates() {
    /usr/bin/docker-compose -f "$1" config --quiet
}

compose_rejects_misspelling() {
    sed s/read_only/readonly/ deploy/compose.yaml >"$tmp/compose.yaml"
    compose_validates "$tmp/compose.yaml" 2>&1 | grep readonly
}

compose_has_replicas() {
    diff <(sed -n 's/^ *server \(.*\):8080.*/\1/p' deploy/nginx.conf | sort) \
        <(/usr/bin/docker-compose -f deploy/compose.yaml config --services | grep -vx nginx | sort)
}

# The variable must be one that the program reads.
takes_key_from_secret() {
    grep -A4 'name: CELLTEX_SIGN_KEY$' deploy/$pods | xargs |
        grep 'valueFrom: secretKeyRef: name: celltex key: sign-key' &&
        grep -A5 'name: CELLTEX_SIGN_KEY$' deploy/$pods | grep 'optional: true' &&
        "$celltex" --help | grep -F '(CELLTEX_SIGN_KEY)'
}

pods=kubernetes/deployment.yaml
check 'a kustomization lists every file of the pods' lists_every_file deploy/kubernetes .
check 'and every file of the route' lists_every_file deploy gateway
check 'they fit their schemas and each other' validate deploy
check 'the pods take the key from an optional Secret' takes_key_from_secret
check 'a misspelt field is rejected' rejects $pods s/readinessProbe/readynessProbe/ readynessProbe
check 'a wrong type is rejected' rejects $pods 's/Port: 8080/Port: web/' containerPort
check 'a missing field is rejected' rejects $pods '/topologyKey/d' topologyKey
check 'a misspelt route is rejected' rejects gateway/route.yaml s/request:/reqest:/ reqest
check 'a route to nowhere is rejected' rejects gateway/route.yaml 's/port: 80/port: 81/' 'port 81'
check 'a Service without pods is rejected' rejects $pods 's/name: celltex/&2/' 'selects no pods'
check 'the compose file fits its schema' compose_validates deploy/compose.yaml
check 'a misspelt compose file is rejected' compose_rejects_misspelling
check 'it has the replicas that nginx names' compose_has_replicas
