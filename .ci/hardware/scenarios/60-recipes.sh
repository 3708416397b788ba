# The recipes of docs/recipes.md, word for word.

# follow TEXT: runs the recipe's commands that have this text
follow() {
  manual recipes.md "$1" >recipe
  bash -eu recipe
}

scenario_adds_a_card_and_a_console_by_the_recipe() {
  manual recipes.md rpi-1-console >lab.yaml
  follow 'apply -f lab.yaml' >/dev/null
  unplug card
  await_missing rpi-1
  plug card
  in_turn await_available rpi-1 rpi-1-console
  call DELETE /devices/rpi-1
  call DELETE /devices/rpi-1-console
}

# The guest's relay and multiplexer send their orders here. The board is a shell on the adapter's far end, and boots only
# from a card that has left the reader and holds the image.
carry_out_order() {
  local order
  read -r order
  echo "$order" >>orders
  case $order in
  'usbsdmux dut') unplug card ;;
  'usbsdmux host') unplug card && plug card ;;
  'relay on')
    monitor 'info block card' | grep -q 'not inserted'
    seq 100000 | cmp --bytes="$(seq 100000 | wc -c)" - card.img
    timeout 600 socat UNIX:uart.sock EXEC:./board-shell,pty,stderr,setsid,ctty,sane </dev/null &>/dev/null &
    echo $! >board.pid
    ;;
  'relay off') [[ ! -e board.pid ]] || { kill "$(<board.pid)" && rm board.pid; } ;;
  esac
  echo ok
}

scenario_flashes_and_boots_a_board_with_a_multiplexer_by_the_recipe() {
  local job switches device
  RIG_GUEST=$work timeout 900 socat UNIX-LISTEN:switches.sock,fork,unlink-early \
    "EXEC:$checkout/.ci/hardware/run --do carry_out_order" &
  switches=$!
  printf '#!/bin/sh\nprintf "pi login: "; read -r user; exec sh -i\n' >board-shell
  chmod +x board-shell
  seq 100000 | zstd -qf -o image.wic.zst
  manual recipes.md 'program: usbsdmux' >boards.yaml
  follow 'apply -f boards.yaml' >/dev/null
  await_available pi-1
  : >orders

  job=$(GIOD_TOKEN=$(<board-ci.token) follow console-log)

  [[ $job == *"login:"*"$(uname -m)" && $(<boot.log) == *'pi login: root'* ]] || fail "The job went wrong: $job"
  await_available pi-1
  is_wiped card
  [[ $(paste -sd, orders) == 'relay off,usbsdmux dut,relay on,relay off,usbsdmux host' ]] || fail "The orders were: $(<orders)"
  shows '/events?device=pi-1-card&type=device.state' 'all(.items[]; .details.to != "offline")'
  for device in pi-1 pi-1-{card,console,power,mux}; do call DELETE "/devices/$device"; done
  kill "$switches"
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
