# This comes last, since it ends the guest. Its page cache dies with QEMU, so the files hold only what reached the disks.

piece_bytes=65536

# Writes piece after piece until one fails, and counts those that were acknowledged.
write_pieces() {
  local piece binding
  binding=$(take "$1")
  for ((piece = 0; piece < disk_bytes / piece_bytes; piece++)); do
    dd if=image of="$1.piece" bs=$piece_bytes skip=$piece count=1 status=none
    api PUT "/bindings/$binding/data?offset=$((piece * piece_bytes))" --upload-file "$1.piece" >/dev/null 2>&1 || return 0
    echo $piece >>"$1.acknowledged"
  done
  fail "The writes to $1 ended before the cut"
}

acknowledged() { wc -l <"$1.acknowledged"; }
has_pieces() { [[ -e $1.acknowledged ]] && (($(acknowledged "$1") >= 8)); }

# QEMU does not count an NVMe's flushes, so there the guest's kernel is asked. With several paths, each has its own count.
flushes() {
  local node
  if [[ $1 == nvme || $1 == ns2 ]]; then
    node=$(guest "basename \$(readlink -f $(path_of "$1"))")
    guest 'cat /proc/diskstats' | awk -v name="^${node%n*}(c[0-9]+)?n${node##*n}$" '$3 ~ name { sum += $19 } END { print sum }'
  else
    monitor 'info blockstats' | sed -nE "s/^$1: .*flush_operations=([0-9]+).*/\1/p"
  fi
}

scenario_keeps_acknowledged_writes_through_a_power_cut() {
  local disk writers binding count
  local -A flushed
  # An emulated disk's own cache cannot be lost, so those that have one must be seen to be flushed.
  for disk in sata nvme ns2 dock uas; do flushed[$disk]=$(flushes $disk); done
  register unflushed /dev/disk/by-id/ata-EXAMPLE_0002
  binding=$(take unflushed)
  each write_pieces "${disks[@]}" &
  writers=$!
  for disk in "${disks[@]}"; do await 120 has_pieces "$disk"; done
  for disk in "${!flushed[@]}"; do
    count=$(acknowledged "$disk")
    (($(flushes "$disk") - flushed[$disk] >= count)) || fail "Not every write to $disk was flushed"
  done
  # This one must be lost, or the cut shows nothing.
  call PUT "/bindings/$binding/data?flush=false" --data-binary 'never flushed'
  cut_power
  wait $writers
  for disk in "${disks[@]}"; do cmp --bytes=$(($(acknowledged "$disk") * piece_bytes)) image "$disk.img"; done
  if grep -q 'never flushed' new-2.img; then fail 'A write that was not flushed has outlasted the cut'; fi
}
