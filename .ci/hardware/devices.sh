# The emulated hardware, and how it is pulled and plugged in. The bytes of the disk NAME are in NAME.img.
# Serial numbers end in 0001. A twin has the same model and size, a number that ends in 0007, and NAME-twin.img.

disk_bytes=$((16 << 20))

# Each disk, and a pattern for the path by which giod should offer it.
declare -A offered=(
  [sata]='by-id/ata-QEMU_HARDDISK_SATA0001'
  [raid]='by-id/scsi-35000c500cccc0001'
  [nvme]='by-id/nvme-QEMU_NVMe_Ctrl_NVME0001'
  [ns1]='by-id/nvme-nvme.1b36-5041495230303031-.*-00000001'
  [ns2]='by-id/nvme-nvme.1b36-5041495230303031-.*-00000002'
  [sd]='by-id/mmc-QEMU__0xdeadbeef'
  [slot0]='by-path/.*-usb-0:2:1.0-scsi-0:0:0:0'
  [slot1]='by-path/.*-usb-0:2:1.0-scsi-0:0:0:1'
  [dock]='by-id/usb-.*_DOCK0001-0:0'
  [mute]='by-id/usb-.*_MUTE0001-0:0'
  [uas]='by-id/(scsi-3|wwn-0x)5000c500bbbb0001|by-path/.*-usb-0:5:1.0-scsi-0:0:0:0'
)
disks=(sata raid nvme ns1 ns2 sd slot0 slot1 dock mute uas)
# These cannot be told from their twins. The dock `mute` hides its disk's serial number.
anonymous=(slot0 slot1 mute)

large_sectors=logical_block_size=4096,physical_block_size=4096

# The reader `card`, the disks `new-1` and `new-2`, and the adapter are those of the manual's recipes.
hardware=(
  -device qemu-xhci,id=usb,p2=8,p3=8
  -device pcie-root-port,id=nvme-bay,chassis=1
  -device pcie-root-port,id=pair-bay,chassis=2
  -device pcie-root-port,id=pair-twin-bay,chassis=3
  -device ide-hd,drive=sata,bus=ide.0,serial=SATA0001
  -device ide-hd,drive=sata-twin,bus=ide.1,serial=SATA0007
  -device ide-hd,drive=new-1,bus=ide.2,model=EXAMPLE,serial=0001
  -device ide-hd,drive=new-2,bus=ide.3,model=EXAMPLE,serial=0002
  -device megasas,id=megaraid
  -device nvme-subsys,id=pair-system -device nvme,id=pair,bus=pair-bay,subsys=pair-system,serial=PAIR0001
  -device nvme-ns,bus=pair,drive=ns1 -device "nvme-ns,bus=pair,drive=ns2,$large_sectors"
  -device nvme-subsys,id=pair-twin-system -device nvme,id=pair-twin,bus=pair-twin-bay,subsys=pair-twin-system,serial=PAIR0007
  -device nvme-ns,bus=pair-twin,drive=ns1-twin -device "nvme-ns,bus=pair-twin,drive=ns2-twin,$large_sectors"
  -device sdhci-pci -device sd-card,drive=sd
  -device usb-bot,id=reader,bus=usb.0,port=1,serial=0001
  -device 'scsi-hd,bus=reader.0,drive=card,removable=on,vendor=Generic,product=SD Reader'
  -device usb-bot,id=slots,bus=usb.0,port=2,serial=SLOTS001
  -device scsi-hd,bus=slots.0,scsi-id=0,lun=0,drive=slot0,removable=on
  -device scsi-hd,bus=slots.0,scsi-id=0,lun=1,drive=slot1,removable=on
  -chardev socket,id=uart,path=uart.sock,server=on,wait=off
)

make_disks() {
  local disk
  for disk in "${disks[@]}" card; do truncate --size=$disk_bytes "$disk.img" "$disk-twin.img"; done
  truncate --size=20M new-1.img new-2.img
  for disk in {sata,ns1,ns2}{,-twin} sd slot0 slot1 card new-1 new-2; do
    hardware+=(-drive "id=$disk,file=$disk.img,if=none,format=raw")
  done
}

plug_at_boot() {
  local device
  await 120 guest 'ls /dev/disk/by-id/{ata-*SATA0007,nvme-*PAIR0007_2,usb-*SLOTS001-0:1}'
  unplug sata twin
  unplug ns1 twin
  for device in raid nvme dock mute uas adapter; do plug $device; done
}

