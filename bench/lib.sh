# shellcheck shell=bash
# What the benchmarks share: a scratch folder in memory, a giod of their own, loop devices and medians.
set -euo pipefail
export LC_ALL=C PATH=$PATH:/usr/sbin:/sbin
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
started_processes=()
attached_loops=()
mounted_folders=()

fail() {
  echo "${0##*/}: $1" >&2
  exit 1
}

# need COMMAND:PACKAGE...: stops with the names of all that are missing.
need() {
  local tool missing=()
  for tool in "$@"; do
    command -v "${tool%:*}" >/dev/null || missing+=("${tool%:*} (Debian's ${tool#*:})")
  done
  ((${#missing[@]} == 0)) || fail "Install these first: ${missing[*]}."
}

# Sets $scratch, in memory, and $state, on disk. Both go at exit, with all that was started or attached.
make_scratch() {
  scratch=$(mktemp -d /dev/shm/giod-bench.XXXXXX)
  state=$(mktemp -d "${TMPDIR:-/tmp}/giod-bench.XXXXXX")
  trap clean_up EXIT
  trap 'exit 130' INT TERM
}

clean_up() {
  local item
  for item in "${started_processes[@]}"; do
    kill "$item" 2>/dev/null || true
    wait "$item" 2>/dev/null || true
  done
  for item in "${attached_loops[@]}"; do
    losetup --detach "$item" || true
  done
  for item in "${mounted_folders[@]}"; do
    umount --lazy --quiet "$item" || true
  done
  rm -rf "$scratch" "$state"
}

# attach_loop FILE [OPTION...]: sets $loop.
attach_loop() {
  ((EUID == 0)) || fail "Making a loop device needs root."
  loop=$(losetup --find --show "${@:2}" "$1")
  attached_loops+=("$loop")
}

# start_giod [--setting=value...]: starts bin/giod on a free port, and sets $giod_url, $giod_token and $giod_pid.
start_giod() {
  launch_giod data "$@"
  # shellcheck disable=SC2034 # for the benchmark
  giod_url=$node_url giod_pid=$node_pid giod_token=$(<"$state/data/admin.token")
}

# start_second_giod [--setting=value...]: starts a node on the first one's database, and sets $second_url and $second_pid.
start_second_giod() {
  local database_port
  database_port=$(sed -n 4p "$state/data/postgresql/postmaster.pid")
  SPRING_R2DBC_PASSWORD=$(<"$state/data/postgresql.password") GIOD_ADMINTOKEN=$giod_token launch_giod second \
    --giod.node.name=second --spring.r2dbc.username=giod \
    --spring.r2dbc.url="r2dbc:postgresql://127.0.0.1:$database_port/postgres" "$@"
  # shellcheck disable=SC2034 # for the benchmark
  second_url=$node_url second_pid=$node_pid
}

# launch_giod FOLDER [--setting=value...]: sets $node_url and $node_pid.
launch_giod() {
  local log=$state/$1.log
  : >"$log"
  "$root/bin/giod" --server.port=0 --giod.data-dir="$state/$1" --giod.demo=false "${@:2}" >"$log" 2>&1 &
  node_pid=$!
  started_processes+=("$node_pid")
  until node_url=$(grep -oEm1 'http://127\.0\.0\.1:[0-9]+' "$log") &&
    curl -fs -o /dev/null "$node_url/actuator/health/readiness"; do
    kill -0 "$node_pid" 2>/dev/null || fail "giod did not start: $(tail -n 20 "$log")"
    sleep 0.2
  done
}

is_port_taken() {
  grep -qsE "^ *[0-9]+: [0-9A-F]+:$(printf %04X "$1") " /proc/net/tcp /proc/net/tcp6
}

# Sets $port to one that nothing uses.
free_port() {
  port=$((20000 + RANDOM % 10000))
  ! is_port_taken "$port" || free_port
}

# await_port PORT PID: waits until that process listens there.
await_port() {
  until is_port_taken "$1"; do
    kill -0 "$2" 2>/dev/null || fail "A peer did not start."
    sleep 0.1
  done
}

# api METHOD PATH [JSON]: prints the answer, and stops the benchmark if it is an error.
api() {
  local answer
  answer=$(curl -sS --fail-with-body -X "$1" -H "Authorization: Bearer $giod_token" \
    ${3:+-H 'Content-Type: application/json' -d "$3"} "$giod_url/api/v1$2") || fail "$1 $2: $answer"
  echo "$answer"
}

# summarise NUMBER...: prints "median (least to most)".
summarise() {
  printf '%s\n' "$@" | sort -g | awk '
    function short(x) { return sprintf(x >= 100 ? "%.0f" : "%.2f", x) }
    { v[NR] = $1 }
    END { printf "%s (%s to %s)", short((v[int((NR + 1) / 2)] + v[int(NR / 2) + 1]) / 2), short(v[1]), short(v[NR]) }'
}
