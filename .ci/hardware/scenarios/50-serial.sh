# The FTDI adapter, whose far end is the socket uart.sock.

port=/dev/serial/by-id/usb-FTDI_FT232R_A1-if00-port0

register_adapter() {
  local path
  path=$(candidates | offered_path 'by-id/.*_A1-if00-port0')
  register adapter "$path" serial consoles
}

has_logged() { api GET "/devices/adapter/console?tailBytes=$(stat --format=%s "$1")" | cmp - "$1"; }

# The board prints 1,800 new bytes, and giod must get them all.
logs_what_the_board_prints() {
  head -c 1350 /dev/urandom | base64 -w0 >printed
  { cat printed && await 30 has_logged printed; } | socat -u - UNIX:uart.sock
}

scenario_keeps_other_programs_off_a_port() {
  register_adapter
  local path
  for path in '$(realpath '$port')' $port; do
    refused 'is locked' guest "TERM=vt100 timeout 20 script -qec \"minicom -D $path\" /dev/null"
  done
  refused '^$' guest "flock --nonblock $port true"
  refused 'busy' guest "setpriv --reuid=nobody --regid=giod --clear-groups stty -F $port"
  logs_what_the_board_prints
  call DELETE /devices/adapter
  guest '! ls /run/lock | grep LCK'
}

scenario_leaves_a_port_that_another_program_holds() {
  local settings
  guest_file /root/ser2net.yaml <<END
connection: &port
  accepter: tcp,127.0.0.1,3000
  connector: serialdev,$port,9600n81,local
END
  guest 'systemd-run --quiet --unit=holder ser2net -n -c /root/ser2net.yaml
    systemd-run --quiet --unit=client socat -u TCP:127.0.0.1:3000,retry=30 CREATE:/root/received'
  await 60 guest "ls /run/lock/LCK..* && [[ \$(stty -F $port speed) == 9600 ]]"
  settings=$(guest "stty -F $port -g")
  refused device-claimed register_adapter
  [[ $(guest "stty -F $port -g") == "$settings" ]]
  { echo 'still theirs' && await 30 guest 'grep "still theirs" /root/received'; } | socat -u - UNIX:uart.sock
  guest 'systemctl stop client holder'
}

scenario_undoes_settings_that_the_adapter_cannot_take() {
  local settings
  settings=$(guest "stty -F $port 1200 cstopb; stty -F $port -g")
  refused 'cannot run at 12000000 baud' call PUT /devices/adapter \
    --json "{\"driver\": \"serial\", \"config\": {\"path\": \"$port\", \"baud\": 12000000}}"
  [[ $(guest "stty -F $port -g") == "$settings" ]]
}

scenario_sends_a_whole_file_to_a_silent_board() {
  local board
  register_adapter
  seq 20000 | tr '\n' ' ' >numbers
  head -c 81053 numbers >typed
  socat -u UNIX:uart.sock CREATE:arrived &
  board=$!
  gioctl console --device adapter <typed
  kill $board
  cmp typed arrived
  await_available adapter
  call DELETE /devices/adapter
}

scenario_follows_an_adapter_away_and_back_but_not_to_a_twin() {
  local path
  path=$(guest 'echo /dev/serial/by-path/*')
  register adapter "$path" serial consoles
  unplug adapter
  await_offline adapter
  plug adapter twin
  await_reason adapter 'A7, not A1'
  unplug adapter
  plug adapter
  await_available adapter
  logs_what_the_board_prints
  is_not_blamed adapter
  call DELETE /devices/adapter
}
