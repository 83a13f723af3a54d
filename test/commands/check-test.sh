#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# aka check: a small bound under the rule sets that the suite aka-checker leaves out, and its output.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

for rules in open5gs 3gpp free5gc "open5gs --ueRules=ueransim"; do
  read -ra words <<<"--rules=$rules"
  aka-check "${words[@]}" --format=csv >result.csv 2>/dev/null
  expect_equal "the verdicts under $rules rules" "$(column verdict <result.csv | xargs)" \
    "passes passes passes passes"
done

aka-check --rules=3gpp --protocol=protocol-1 --stayRegistered=true --snLimit=1 --barringFactor=50% --maxAttempts=1 \
  --maxRetransmissions=0 --format=csv >result.csv 2>/dev/null
expect_equal "the verdict for UEs that stay registered" "$(column verdict <result.csv)" passes

# expect_failure TEXT OPTION...
expect_failure() {
  local status=0
  aka-check --protocol=protocol-2 "${@:2}" >result.txt 2>/dev/null || status=$?
  expect_equal "the status with ${*:2}" $status 1
  grep -q "$1" result.txt || fail "with ${*:2}, the output lacks '$1'"
}

expect_failure "3  lost on its way to HN: vector request" --plant=no-guard-timer --maxAttempts=1
expect_failure "fails  *supi-agreement" --plant=wrong-supi
expect_failure incomplete --maxStates=10

expect_refusal --plant aka-check --plant=tree
expect_refusal --faults aka-check --faults=-1
expect_refusal --rules aka-check --rules=none
