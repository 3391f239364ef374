# For suites with replicas behind nginx. Each keeps them in these arrays, and defines `via`.

declare -a pids urls

# Prints the status of each.
statuses() {
    via "$@" -o /dev/null -w '%{http_code}\n'
}

# Prints a metric's value on each replica.
metric() {
    for replica in "${urls[@]}"; do
        get "$replica/metrics" | awk -v name="celltex_$1" '$1 == name { print $2 }'
    done
}

total() {
    echo $(($(metric "$1" | paste -sd+)))
}

# all_ok COUNT PATH [CURL_ARGUMENT...]
all_ok() {
    equal "$(statuses "${@:2}" | sort | uniq -c | xargs)" "$1 200"
}

# 61 is prime to 3, so taking turns would send each URL to another replica in each round.
renders_once() {
    for _ in 1 2 3; do
        all_ok 61 '/texture?size=32&seed=[1-61]' || return
    done
    equal "$(total renders_total)" 61
}
