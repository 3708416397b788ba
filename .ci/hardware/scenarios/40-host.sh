# What else on the host may want a disk: LVM, mounts and the kubelet.

spare=/dev/disk/by-id/ata-EXAMPLE_0001
spare_details=".items[] | select(.config.path == \"$spare\") | .details"

# Has udev look at the spare disk, as it does when that is plugged in, and waits for what that starts.
rescan_spare() {
  guest "udevadm trigger --action=add $spare; udevadm settle
    while systemctl is-active --quiet lvm-activate-tenant; do sleep 1; done"
}

flash_volume_group() {
  local binding
  guest "wipefs --quiet --all $spare; vgcreate -qq tenant $spare; lvcreate -qq --activate n --zero n --size 4M tenant" >/dev/null
  head -c 1M new-1.img >lvm.img
  guest "dd if=/dev/zero of=$spare bs=1M count=1 oflag=direct status=none; rm -f /run/lvm/*_online/*"
  register spare $spare disk kept
  binding=$(take spare)
  call PUT "/bindings/$binding/data" --upload-file lvm.img
  release "$binding"
  await_available spare
  call DELETE /devices/spare
}

scenario_keeps_the_host_off_a_flashed_volume_group() {
  local binding path
  flash_volume_group
  rescan_spare
  guest '[[ ! -e /dev/tenant ]]'
  register spare $spare disk kept
  call DELETE /devices/spare

  # Without the shipped rule the host takes the disk, and udev names it after its contents.
  guest 'mv /etc/udev/rules.d/62-giod.rules /root; udevadm control --reload'
  rescan_spare
  await 60 guest '[[ -e /dev/tenant/lvol0 ]]'
  guest "chgrp giod $spare"
  refused device-claimed register spare $spare
  shows /nodes/vm/candidates "$spare_details | .held and any(.links[]; test(\"lvm-pv-uuid\"))"
  guest 'vgchange -qq --activate n tenant; mv /root/62-giod.rules /etc/udev/rules.d; udevadm control --reload'

  path=$(candidates | offered_path EXAMPLE_0001)
  register spare "$path"
  binding=$(take spare)
  release "$binding"
  await 60 is_wiped new-1
  await_available spare
  call DELETE /devices/spare
  rescan_spare
  guest "[[ -e $path ]]"
}

# refuses_a_mount MKFS DETAIL
refuses_a_mount() {
  guest "wipefs --quiet --all $spare; $1 $spare
    systemd-run --unit=tenant --property=PrivateMounts=yes sh -c 'mount $spare /mnt; exec sleep infinity'
    until grep -qs ' /mnt ' /proc/\$(systemctl show --value --property=MainPID tenant)/mounts; do sleep 0.5; done
    ! grep ' /mnt ' /proc/1/mounts" >/dev/null
  shows /nodes/vm/candidates "$spare_details.$2"
  refused device-claimed register spare $spare
  guest 'systemctl stop tenant'
  await 60 shows /nodes/vm/candidates "$spare_details | .held or .mounted | not"
}

# refuses_a_volume LOOP: the unit's user may read no loop device, until it is given one
refuses_a_volume() {
  shows /nodes/vm/candidates "$spare_details.held"
  refused "may be in use: $1" register spare $spare
  guest "chgrp giod $1"
  refused "is attached to $1" register spare $spare
  guest "chgrp disk $1; losetup --detach $1"
}

scenario_refuses_a_disk_that_another_namespace_uses() {
  local loop attach="touch /mnt/volume; mount --bind $spare /mnt/volume; losetup --find /mnt/volume"
  # As the kubelet holds a Block volume, and as it is left when the kubelet's namespace has gone.
  guest "systemd-run --quiet --unit=kubelet --property=PrivateMounts=yes sh -ec '$attach; exec sleep infinity'"
  await 60 guest 'losetup | grep /mnt/volume'
  loop=$(guest 'losetup --noheadings --output NAME')
  refuses_a_volume "$loop"
  guest "systemctl stop kubelet; unshare --mount sh -ec '$attach'"
  loop=$(guest 'losetup --noheadings --output NAME')
  refuses_a_volume "$loop"

  refuses_a_mount 'mkfs.vfat -I' held
  refuses_a_mount 'mkfs.ext4 -q' mounted
  register spare $spare
  call DELETE /devices/spare
}
