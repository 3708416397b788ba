# shellcheck shell=bash disable=SC2034,SC2054,SC2154 # The rig's files share variables, and QEMU's options have commas.
# The emulated hardware, and the hands that pull and plug it. The bytes of the disk NAME are in NAME.img.

disk_bytes=$((16 << 20))

# Each disk, and a pattern for the end of the path by which it should be offered.
declare -A offered=(
  [sata]='by-id/ata-QEMU_HARDDISK_SATA0001'
  [raid]='by-id/(scsi-3|wwn-0x)5000c500cccccccc'
  [nvme]='by-id/nvme-QEMU_NVMe_Ctrl_NVME0001'
  [ns1]='by-id/nvme-eui.00000000000000a1'
  [ns2]='by-id/nvme-eui.00000000000000a2'
  [sd]='by-id/mmc-.*'
  [slot0]='by-path/.*-usb-0:2:1.0-scsi-0:0:0:0'
  [slot1]='by-path/.*-usb-0:2:1.0-scsi-0:0:0:1'
  [dock]='by-id/usb-.*_DOCK0001-0:0'
  [mute]='by-id/usb-.*_MUTE0001-0:0'
  [uas]='by-id/(scsi-3|wwn-0x)5000c500bbbbbbbb|by-path/.*-usb-0:5:1.0-scsi-0:0:0:0'
)
disks=(sata raid nvme ns1 ns2 sd slot0 slot1 dock mute uas)
pluggable=(dock mute uas nvme)
# These have a serial number of their own, and QEMU can give it to a twin.
named=(dock uas nvme)
# These have none. The dock `mute` hides its disk's.
anonymous=(slot0 slot1 mute)

hardware=(
  -device qemu-xhci,id=usb,p2=8,p3=8
  -device pcie-root-port,id=bay,chassis=1
  -device ide-hd,drive=sata,bus=ide.0,serial=SATA0001
  -device ide-hd,drive=new-1,bus=ide.1,model=EXAMPLE,serial=0001
  -device ide-hd,drive=new-2,bus=ide.2,model=EXAMPLE,serial=0002
  -device megasas,id=megaraid -device scsi-hd,bus=megaraid.0,drive=raid,serial=RAID0001,wwn=0x5000c500cccccccc
  -device nvme,id=two,serial=NVME0002,addr=0x10 -device nvme-ns,bus=two,drive=ns1,eui64=0xa1
  -device nvme-ns,bus=two,drive=ns2,eui64=0xa2,logical_block_size=4096,physical_block_size=4096
  -device sdhci-pci -device sd-card,drive=sd
  -device usb-bot,id=reader,bus=usb.0,port=1,serial=0001
  -device 'scsi-hd,bus=reader.0,drive=card,removable=on,vendor=Generic,product=SD Reader'
  -device usb-bot,id=slots,bus=usb.0,port=2,serial=SLOTS001
  -device scsi-hd,bus=slots.0,scsi-id=0,lun=0,drive=slot0,removable=on
  -device scsi-hd,bus=slots.0,scsi-id=0,lun=1,drive=slot1,removable=on
  -chardev socket,id=uart,path=uart.sock,server=on,wait=off
  -device usb-serial,bus=usb.0,port=6,chardev=uart,always-plugged=on,serial=A1
)

make_disks() {
  local disk
  for disk in "${disks[@]}" card; do truncate --size=$disk_bytes "$disk.img"; done
  truncate --size=20M new-1.img new-2.img
  for disk in sata raid ns1 ns2 sd slot0 slot1 card new-1 new-2; do
    hardware+=(-drive "id=$disk,file=$disk.img,if=none,format=raw")
  done
}

# throttle DISK BYTES_PER_SECOND, where 0 is no limit
throttle() { qemu_do "block_set_io_throttle $1 $2 0 0 0 0 0"; }

is_unplugged() { [[ $(monitor 'info block') != *"$1 (#"* ]]; }

# QEMU cannot pull a SATA disk or a namespace, so the guest's kernel is told to drop those and the RAID disk.
unplug() {
  case $1 in
  card | sd | slot?) qemu_do "eject -f $1" ;;
  dock | mute | uas | nvme) qemu_do "device_del $1-device" ;;
  sata | raid) guest "echo 1 >/sys/block/\$(basename \$(readlink -f $(path_of "$1")))/device/delete" ;;
  ns1) guest 'echo 1 >/sys/bus/pci/devices/0000:00:10.0/remove' ;;
  ns2) ;; # It goes with ns1.
  esac
}

# plug DISK [twin]: a twin has the same model and size, and its bytes are in DISK-twin.img.
plug() {
  local file=$work/$1${2:+-twin}.img number=1 wwn=b
  [[ -z ${2:-} ]] || number=7 wwn=d
  case $1 in
  card | sd | slot?) qemu_do "change $1 $file raw" ;;
  dock) plug_usb dock "$file" usb-bot,port=3,serial=DOCK0001 ",serial=DISK_A$number" ;;
  mute) plug_usb mute "$file" usb-bot,port=4,serial=MUTE0001 '' ;;
  uas)
    plug_usb uas "$file" usb-uas,port=5,serial=BRIDGE01 \
      ",serial=DISK_U$number,wwn=0x5000c500bbbbbbb$wwn,logical_block_size=4096,physical_block_size=4096"
    ;;
  nvme)
    add_drive nvme "$file"
    qemu_do "device_add nvme,id=nvme-device,bus=bay,drive=nvme,serial=NVME000$number"
    ;;
  sata) guest 'echo 0 0 0 >$(echo /sys/class/ata_port/ata1/device/host*/scsi_host/host*)/scan' ;;
  raid) guest 'echo - - - >$(echo /sys/bus/pci/drivers/megaraid_sas/*/host*/scsi_host/host*)/scan' ;;
  ns1) guest 'echo 1 >/sys/bus/pci/rescan' ;;
  ns2) ;;
  esac
}

add_drive() {
  await 60 is_unplugged "$1"
  qemu_do "drive_add 0 if=none,id=$1,format=raw,file=$2"
}

# plug_usb DISK FILE BRIDGE DISK_OPTIONS
plug_usb() {
  add_drive "$1" "$2"
  qemu_do "device_add $3,id=$1-device,bus=usb.0"
  qemu_do "device_add scsi-hd,bus=$1-device.0,scsi-id=0,lun=0,drive=$1$4"
  qemu_do "qom-set $1-device attached true"
}
