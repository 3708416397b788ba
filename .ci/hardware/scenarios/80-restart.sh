# What giod knows of its devices outlasts it.

# Meanwhile a card is swapped, and the dock's record becomes what version 0.1.0 made of it.
scenario_knows_its_devices_after_a_restart() {
  local disk
  register_adapter
  guest 'systemctl stop giod'
  sql "update device set description = jsonb_set(description, '{identity,serial}', '\"DOCK0001\"') where name = 'dock'"
  unplug slot1
  plug slot1 twin
  guest 'systemctl start giod'
  await 600 shows /devices/sata '.state == "available"'
  await_reason dock 'DISK_A0001.*serial number, DOCK0001'
  await_reason slot1 'gioctl confirm'
  for disk in "${disks[@]}" adapter; do [[ $disk == dock || $disk == slot1 ]] || await_available "$disk"; done

  gioctl confirm dock >/dev/null
  shows /devices/dock '.state == "available" and .identity.serial == "DISK_A0001"'
  pull_and_put_back slot1
  logs_what_the_board_prints
  call DELETE /devices/adapter
}
