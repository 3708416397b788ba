# Boots the guest, talks to it and removes it. All that belongs to it is in the folder $work, where scenarios run.

api_port=${RIG_PORT:-28080}
shell_port=$((api_port + 1))

make_folder() {
  local folder=${RIG_GUEST:-$(mktemp --dry-run)}
  mkdir --mode=711 "$folder"
  (umask 077 && od -An -N24 -tx1 /dev/urandom | tr -d ' \n' >"$folder/rig.token")
  echo "$folder"
}

enter() {
  [[ -e $1/rig.token ]] || fail "$1 holds no guest: set RIG_GUEST to a folder that does not exist yet."
  work=$(realpath "$1")
  cd "$work" || exit
  GIOD_TOKEN=$(<rig.token)
  export GIOD_TOKEN GIOD_URL=http://127.0.0.1:$api_port
  export PATH=$work/release/bin:$work/bin:$PATH XDG_CACHE_HOME=$work/cache XDG_CONFIG_HOME=$work/config
}

as_postgres() {
  local programs=("/usr/lib/postgresql/"*"/bin/$1")
  setpriv --reuid=postgres --regid=postgres --clear-groups "${programs[-1]}" "${@:2}"
}

sql() { psql --quiet --host="$work/database" --username=giod --dbname=postgres --set=ON_ERROR_STOP=1 --command="$1"; }

start_database() {
  install --directory --owner=postgres --mode=700 database
  as_postgres initdb --no-sync --auth=trust --username=giod --encoding=UTF8 "$work/database" >/dev/null
  as_postgres pg_ctl --silent --pgdata="$work/database" --log="$work/database/log" start \
    --options="-c listen_addresses= -c unix_socket_directories=$work/database -c fsync=off"
}

# With restrict=on, the guest's addresses exist only inside QEMU, and it reaches nothing but the database and the switches.
boot() {
  say booting
  local network=user,id=net,restrict=on,hostfwd=tcp:127.0.0.1:$shell_port-:2222,hostfwd=tcp:127.0.0.1:$api_port-:8080
  network+=",guestfwd=tcp:10.0.2.101:7000-cmd:socat - UNIX\:$work/switches.sock"
  make_disks
  TMPDIR=$work setsid --fork bash -c '"$@"; echo "QEMU ended with status $?"' - \
    qemu-system-x86_64 -M q35 -accel tcg,thread=multi -cpu qemu64 -smp 2 -m 2048 \
    -display none -nodefaults -kernel "$system/vmlinuz" -initrd "$system/initrd" \
    -append 'root=/dev/vda rw console=ttyS0 net.ifnames=0 mitigations=off quiet' \
    -serial file:console.log -qmp unix:monitor.sock,server,nowait -pidfile "$work/qemu.pid" \
    -drive "file=$system/root.img,if=virtio,format=raw,snapshot=on" \
    -drive file=release.tar.gz,if=virtio,format=raw,readonly=on -device virtio-net-pci,netdev=net \
    -netdev "$network,guestfwd=tcp:10.0.2.100:5432-cmd:socat - UNIX\:$work/database/.s.PGSQL.5432" \
    "${hardware[@]}" </dev/null >qemu.log 2>&1
  await 20 monitor 'info status'
  await 300 guest true 5
  plug_at_boot
}

# guest SCRIPT [SECONDS]: runs it as the guest's root, with its output and its status
guest() {
  local output
  output=$(printf 'LVM_SUPPRESS_FD_WARNINGS=1 bash -euo pipefail -c %q </dev/null; echo "status $?"; exit\n' "$1" |
    socat -t "${2:-300}" -T "${2:-300}" - "TCP:127.0.0.1:$shell_port,shut-none")
  printf '%s' "${output%status *}"
  [[ $output == *'status 0' ]]
}

# guest_file PATH: from standard input, up to 64 KiB
guest_file() { guest "mkdir -p $(dirname "$1"); base64 -d >$1 <<<$(base64 -w0)"; }

# Gives QEMU's monitor a command, and prints its answer.
monitor() {
  local line
  coproc QMP { socat - "UNIX:$work/monitor.sock"; }
  local pid=$! from=${QMP[0]} to=${QMP[1]}
  jq -cn --arg line "$1" '{execute: "qmp_capabilities"},
    {execute: "human-monitor-command", arguments: {"command-line": $line}, id: "mine"}' >&"$to"
  while read -r -t 60 -u "$from" line && [[ $line != *'"id": "mine"'* ]]; do :; done
  exec {to}>&-
  wait "$pid" && jq -ej .return <<<"$line" | tr -d '\r'
}

# A command of the monitor that answers only to refuse.
qemu_do() {
  local answer
  answer=$(monitor "$1")
  [[ -z $answer || $answer == OK ]] || fail "QEMU refused '$1': $answer"
}

is_running() { [[ -e $work/qemu.pid ]] && grep -qsF "$work/qemu.pid" "/proc/$(<"$work/qemu.pid")/cmdline"; }
is_off() { ! is_running; }

cut_power() {
  kill -KILL "$(<"$work/qemu.pid")"
  await 30 is_off
}

remove_machine() {
  is_off || cut_power
  [[ ! -e $work/database/postmaster.pid ]] || as_postgres pg_ctl --silent --pgdata="$work/database" --mode=immediate stop
  cd "$checkout" && rm -rf --one-file-system "$work"
}

finish() {
  local status=$?
  trap - ERR
  if [[ -n ${RIG_GUEST:-} ]] && is_running; then return; fi
  if ((status)); then
    tail -n 5 "$work/qemu.log" "$work/console.log" || true
    is_off || guest 'journalctl --no-pager --lines=40 --unit=giod; dmesg | tail -n 40' 30 || true
  fi
  remove_machine
}
