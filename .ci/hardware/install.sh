# Brings the guest to where each scenario finds it and leaves it: every disk of $disks is plugged in, wiped and
# available in the pool `disks`, whose clean-up is `zero`. The file `image` has random bytes that fill a disk.

# The commands and the first udev rules are the manual's own.
install_giod() {
  say 'installing as the manual says'
  manual deployment.md 61-giod-devices.rules | guest_file /etc/udev/rules.d/61-giod-devices.rules
  guest_file /etc/udev/rules.d/61-rig.rules <<'END'
SUBSYSTEM=="block", ENV{DEVTYPE}=="disk", KERNEL=="sd*|nvme*|mmcblk*", ENV{ID_VENDOR}!="Generic", ENV{GIOD}="1"
# QEMU's adapter has QEMU's name.
SUBSYSTEM=="tty", ENV{ID_SERIAL_SHORT}=="A1", SYMLINK+="serial/by-id/usb-FTDI_FT232R_A1-if00-port0"
END
  guest_file /etc/giod/application.yaml <<END
server.address: 0.0.0.0
giod.allowed-paths: /dev/sd*,/dev/nvme*,/dev/mmcblk*,/dev/ttyUSB*
giod.admin-token: "$GIOD_TOKEN"
giod.programs: {relay: /usr/local/bin/relay, usbsdmux: /usr/bin/usbsdmux}
giod.node.name: vm
giod.node.timeout: 120s
giod.database.timeout: 60s
spring.r2dbc.url: r2dbc:postgresql://10.0.2.100:5432/postgres
spring.r2dbc.username: giod
END
  # These two pass their orders on to the rig, which works the hardware.
  guest_file /usr/local/bin/relay <<'END'
#!/bin/bash
exec 3<>/dev/tcp/10.0.2.101/7000
echo "${0##*/} $2" >&3
read -r answer <&3 && [[ $answer == ok ]]
END
  guest 'chmod +x /usr/local/bin/relay; ln -s /usr/local/bin/relay /usr/bin/usbsdmux'
  guest_file /etc/systemd/system/giod.service.d/smart.conf <release/deploy/systemd/smart.conf
  guest_file /etc/systemd/system/giod.service.d/emulation.conf <<END
[Service]
Environment="JAVA_OPTS=-Djava.io.tmpdir=/var/cache/giod -XX:TieredStopAtLevel=1 -Xverify:none"
END
  local folder unit rules
  folder=$(tar --list --file release.tar.gz | awk -F/ 'NR == 1 { print $1 }')
  unit=$(manual deployment.md useradd)
  rules=$(manual deployment.md 'udevadm control')
  guest "cd /root; head -c $(stat --format=%s release.tar.gz) /dev/vdb >$folder.tar.gz
    ${unit//giod-VERSION/$folder}
    $rules"
  await 600 shows /nodes '.items[0].name == "vm"'
}

register_from_the_candidates() {
  say 'registering each disk from the candidates'
  local disk path
  head -c "$disk_bytes" /dev/urandom >image
  call PUT /pools/disks --json '{"cleanup": "zero"}'
  candidates >candidates.json
  for disk in "${disks[@]}"; do
    path=$(offered_path "${offered[$disk]}" <candidates.json)
    register "$disk" "$path"
  done
  shows /devices/dock '.identity.serial == "DISK_A0001"'
  shows /devices/uas '.identity.serial == "DISK_U0001"'
}
