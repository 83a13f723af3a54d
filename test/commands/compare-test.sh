#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# aka compare, on one folder, on several, and on a folder of format 1.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

sweep() {
  aka-sweep --ues=40 --runs=5 --crypto=fast --plot=false "$@" >/dev/null 2>&1
}
sweep --protocol=5g-aka,protocol-1 --loss=0.1,0.3 --out=both
sweep --protocol=5g-aka --loss=0.1,0.3 --out=first
sweep --protocol=protocol-1 --loss=0.1,0.3 --out=second

# The paired t interval by hand: with five runs, t is 2.776445.
expected=$(paste <(column loss <both/runs.csv) <(column succeeded <both/runs.csv) | awk '
  $1 == 0.3 { rate[n++] = $2 / 200 }
  END {
    for (i = 0; i < 5; i++) { d = rate[i + 5] - rate[i]; sum += d; squares += d * d }
    printf "%.5f %.5f", sum / 5, 2.776445 * sqrt((squares - sum * sum / 5) / 4 / 5)
  }')
aka-compare both --baseline=protocol=5g-aka --where=loss=30% --y=success_rate --format=csv >one.csv
expect_equal "the paired difference" \
  "$(printf '%.5f %.5f' "$(column difference <one.csv)" "$(column difference_ci95 <one.csv)")" "$expected"
expect_equal "the verdict" "$(column excludes_zero <one.csv)" true

aka-compare both --format=csv >both.csv
aka-compare first second --format=csv | cmp - both.csv
aka-compare first second --baseline=folder=first --format=csv >folders.csv
expect_equal "the differences between folders" "$(column difference <folders.csv)" "$(column difference <both.csv)"

aka-compare both --crossing=success_rate=0.8 --format=csv >crossing.csv
expect_equal "the crossing of 5G-AKA" "$(printf '%.6f' "$(column crossing <crossing.csv | head -1)")" \
  "$(column success_rate <both/summary.csv | xargs | awk '{ printf "%.6f", 0.1 + 0.2 * ($1 - 0.8) / ($1 - $2) }')"
aka-compare both --crossing=latency_mean_ms=1h | grep -c "never reaches it" >count
expect_equal "the curves that do not cross" "$(<count)" 2

aka-sweep --ues=40 --runs=3 --crypto=fast --plot=false --protocol=protocol-1 --loss=0.1,0.2 --out=fewer &>/dev/null
aka-compare first fewer 2>warnings | grep "over 3 runs" >/dev/null || fail "the caption does not count the pairs"
grep -q "1 of 2 points have no partner" warnings || fail "no warning of a point without a partner"
grep -q "runs have no partner" warnings || fail "no warning of runs without a partner"

expect_refusal --baseline aka-compare both --baseline=protocol=protocol-2
expect_refusal --baseline aka-compare both --baseline=ues=40
expect_refusal --crossing aka-compare both --crossing=success_rate=99
expect_refusal --where aka-compare both --where=loss=0.2
expect_refusal --y aka-compare both --y=sucess_rate
expect_refusal twice aka-compare both ./both/

old=$AKA_SOURCE/test/data/sweep-format-1
aka-compare "$old" --format=csv 2>warnings >old.csv
grep -q "release 1.0" warnings || fail "no warning of results from release 1.0"
[[ $(column difference <old.csv | grep -c .) -gt 0 ]] || fail "format 1 gives no differences"
aka-compare "$old" --crossing=success_rate=0.99 2>/dev/null | grep -q "below it" || fail "format 1 gives no crossing"

# Latencies of many seconds do not hide a small difference. The USIM is called once for a challenge.
aka-sweep --usimDelay=0s,0.5ms --radioDelay=2s --rules=3gpp --ues=1 --registrationsPerUe=1 --runs=2 --plot=false --out=slow &>/dev/null
aka-compare slow --baseline=usimDelay=0s --y=latency_mean_ms | tail -n 1 | grep -E ' 0\.50* ± 0\*' >/dev/null ||
  fail "half a millisecond in twelve seconds is not shown"
expect_refusal "--timeSeries" aka-plot slow --y=registered
