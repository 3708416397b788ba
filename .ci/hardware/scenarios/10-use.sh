# Each kind of disk in ordinary use.

# The image begins and ends inside a sector.
flash_and_release() {
  local binding
  binding=$(take "$1")
  gioctl flash small.img --binding "$binding" --offset 777 >"$1.out" 2>&1 || fail "$(<"$1.out")"
  grep -q verified "$1.out"
  cmp --ignore-initial=0:777 --bytes=1000001 small.img "$1.img"
  release "$binding"
  await_available "$1"
  is_wiped "$1"
}

scenario_flashes_verifies_and_wipes_each_disk() {
  head -c 1000001 image >small.img
  gioctl devices >/dev/null # The first command writes gioctl's archive of classes.
  each flash_and_release "${disks[@]}"
}

# Of QEMU's disks, only SATA and NVMe have SMART.
run_tests() {
  local run sector_bytes=512 smart=skipped
  [[ $1 != uas && $1 != ns2 ]] || sector_bytes=4096
  [[ $1 != sata && $1 != nvme && $1 != ns? ]] || smart=passed
  run=$(start_test "$1" self-test)
  await_run "$run" passed
  shows "$run" ".measurements.sectorBytes == $sector_bytes"
  run=$(start_test "$1" smart)
  await_run "$run" $smart
  [[ $smart == skipped ]] || shows "$run" '.measurements.serial | test("^(SATA|NVME|PAIR)0001$")'
}

scenario_tests_each_disk_with_smartctl() {
  each run_tests "${disks[@]}"
}

scenario_wipes_nothing_for_a_reading_or_a_refused_test() {
  call PUT /pools/full --json '{"cleanup": "zero"}'
  dd if=image of=new-1.img conv=notrunc status=none
  register full /dev/disk/by-id/ata-EXAMPLE_0001 disk full
  gioctl test smart --pool full >/dev/null
  refused '--confirm full' gioctl test burn-in --pool full
  await_available full
  call DELETE /devices/full
  cmp --bytes="$disk_bytes" image new-1.img
}
