#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# The seven reconstructions, and a user's protocol with memory and a parameter, in the commands.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

# The attacks are failure-link, suci-replay, sqn-inference, the two leaks, quantum and blocked-link.
while read -r expected options; do
  read -ra words <<<"$options"
  expect_equal "attacks with $options" "$(mark_attacks 30 aka-attack --attack=every "${words[@]}")" "$expected"
done <<'TABLE'
vvvvvvv --protocol=pmsi-like
vvvvvvv --protocol=multi-imsi-like
vvvvvvv --protocol=ddaip-like --param.downgrade=1
vvvvvv- --protocol=ddaip-like --param.downgrade=0
vv-vvv- --protocol=sqn-fix-like --param.fix=1
vv-vvv- --protocol=sqn-fix-like --param.fix=2
-v-vvv- --protocol=sqn-fix-like
---vvvv --protocol=symmetric-like
---vvv- --protocol=aka-plus-like
-----v- --protocol=tsa-like
vvvvvv- --protocol=5g-aka
vvvvvvv --protocol=5g-aka --rules=3gpp
TABLE
# An attacker who was always wrong would show that the referee treats the two UEs differently.
aka-attack --protocol=aka-plus-like --attack=failure-link,blocked-link --trials=200 --format=csv 2>/dev/null >fair.csv
for successes in $(column successes <fair.csv); do
  expect_near "the guesses against AKA+" "$successes" 100 25
done
expect_near "blocked-link against DDAIP" \
  "$(aka-attack --protocol=ddaip-like --attack=blocked-link --format=csv | column successes) / 500" "1/2 + 1/2 * 7/8 * 1/2" 0.07
aka-attack --protocol=pmsi-like --profile=B --trials=1 2>&1 >/dev/null | grep 'profile has no effect' >/dev/null ||
  fail "no warning of an ignored profile"
aka-attack --protocol=tsa-like --trials=1 2>&1 >/dev/null | grep 'no evidence' >/dev/null || fail "tsa-like is not marked"

aka-paper --table=properties --format=csv >table.csv
expect_equal "the schemes of Table 1" "$(column scheme <table.csv | sort -u | wc -l)" 14
expect_equal "the cells that differ" "$(awk -F, 'NR > 1 && $5 != "" && $4 != $5 { print $2 ":" $3 }' table.csv | xargs)" \
  "eap-aka-prime-fs:resists_active_attacks symmetric-like:forward_secrecy aka-plus-like:needs_resyncs"
expect_equal "the cells that are no evidence" "$(grep -c '^TSA-5G,tsa-like,.*no evidence' table.csv)" 4

aka-explain --protocol=pmsi-like --format=csv >explain.csv
expect_equal "the pseudonym that the USIM has taken" \
  "$(column usim_memory_2 <explain.csv | tail -c 11)" "$(column hn_memory <explain.csv | tail -c 11)"
aka-explain --protocol=sqn-fix-like --param.fix=2 --cardSqn=000000007d00 | grep 'Registered after 13' >/dev/null || fail "explain"
aka-explain --param.fix=2 2>&1 >/dev/null | grep 'param.fix has no effect' >/dev/null || fail "no warning in explain"
aka-run --protocol=pmsi-like --ues=1 --registrationsPerUe=20 --hnRollback=100s --chartUe=0 --out=chart >/dev/null
for text in 'REQUEST as ' 'Aliases ' 'Restored' 'unknown alias' 'REJECT #9'; do
  grep -q "$text" chart/chart.svg || fail "the chart lacks '$text'"
done

own=(--protocol=rolling --format=csv)
expect_equal "registrations under a rolling pseudonym" "$(aka-pseudonym run "${own[@]}" --ues=10 | column succeeded)" 50
expect_equal "attacks on it" "$(mark_attacks 30 aka-pseudonym attack --attack=every --protocol=rolling)" vvvvvvv
aka-pseudonym check --protocol=rolling --registrationsPerUe=1 &>/dev/null || fail "the exhaustive check fails"
! aka-pseudonym check --protocol=rolling --param.grace=0 >trace.txt 2>/dev/null || fail "the check misses the lock-out"
grep -q 'no-lock-out' trace.txt || fail "the check names another property"
grep -q 'lost on its way' trace.txt || fail "the check prints no trace"
aka-pseudonym sweep --protocol=rolling --param.grace=0,1 --loss=0.1,0.2 --ues=20 --runs=2 --out=sweep &>/dev/null
expect_equal "the runs with refused aliases" \
  "$(paste <(column param.grace <sweep/runs.csv) <(column alias_rejects <sweep/runs.csv) | awk '$2 > 0 { print $1 }' | xargs)" "0 0 0 0"
grep -qr 'Old aliases kept' sweep/figures --include='*.svg' || fail "the figures lack the parameter"
aka-plot sweep &>/dev/null || fail "a program without the protocol cannot draw its sweep"
