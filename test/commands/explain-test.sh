#!/bin/bash
# `aka explain` against exchanges that a separate implementation computed.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

# value NAME: prints that value of the last exchange.
value() {
  sed -n "s/^$1 = //p" exchange
}

readonly inputs=13
rows=0
{
  IFS=, read -ra names
  while IFS=, read -ra cells; do
    options=()
    for ((i = 0; i < inputs; i++)); do
      options+=("--${names[i]}=${cells[i]}")
    done
    rows=$((rows + 1))
    output=$'\n'$(aka-explain "${options[@]}" 2>&1)
    for i in "${!names[@]}"; do
      if [[ -n ${cells[i]} ]]; then
        [[ $output == *$'\n'"${names[i]} = ${cells[i]}"$'\n'* ]] || fail "${names[i]} of row $rows"
      else
        [[ $output != *$'\n'"${names[i]} = "* ]] || fail "row $rows has no ${names[i]}"
      fi
    done
    [[ $output != *warning* ]] || fail "row $rows draws a warning"
  done
} < <(tr -d '\r' <"$AKA_SOURCE/test/data/protocols.csv")
expect_equal "the number of rows" "$rows" 16

# TS 35.208 4.3.1, test set 1: AUTN is SQN xor f5, AMF and f1.
set1=(--k=465b5ce8b199b49faa5f0a2ee238a6bc --op=cdc202d5123e20f62b6d676ac72cb318 --amf=b9b9
  --sqn=ff9bb4d0b607 --hnRandom=23553cbe9637a89d218ae64dae47bf35)
aka-explain "${set1[@]}" --profile=null >exchange
expect_equal autn "$(value autn)" 55f328b43577b9b94a9ffac354dfafb3
expect_equal "the end" "$(tail -n 1 exchange)" "# Registered after 9 authentication messages"

# A card that has seen this SQN hides it under f5*, 451e8beca43b, and is offered the next SEQ.
aka-explain "${set1[@]}" --cardSqn=ff9bb4d0b607 >exchange
expect_equal "the start of auts" "$(value auts | cut -c 1-12)" ba853f3c123c
expect_equal sqn_2 "$(value sqn_2)" ff9bb4d0b628
expect_equal "the end" "$(tail -n 1 exchange)" "# Registered after 13 authentication messages"

aka-explain --amf=0000 >exchange
expect_equal nas_failure "$(value nas_failure)" 7e00591a

aka-explain --protocol=protocol-2 >exchange
aka-explain --protocol=protocol-2 --k="$(value k)" --ueRandom="$(value ueRandom)" | cmp - exchange
expect_equal "k_seaf as CSV" \
  "$(aka-explain --protocol=protocol-2 --format=csv | column k_seaf)" "$(value k_seaf)"
[[ $(aka-explain --protocol=protocol-2 --RngRun=2 --format=csv | column k) != "$(value k)" ]] ||
  fail "another run has the same key"
[[ $(aka-explain --protocol=protocol-1 --sqn=40 2>&1 >/dev/null) == *"--sqn has no effect"* ]] ||
  fail "an option without effect draws no warning"

zeros=$(printf '%064d' 0)
expect_refusal "write one of 5g-aka, " aka-explain --protocol=aka3
expect_refusal "write A or B" aka-explain --protocol=protocol-1 --profile=null
expect_refusal "--home=901-70" aka-explain --imsi=901700000000001
expect_refusal "--k: the value has 4 digits" aka-explain --k=0011
expect_refusal "--hnRandom: the value has 64 digits" aka-explain --hnRandom="$zeros"
expect_refusal "--hnKey: that is not a private key of P-256" aka-explain --profile=B --hnKey="$zeros"
expect_refusal "--ephemeralKey is not a P-256" aka-explain --profile=B --ephemeralKey="$zeros"
expect_refusal "000000000020 or more" aka-explain --sqn=1f
expect_refusal "the nearest is --cardSqn" aka-explain --card-sqn=20
