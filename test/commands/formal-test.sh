#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Runs the ProVerif models, and compares the answer to each claim with test/formal/expected.txt.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

command -v proverif >/dev/null || skip "proverif is not on the path"
formal=$AKA_SOURCE/test/formal

# answers PROTOCOL MODEL: one line for each claim, with its name and ProVerif's answer.
answers() {
  timeout 300 proverif -lib "$formal/primitives" -lib "$formal/$1" -lib "$formal/roles" \
    "$formal/$2.pv" >log 2>&1 || fail "ProVerif failed or timed out on $2 for $1: $(tail -n 3 log)"
  if grep -q '^RESULT .*cannot be proved' log && ! grep -q '^A trace has been found' log; then
    fail "ProVerif has neither a proof nor a trace in $2 for $1"
  fi
  paste -d ' ' <(sed -n 's/.*(\* claim: \(.*\) \*)/\1/p' "$formal/$2.pv") \
    <(sed -En '/^RESULT [^(]/ { s/.* is (true|false)\.$/\1/; s/.*cannot be proved\.$/unproved/; p }' log)
}

field=2
for protocol in protocol-1 protocol-2; do
  for model in agreement secrecy indistinguishability rogue-network; do
    answers "$protocol" "$model"
  done >actual
  awk -v field="$field" '!/^#/ { print $1, $field }' "$formal/expected.txt" >expected
  diff expected actual || fail "the results for $protocol differ from expected.txt"
  echo "$protocol: $(wc -l <actual) claims as expected"
  field=$((field + 1))
done
