# The recipes of docs/recipes.md, word for word.

# follow TEXT: runs the recipe's commands that have this text
follow() {
  manual recipes.md "$1" >recipe
  bash -eu recipe
}

scenario_flashes_and_boots_a_board_by_the_recipe() {
  local job
  manual recipes.md rpi-1-console >lab.yaml
  follow 'apply -f lab.yaml' >/dev/null
  unplug card
  await_missing rpi-1
  plug card
  await_available rpi-1

  seq 100000 | gzip >board.img.gz
  mkdir -p bin
  # The board boots only from a card that holds the image.
  cat >bin/power-cycle <<'END'
#!/bin/sh
gzip -dc board.img.gz | cmp -n 500000 - card.img && (printf 'rpi login: ' && sleep 2) | socat -u - UNIX:uart.sock
END
  chmod +x bin/power-cycle
  job=$(GIOD_TOKEN=$(<ci.token) follow power-cycle)
  [[ $job == *'rpi login:'* ]] || fail "The job saw no prompt: $job"
  await 60 is_wiped card
  in_turn await_available rpi-1 rpi-1-console
  call DELETE /devices/rpi-1
  call DELETE /devices/rpi-1-console
}

scenario_burns_in_new_disks_by_the_recipe() {
  local disk
  manual recipes.md ata-EXAMPLE_0001 >new-disks.csv
  follow 'apply -f new-disks.csv' >/dev/null
  for disk in new-1 new-2; do
    shows "/diagnostic-runs?device=$disk" '[.items[] | .test + " " + .state] == ["smart passed", "burn-in passed"]'
    await_available $disk
    call DELETE /devices/$disk
  done
}
