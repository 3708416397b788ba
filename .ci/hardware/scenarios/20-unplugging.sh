# A disk that is pulled goes offline, is never blamed, and gets its wipe when it is back.

pull_and_put_back() {
  unplug "$1"
  await_missing "$1"
  plug "$1"
  await_back "$1"
}

scenario_follows_each_disk_away_and_back() {
  # One slot's card is nothing to the other's.
  pull_and_put_back slot0
  shows /devices/slot1 '.state == "available"'
  local disk
  for disk in "${disks[@]}"; do unplug "$disk"; done
  in_turn await_missing "${disks[@]}"
  # In another order, so that the disks get each other's nodes.
  for disk in $(printf '%s\n' "${disks[@]}" | tac); do plug "$disk"; done
  in_turn await_back "${disks[@]}"
}

has_begun() { cmp --silent --bytes=4096 "$2" "$1.img"; }

# The second namespace is pulled with the first.
pull_in_a_write() {
  local binding upload
  binding=$(take "$1")
  throttle "$1" $((1 << 20))
  (api PUT "/bindings/$binding/data" --upload-file image || exit) >"$1.out" 2>&1 &
  upload=$!
  await 60 has_begun "$1" image
  [[ $1 != ns1 ]] || await 60 has_begun ns2 image
  unplug "$1"
  if wait $upload; then fail "A write to $1 was acknowledged after it was pulled: $(<"$1.out")"; fi
  grep -q NOT_RESPONDING "$1.out" || fail "$1 was not reported as gone: $(<"$1.out")"
  release "$binding"
}

is_clean_and_not_blamed() {
  await_back "$1"
  is_not_blamed "$1"
  is_wiped "$1"
}

scenario_blames_no_disk_that_is_pulled_in_a_write() {
  local disk
  each pull_in_a_write "${disks[@]}"
  in_turn await_missing "${disks[@]}"
  for disk in "${disks[@]}"; do plug "$disk"; throttle "$disk" 0; done
  in_turn is_clean_and_not_blamed "${disks[@]}"
}

eject_in_a_wipe_and_in_a_test() {
  local binding run
  binding=$(take "$1")
  call PUT "/bindings/$binding/data" --upload-file image
  throttle "$1" $((1 << 20))
  release "$binding"
  await 60 has_begun "$1" /dev/zero
  unplug "$1"
  if is_wiped "$1" >/dev/null; then fail "The wipe of $1 ended before it was pulled"; fi
  await_missing "$1"
  plug "$1"
  throttle "$1" 0
  is_clean_and_not_blamed "$1"

  throttle "$1" $((1 << 20))
  run=$(start_test "$1" surface-scan)
  await 60 shows "$run" '.progress > 0'
  unplug "$1"
  await_run "$run" error
  await_missing "$1"
  plug "$1"
  throttle "$1" 0
  is_clean_and_not_blamed "$1"
}

scenario_blames_no_card_that_is_pulled_in_a_wipe_or_a_test() {
  each eject_in_a_wipe_and_in_a_test slot0 sd
}