# throttle DISK BYTES_PER_SECOND, where 0 is no limit
throttle() { qemu_do "block_set_io_throttle $1 $2 0 0 0 0 0"; }

# unplug DEVICE [twin]. QEMU cannot pull a SATA disk, and reports no change on MegaRAID or in a reader's second slot,
# so there the guest's kernel is told to drop the disk. The two namespaces come and go together, as ns1.
unplug() {
  case $1 in
  card | sd | slot0) qemu_do "eject -f $1" ;;
  slot1) guest "echo 1 >\$(echo $slots_host/target*/*:1/delete)"; qemu_do 'eject -f slot1' ;;
  # QEMU crashes if a bridge is deleted in a transfer, so its cable comes out first.
  dock | mute | uas) qemu_do "qom-set $1-device attached false"; qemu_do "device_del $1-device" ;;
  nvme | adapter) qemu_do "device_del $1-device" ;;
  ns1) qemu_do "device_del pair${2:+-twin}" ;;
  sata) guest "echo 1 >\$(echo $(sata_host "${2:-}")/target*/*/delete)" ;;
  raid) guest "echo 1 >\$(echo $raid_host/target*/*/delete)"; qemu_do 'device_del raid-device' ;;
  esac
}

# plug DEVICE [twin]
plug() {
  local twin=${2:+-twin} number=0001
  local file=$work/$1$twin.img
  [[ -z $twin ]] || number=0007
  case $1 in
  card | sd | slot0) qemu_do "change $1 $file raw" ;;
  slot1) qemu_do "change slot1 $file raw"; guest "echo 0 0 1 >\$(echo $slots_host/scsi_host/host*)/scan" ;;
  dock) plug_usb dock "$file" usb-bot,port=3,serial=DOCK0001 ",serial=DISK_A$number" ;;
  mute) plug_usb mute "$file" usb-bot,port=4,serial=MUTE0001 '' ;;
  uas) plug_usb uas "$file" usb-uas,port=5,serial=BRIDGE01 ",serial=DISK_U$number,wwn=0x5000c500bbbb$number,$large_sectors" ;;
  adapter) add_device adapter-device "usb-serial,bus=usb.0,port=6,chardev=uart,always-plugged=on,serial=A${number: -1}" ;;
  nvme)
    add_drive nvme "$file"
    add_device nvme-device "nvme,bus=nvme-bay,drive=nvme,serial=NVME$number"
    ;;
  ns1) add_device "pair$twin" "nvme,bus=pair$twin-bay,subsys=pair$twin-system,serial=PAIR$number" ;;
  sata) guest "echo 0 0 0 >\$(echo $(sata_host "$twin")/scsi_host/host*)/scan" ;;
  raid)
    add_drive raid "$file"
    add_device raid-device "scsi-hd,bus=megaraid.0,scsi-id=0,drive=raid,serial=RAID$number,wwn=0x5000c500cccc$number"
    guest "echo - - - >\$(echo $raid_host/scsi_host/host*)/scan"
    ;;
  esac
}

slots_host='/sys/bus/usb/devices/2-2:1.0/host*'
raid_host='/sys/bus/pci/drivers/megaraid_sas/0*/host*'
sata_host() { if [[ -z $1 ]]; then echo '/sys/class/ata_port/ata1/device/host*'; else echo '/sys/class/ata_port/ata2/device/host*'; fi; }

# QEMU removes a device, and then its drive, only when the guest has let go of it.
lacks() { ! monitor "$1" | grep -E "$2"; }
await_removal() { await 60 lacks 'qom-list /machine/peripheral' "^$1 \("; }

add_drive() {
  await_removal "$1-device"
  # An NVMe controller leaves its drive behind.
  [[ $1 != nvme ]] || monitor 'drive_del nvme' >/dev/null
  await 60 lacks 'info block' "^$1 \("
  qemu_do "drive_add 0 if=none,id=$1,format=raw,file=$2"
}

add_device() {
  await_removal "$1"
  qemu_do "device_add $2,id=$1"
}

# plug_usb DISK FILE BRIDGE DISK_OPTIONS
plug_usb() {
  add_drive "$1" "$2"
  add_device "$1-device" "$3,bus=usb.0"
  qemu_do "device_add scsi-hd,bus=$1-device.0,scsi-id=0,lun=0,drive=$1$4"
  qemu_do "qom-set $1-device attached true"
}
