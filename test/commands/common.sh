# shellcheck shell=bash
# Sourced by each test of the commands: puts them on the path, in an empty folder of its own.
set -euo pipefail
PATH="${AKA_BIN:?run this through ./aka test}:$PATH"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAIL: $*" >&2
  exit 1
}

skip() {
  echo "SKIP: $*"
  exit 77
}

# expect_equal WHAT ACTUAL EXPECTED
expect_equal() {
  [[ $2 == "$3" ]] || fail "$1 is '$2', not '$3'"
}

# expect_near WHAT ACTUAL EXPECTED TOLERANCE: the last three are expressions for awk.
expect_near() {
  awk "BEGIN { exit !((($2) - ($3)) ^ 2 <= ($4) ^ 2) }" || fail "$1 is $2, not $3 within $4"
}

# expect_refusal TEXT COMMAND...: the command exits 2 with one line, which holds TEXT.
expect_refusal() {
  local text=$1 status=0 message
  shift
  message=$("$@" 2>&1 >/dev/null) || status=$?
  [[ $status == 2 && $message == *"$text"* && $message != *$'\n'* ]] ||
    fail "'$*' exited $status with '$message', not 2 with one line that holds '$text'"
}

# column NAME: prints that column of the CSV on standard input, whose cells hold no commas.
column() {
  awk -F, -v name="$1" 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == name) c = i; next }
    c { print $c } END { exit !c }'
}

# mark_attacks TRIALS COMMAND...: prints a letter for each row of an attack command, which is v where
# the attack succeeds in every trial.
mark_attacks() {
  local trials=$1
  shift
  "$@" --format=csv --trials="$trials" 2>/dev/null | column successes |
    sed "s/^$trials\$/v/; s/^[0-9]*\$/-/" | tr -d '\n'
}
