# The Kubernetes manifests and the compose file, against their schemas, offline.

validate() {
    node tests/deploy/validate.js "$1"
}

lists_every_manifest() {
    diff <(sed -n 's/^  - \(.*\.yaml\)$/\1/p' deploy/kubernetes/kustomization.yaml | sort) \
        <(find deploy/kubernetes -type f ! -name kustomization.yaml -printf '%f\n' | sort)
}

# rejects SED_SCRIPT WORD: the broken Deployment is refused, and the refusal names WORD.
rejects() {
    cp -rT deploy/kubernetes "$tmp/broken" && sed -i "$1" "$tmp/broken/deployment.yaml" &&
        ! validate "$tmp/broken" 2>"$tmp/refusal" && grep "$2" "$tmp/refusal"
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

check 'the kustomization lists every manifest' lists_every_manifest
check 'they fit the Kubernetes schema' validate deploy/kubernetes
check 'a misspelt field is rejected' rejects s/readinessProbe/readynessProbe/ readynessProbe
check 'a wrong type is rejected' rejects 's/containerPort: 8080/containerPort: web/' containerPort
check 'a missing field is rejected' rejects '/topologyKey/d' topologyKey
check 'the compose file fits its schema' compose_validates deploy/compose.yaml
check 'a misspelt compose file is rejected' compose_rejects_misspelling
check 'it has the replicas that nginx names' compose_has_replicas
