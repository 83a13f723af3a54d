#!/usr/bin/env bash
# A protocol from outside the library appears in every command.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"
own=(--protocol=5g-aka-dh --format=csv)

expect_equal "messages with a resync" \
  "$(aka-own-protocol run "${own[@]}" --ues=1 --registrationsPerUe=1 --desync=1 | column auth_messages)" 13
expect_refusal "did not time" aka-own-protocol run "${own[@]}" --cpu=paper

aka-own-protocol sweep --protocol=all --loss=0,0.1 --ues=5 --runs=2 --out=sweep &>/dev/null
expect_equal "runs" "$(column protocol <sweep/runs.csv | grep -c 5g-aka-dh)" 4
grep -qr '5G-AKA + DH' sweep/figures --include='*.svg' || fail "the figures lack the protocol"

# It still tells #20 from #21, and gains forward secrecy.
expect_equal "verdicts" "$(aka-own-protocol attack "${own[@]}" --trials=60 2>/dev/null | column verdict | xargs)" \
  "vulnerable vulnerable vulnerable resists resists"
aka-own-protocol paper --format=csv 2>/dev/null | grep '^5g-aka-dh,success,hn,multiplications,,3$' >/dev/null ||
  fail "the operation counts lack the protocol"
aka-own-protocol check --protocol=5g-aka-dh --faults=1 >/dev/null 2>&1 || fail "the exhaustive check fails"
