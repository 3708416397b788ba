# Each device is owed a wipe when a twin comes to its path. The twin must keep every byte.

# A link that holds a disk's own number never leads to its twin. So these go by a link for their bay meanwhile.
by_bay=(sata raid nvme ns1 ns2)

leave_dirty() {
  local binding
  binding=$(take "$1")
  call PUT "/bindings/$binding/data" --data-binary secret
  echo "$binding" >"$1.binding"
}

refuses_the_twin() {
  if [[ " ${anonymous[*]} " == *" $1 "* ]]; then
    await_reason "$1" "serial number unknown, in the dock or reader.*gioctl confirm $1"
  else
    await_reason "$1" '0007, not .*0001|size in bytes is'
    refused not-confirmed call POST "/devices/$1/confirm"
  fi
  refused offline call POST /bindings --json "{\"device\": \"$1\"}"
}

# A namespace's link has the serial number in hex.
twin_of() { sed -E '/nvme-nvme/ s/30303031-/30303037-/; t; s/0001$/0007/' <<<"$1"; }
point_bay() { guest "mkdir -p /dev/bay; ln -sfn $2 /dev/bay/$1"; }

scenario_takes_no_twin_for_a_disk() {
  local disk
  local -A paths
  for disk in "${by_bay[@]}"; do
    paths[$disk]=$(path_of "$disk")
    point_bay "$disk" "${paths[$disk]}"
    register "$disk" "/dev/bay/$disk"
  done
  for disk in "${disks[@]}"; do dd if=image of="$disk-twin.img" conv=notrunc status=none; done
  # QEMU gives every SD card one serial number, so there the stranger has another size.
  truncate --size=$((2 * disk_bytes)) sd-twin.img
  each leave_dirty "${disks[@]}"
  for disk in "${disks[@]}"; do unplug "$disk"; done
  in_turn await_missing "${disks[@]}"
  for disk in "${disks[@]}"; do release "$(<"$disk.binding")"; plug "$disk" twin; done
  for disk in "${by_bay[@]}"; do point_bay "$disk" "$(twin_of "${paths[$disk]}")"; done
  in_turn refuses_the_twin "${disks[@]}"

  for disk in "${disks[@]}"; do unplug "$disk" twin; done
  in_turn await_missing "${disks[@]}"
  for disk in "${by_bay[@]}"; do point_bay "$disk" "${paths[$disk]}"; done
  for disk in "${disks[@]}"; do plug "$disk"; done
  in_turn await_back "${disks[@]}"
  for disk in "${disks[@]}"; do
    is_wiped "$disk"
    cmp --bytes="$disk_bytes" image "$disk-twin.img"
  done
  for disk in "${by_bay[@]}"; do register "$disk" "${paths[$disk]}"; done
}
