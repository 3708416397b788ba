# Asks the guest's giod. A device has the name of its disk.

# api METHOD PATH [CURL_OPTION...]
api() {
  curl --silent --show-error --fail-with-body --max-time 180 --noproxy '*' --request "$1" \
    --header "Authorization: Bearer $GIOD_TOKEN" "$GIOD_URL/api/v1$2" "${@:3}"
}

# call METHOD PATH [CURL_OPTION...]: prints the answer only if it is a refusal
call() {
  local answer
  answer=$(api "$@") || ! echo "$answer" >&2
}

# shows PATH JQ_CONDITION: prints the answer if it does not
shows() {
  local answer
  answer=$(api GET "$1" --max-time 30) && jq -e "$2" <<<"$answer" >/dev/null && return
  ! echo "$answer"
}

candidates() { api GET /nodes/vm/candidates; }

# offered_path PATTERN: the one path that ends so, among the candidates on standard input
offered_path() {
  jq -er --arg pattern "($1)\$" \
    '[.items[].config.path] | . as $all | map(select(test($pattern))) | if length == 1 then .[0] else error("\($all)") end'
}

# register DEVICE PATH [DRIVER POOL]
register() { call PUT "/devices/$1" --json "{\"driver\": \"${3:-disk}\", \"pool\": \"${4:-disks}\", \"config\": {\"path\": \"$2\"}}"; }
path_of() { api GET "/devices/$1" | jq -er .config.path; }
take() { api POST /bindings --json "{\"device\": \"$1\", \"ttlSeconds\": 600}" | jq -er .id; }
release() { call DELETE "/bindings/$1"; }

await_state() { await 90 shows "/devices/$1" ".state == \"$2\""; }
await_available() { await_state "$1" available; }
await_offline() { await_state "$1" offline; }
await_reason() { await 90 shows "/devices/$1" ".state == \"offline\" and (.stateReason | test(\"$2\"))"; }
await_missing() { await_reason "$1" 'is empty|plug it in|does not exist'; }

# Waits for a disk that is plugged in again. giod must ask about one that it cannot know, and about no other.
await_back() {
  if [[ " ${anonymous[*]} " == *" $1 "* ]]; then
    await_reason "$1" "gioctl confirm $1"
    # A confirmation holds only for what giod last saw, and the kernel may count one insertion twice.
    await 30 call POST "/devices/$1/confirm"
  fi
  await_available "$1"
}

is_wiped() { cmp --bytes="$disk_bytes" "$1.img" /dev/zero; }

is_not_blamed() {
  shows "/devices/$1" '.state != "quarantined" and (.health | IN("healthy", "unknown"))' &&
    shows "/diagnostic-runs?device=$1&state=failed" '.items == []'
}

# start_test DEVICE TEST: prints the run's path
start_test() { api POST /diagnostic-runs --json "{\"device\": \"$1\", \"test\": \"$2\"}" | jq -er '"/diagnostic-runs/" + .id'; }

# await_run PATH STATE
await_run() {
  await 120 shows "$1" '.state | IN("queued", "running") | not'
  shows "$1" ".state == \"$2\""
}
