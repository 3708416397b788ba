# Add this file to compose.yaml for USB disks and serial adapters, also those that are plugged in later.
# A udev rule on the host must give them to a system group, whose number is DEVICE_GROUP.
services:
  giod:
    environment:
      GIOD_ALLOWED_PATHS: /dev/sd*,/dev/ttyUSB*,/dev/ttyACM*
    group_add:
      - "${DEVICE_GROUP:-10001}"
    volumes:
      - /dev:/dev:ro # read-only protects the names, not the devices
    device_cgroup_rules:
      - b 8:* rw # sda to sdp
      - c 188:* rw # ttyUSB
      - c 166:* rw # ttyACM
