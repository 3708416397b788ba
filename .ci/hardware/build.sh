# Makes the release and the guest's system.

install_packages() {
  local packages=(curl e2fsprogs jq mmdebstrap postgresql qemu-system-x86 socat zstd)
  if [[ $(dpkg-query -W -f='${Status}\n' "${packages[@]}" 2>&1 | sort -u) != 'install ok installed' ]]; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends --no-upgrade "${packages[@]}"
  fi
}

build() {
  # A change to the recipe makes a cached system stale.
  system=${RIG_CACHE:-$work}/system-$(declare -f build_system | cksum | cut -d' ' -f1)
  each build_part release system
}
build_part() { "build_$1"; }

build_release() {
  local archive=${RIG_ARCHIVE:-}
  cd "$checkout" || exit
  if [[ -z $archive ]]; then
    say 'building the release'
    rm -f deploy/target/giod-*.tar.gz
    MAVEN_OPTS='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC' mvn --batch-mode package -DskipTests >"$work/build.log" ||
      fail "$(tail -n 40 "$work/build.log")"
    archive=$(echo deploy/target/giod-*.tar.gz)
  fi
  cp "$archive" "$work/release.tar.gz"
  mkdir "$work/release"
  tar --extract --file "$archive" --strip-components=1 --directory "$work/release"
}

build_system() {
  [[ ! -e $system/root.img ]] || return 0
  say 'building the guest'
  local root=$work/root
  # The hook keeps the initrd small.
  mmdebstrap --quiet --mode=root --variant=essential --dpkgopt='path-exclude=/usr/share/doc/*' \
    --dpkgopt='path-exclude=/usr/share/locale/*' --dpkgopt=force-unsafe-io \
    --include=systemd,systemd-sysv,udev,kmod,dbus,passwd,mount,socat,iproute2,openjdk-17-jre-headless \
    --include=smartmontools,lvm2,dosfstools,e2fsprogs,minicom,ser2net,initramfs-tools,busybox,zstd,linux-image-amd64 \
    --essential-hook='mkdir -p "$1/etc/initramfs-tools/conf.d" "$1/usr/share/initramfs-tools/modules.d"
      printf "MODULES=list\nCOMPRESSLEVEL=1\n" >"$1/etc/initramfs-tools/conf.d/rig"
      printf "virtio_pci\nvirtio_blk\next4\ncrc32c_generic\n" >"$1/usr/share/initramfs-tools/modules.d/rig"' \
    bookworm "$root"
  cat >"$root/etc/systemd/system/shell.service" <<END
[Service]
ExecStartPre=/bin/sh -c 'until ip link set eth0 up; do sleep 1; done; ip addr add 10.0.2.15/24 dev eth0'
ExecStart=/usr/bin/socat -t 300 TCP-LISTEN:2222,fork,reuseaddr EXEC:/bin/bash,stderr
TimeoutStartSec=300
[Install]
WantedBy=multi-user.target
END
  chroot "$root" systemctl --quiet enable shell
  chroot "$root" systemctl --quiet mask smartmontools ser2net e2scrub_reap
  echo vm >"$root/etc/hostname"
  echo '127.0.0.1 localhost vm' >"$root/etc/hosts"
  echo '/dev/vda / ext4 defaults 0 0' >"$root/etc/fstab"
  : >"$root/etc/resolv.conf"
  mkdir -p "$system"
  cp "$root"/boot/vmlinuz-* "$system/vmlinuz"
  cp "$root"/boot/initrd.img-* "$system/initrd"
  mkfs.ext4 -q -F -d "$root" "$system/draft.img" 3G >/dev/null
  mv "$system/draft.img" "$system/root.img"
  rm -rf --one-file-system "$root"
}
