# shellcheck shell=bash
# The works of bench/data that flash with bin/gioctl, mostly onto loop devices at the pace of an SD card.
# shellcheck disable=SC2154 # bench/data and lib.sh set the variables that this does not.
image_mib=512
many_cards=16
many_mib=48

gioctl() {
  GIOD_URL=$giod_url GIOD_TOKEN=$giod_token XDG_CACHE_HOME=$state "$root/bin/gioctl" "$@"
}

seconds() {
  local began=$EPOCHREALTIME
  "$@" >/dev/null
  awk -v began="$began" -v ended="$EPOCHREALTIME" 'BEGIN { print ended - began }'
}

# slow_card NAME MIB WRITE_MB_PER_SECOND: sets $loop to a card whose bytes are in $scratch/NAME.card.
slow_card() {
  local mount=$state/$1.mount
  truncate -s "$2M" "$scratch/$1.card"
  mkdir "$mount"
  nbdfuse "$mount/card" --command nbdkit -s --exit-with-parent python "$root/bench/slow_card.py" \
    file="$scratch/$1.card" write="$3" &
  mounted_folders+=("$mount")
  until [[ -e $mount/card ]]; do
    kill -0 $! 2>/dev/null || fail "A slow card did not start."
    sleep 0.1
  done
  attach_loop "$mount/card" --direct-io=on
}

# register NAME PATH POOL
register() {
  api PUT "/devices/$1" "{\"driver\": \"disk\", \"pool\": \"$3\", \"config\": {\"path\": \"$2\"}}" >/dev/null
}

two_cards() {
  [[ ! -v bmaptool_card ]] || return 0
  slow_card bmaptool "$image_mib" 15
  bmaptool_card=$loop
  slow_card giod "$image_mib" 15
  register slow "$loop" slow
}

# scribble OFFSET_KIB LENGTH_KIB
scribble() {
  head -c "$2K" /dev/urandom | dd of="$scratch/os.wic" bs=1M seek="$1K" oflag=seek_bytes conv=notrunc status=none
}

# Makes the image's bmap and its zstd form, as a build does.
publish() {
  bmaptool -q create -o "$scratch/os.wic.bmap" "$scratch/os.wic"
  zstd -qf "$scratch/os.wic"
}

# 24 MiB of new random bytes in each 64.
new_image() {
  local at
  truncate -s "${image_mib}M" "$scratch/os.wic"
  for ((at = 0; at < image_mib; at += 64)); do scribble $((at * 1024)) $((24 * 1024)); done
  publish
}

# Changes 2% of the data, in 64 places of 60 KiB.
change_image() {
  local place
  for ((place = 0; place < 64; place++)); do
    scribble $((place % 8 * 65536 + (place >> 3) * 3072 + RANDOM % 700 * 4)) 60
  done
  publish
}

# flash_with CARD COMMAND...: prints the image's MB/s, and checks the card. Nothing ever writes where the image has holes.
flash_with() {
  speed "$image_mib" "${@:2}"
  same "$scratch/$1.card" "$scratch/os.wic"
}
giod_card() { flash_with giod gioctl flash "$scratch/$image_name" --device slow; }
bmaptool_copy() { flash_with bmaptool bmaptool -q copy "$scratch/$image_name" "$bmaptool_card"; }
giod_new() { new_image && giod_card; }
giod_again() { change_image && giod_card; }

measure_new() {
  local image_name=os.wic.zst
  two_cards
  new_image
  compare 'A new zstd image with its bmap, MB/s' 'bmaptool copy' giod_new bmaptool_copy
}

measure_again() {
  local image_name=os.wic.zst
  two_cards
  [[ -e $scratch/os.wic ]] || new_image
  compare 'The same card again, 2% changed, MB/s' 'bmaptool copy' giod_again bmaptool_copy
  image_name=os.wic
  compare 'The same, from the raw image, MB/s' 'bmaptool copy' giod_again bmaptool_copy
}

# flash_many CARDS OPTION...: prints seconds. The file ends in new bytes, so the node has not seen it, and the cards are blank.
flash_many() {
  local card
  head -c 4096 /dev/urandom | tee "$scratch/many.end" | xz | cat "$scratch/many.start.xz" - >"$scratch/many.img.xz"
  for ((card = 1; card <= $1; card++)); do
    fallocate --punch-hole --length 64M "$scratch/many-$card.card"
  done
  seconds gioctl flash "$scratch/many.img.xz" "${@:2}"
  for ((card = 1; card <= $1; card++)); do
    cat "$scratch/many.start" "$scratch/many.end" | same -n $((many_mib * 1048576 + 4096)) - "$scratch/many-$card.card"
  done
}
all_cards() { flash_many "$many_cards" --pool many --all; }
one_card() { flash_many 1 --device many-1; }

# xz stores random bytes as they are, so the image is text, which it has to decode.
measure_many() {
  local card
  head -c $((many_mib * 3 / 4))M /dev/urandom | base64 -w0 >"$scratch/many.start"
  xz -9 --keep "$scratch/many.start"
  for ((card = 1; card <= many_cards; card++)); do
    slow_card "many-$card" 64 5
    register "many-$card" "$loop" many
  done
  compare "One xz -9 image to $many_cards cards of 5 MB/s, seconds" 'one card' all_cards one_card
}

verified() { write_over "$scratch/memory.img" gioctl flash "$random" --device memory; }
unverified() { write_over "$scratch/memory.img" gioctl flash "$random" --device memory --no-verify; }

measure_verify() {
  truncate -s "${size_mib}M" "$scratch/memory.img"
  register memory "$scratch/memory.img" memory
  compare 'A verified flash on a medium in memory, MB/s' 'an unverified one' verified unverified
  truncate -s 0 "$scratch/memory.img"
}

# The next binding is granted once the clean-up is over.
release_and_wait() {
  api DELETE "/bindings/$1"
  gioctl dump - --device wiped --length 1 2>/dev/null
}

# wipe_with COMMAND...: prints MB/s for a card that is blank but for 8 MiB.
wipe_with() {
  dd if="$random" of="$scratch/wiped.card" bs=1M count=8 seek=100 conv=notrunc status=none
  speed 256 "$@"
  same -n 256M "$scratch/wiped.card" /dev/zero
}
giod_wipe() { wipe_with release_and_wait "$(gioctl bind --device wiped)"; }
plain_wipe() {
  local id
  id=$(api POST /bindings '{"device": "wiped", "cleanupOnlyIfWritten": true}' | jq -r .id)
  wipe_with api POST "/bindings/$id/zero"
  release_and_wait "$id" >/dev/null
}

measure_wipe() {
  slow_card wiped 256 15
  api PUT /pools/wiped '{"cleanup": "zero"}' >/dev/null
  register wiped "$loop" wiped
  compare 'The zero clean-up of a card that is 97% blank, MB/s' 'zeroing all of it' giod_wipe plain_wipe
}
