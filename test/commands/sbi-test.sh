#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# The core with five network functions, in the commands and with protocols from outside the library.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"
one=(--core=sbi --ues=1 --registrationsPerUe=1 --rules=open5gs)

aka-run "${one[@]}" --chartUe=0 --out=chart >run.txt
grep -q 'busiest function was the UDM' run.txt || fail "the run does not name the UDM"
for text in '>AUSF<' '>PCF<' 'read keys' 'policy answer'; do
  grep -q "$text" chart/chart.svg || fail "the chart lacks '$text'"
done
! grep -q '(lost)' chart/chart.svg || fail "the chart shows a loss"
aka-run "${one[@]}" --pcfTime=10ms | grep 'was the PCF, with 20.00 ms' >/dev/null || fail "the run does not name the PCF"
aka-run "${one[@]}" --hnWorkers=2 | grep 'was the AMF' >/dev/null || fail "the run does not count the workers"

expect_equal "the calls with a second round, which the AUSF answers alone" \
  "$(aka-two-rounds run "${one[@]}" --protocol=two-rounds --format=csv | column sbi_calls)" 17
expect_equal "the calls with a pseudonym to store" \
  "$(aka-pseudonym run "${one[@]}" --protocol=rolling --format=csv | column sbi_calls)" 17
aka-check --core=sbi --protocol=5g-aka --maxAttempts=1 &>/dev/null || fail "the exhaustive check fails"
expect_refusal "over 2 GB" aka-run --core=sbi --floodRate=10000 --duration=1h --ues=10
