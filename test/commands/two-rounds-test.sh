#!/usr/bin/env bash
# A protocol with two challenge rounds, from outside the library, works in every command.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"
own=(--protocol=two-rounds --format=csv)
ideal=(--ues=1 --registrationsPerUe=1 --cpu=none --radioDelay=10ms --coreDelay=200ms
  --radioRate=1000Gbps --coreRate=1000Gbps)

# The second round adds two radio and two core messages to those of 5G-AKA, and so does a resync.
aka-two-rounds run "${own[@]}" "${ideal[@]}" >run.csv
expect_equal "messages" "$(column auth_messages <run.csv)" 13
expect_near "the latency" "$(column latency_mean_ms <run.csv)" "8 * 10 + 6 * 200" 0.01
expect_equal "messages with a resync" \
  "$(aka-two-rounds run "${own[@]}" "${ideal[@]}" --desync=1 | column auth_messages)" 17

# Without retransmissions, an attempt succeeds if all its eight radio messages arrive.
aka-two-rounds run "${own[@]}" --crypto=fast --ues=4000 --registrationsPerUe=1 --maxAttempts=1 --loss=0.1 >run.csv
expect_near "the success rate" "$(column succeeded <run.csv) / 4000" "0.9 ^ 8" 0.03
aka-two-rounds run "${own[@]}" --rules=3gpp --loss=0.2 --coreLoss=0.05 >run.csv
expect_equal "faults under loss" "$(column key_mismatches <run.csv) $(column open_contexts <run.csv)" "0 0"

expect_equal "verdicts" \
  "$(aka-two-rounds attack "${own[@]}" --attack=failure-link,suci-replay,sqn-inference,leak-k,leak-k-and-hn-key,quantum --trials=60 2>/dev/null | column verdict | xargs)" \
  "vulnerable vulnerable vulnerable resists resists vulnerable"
aka-two-rounds paper --format=csv --repetitions=1 | grep '^two-rounds,success,hn,multiplications,,3$' >/dev/null ||
  fail "the operation counts lack the protocol"
aka-two-rounds explain --protocol=two-rounds | grep 'Registered after 13' >/dev/null || fail "explain"
aka-two-rounds check --protocol=two-rounds --maxAttempts=1 --rules=3gpp &>/dev/null || fail "the exhaustive check fails"
