# Waiting and asserting. A command that fails ends the rig, so most lines of a scenario are assertions.

say() { printf '%4d s  %s\n' "$SECONDS" "$*"; }
fail() { echo "FAILED: $*" >&2 && exit 1; }

# Names the command that failed, and each line that led to it.
show_failure() {
  local frame places=
  for ((frame = 1; frame < ${#BASH_SOURCE[@]}; frame++)); do
    places+=" ${BASH_SOURCE[frame]##*/}:${BASH_LINENO[frame - 1]}"
  done
  echo "FAILED at$places: ${1:0:80}" >&2
}

# await SECONDS COMMAND...
await() {
  local end=$((SECONDS + $1)) output
  shift
  until output=$("$@" 2>&1); do
    ((SECONDS < end)) || fail "Waited in vain for: $* ($output)"
    sleep 1
  done
}

# refused PATTERN COMMAND...: the command fails, and what it prints matches
refused() {
  local answer
  if answer=$("${@:2}" 2>&1) || [[ ! $answer =~ $1 ]]; then fail "'${*:2}' was not refused with '$1': $answer"; fi
}

# each FUNCTION ARGUMENT...: calls the function with each argument, all at the same time
each() {
  local argument job jobs=()
  for argument in "${@:2}"; do
    "$1" "$argument" &
    jobs+=($!)
  done
  for job in "${jobs[@]}"; do wait "$job"; done
}

# in_turn FUNCTION ARGUMENT...: for waits, which overlap anyway, and whose polling would slow the guest
in_turn() {
  local argument
  for argument in "${@:2}"; do "$1" "$argument"; done
}

# manual PAGE TEXT: the block of code that has this text, on a page of the release's manual
manual() {
  awk -v text="$2" '
    /^```/ { if (inside && index(block, text)) { printf "%s", block; found = 1; exit } inside = !inside; block = ""; next }
    { block = block $0 "\n" }
    END { exit !found }' "$work/release/docs/$1"
}
