#!/usr/bin/env bash
# Recovery in sweeps, comparisons and figures.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

# All UEs start at 0 s, and try again 115 s and T3502 later. The outage ends at 300 s.
staying=(--rules=3gpp --stayRegistered=true --ues=20 --startWindow=0s --hnOutageAt=0s --hnOutage=5min --duration=20min --crypto=fast)
aka-sweep "${staying[@]}" --t3502=600s,900s,1200s --runs=2 --out=sweep >/dev/null 2>&1
mapfile -t times < <(column recovery_p99_s <sweep/summary.csv)
expect_near "the first recovery" "${times[0]}" "115 + 600 - 300" 0.2
expect_equal "a recovery that never came" "${times[2]}" ""
expect_near "the availability" "$(column availability <sweep/summary.csv | head -1)" "1 - 715 / 1200" 0.001
[[ -s sweep/figures/recovery_p99_s-by-t3502.svg && -s sweep/figures/availability-by-t3502.svg ]] || fail "no figures of recovery"
expect_near "the time in the figure" "$(awk '$1 == 600 { print $2 }' sweep/figures/recovery_p99_s-by-t3502.dat)" 415 0.2
aka-compare sweep --y=recovery_p99_s 2>/dev/null | grep -E '^ +900 +300 ± 0' >/dev/null || fail "the difference is not 300 s"
for level in 565 565s; do
  aka-compare sweep --crossing=recovery_p99_s=$level 2>/dev/null | grep -E '7(49|50)' >/dev/null || fail "no crossing of $level at 750 s"
done

# A run that never recovers must not drop out of the mean.
awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == "recovery_p99_s") c = i } NR == 2 { $c = "" } 1' \
  sweep/runs.csv >edited && mv edited sweep/runs.csv
expect_equal "a mean that lacks a run" "$(aka-plot sweep --format=csv --y=recovery_p99_s 2>/dev/null | column recovery_p99_s | head -1)" ""

for back_off in standard none; do
  aka-run "${staying[@]}" --backOff=$back_off --out=with-$back_off --timeSeries=1min >/dev/null
done
expect_equal "the figure of two runs" "$(aka-plot with-standard with-none --y=registered)" with-standard/figures/registered-by-time.svg
grep -q 'Back-off: none' with-standard/figures/registered-by-time.svg || fail "the key does not tell the runs apart"
expect_equal "the shares at 600 s" "$(awk '$1 == 600 { print $2 }' with-standard/figures/registered-by-time.dat | xargs)" "0 100"
aka-run --ues=5 --out=planned --timeSeries=10s >/dev/null
expect_equal "the figures of planned registrations" "$(aka-plot planned | wc -l)" 4
expect_refusal --stayRegistered aka-plot planned --y=registered
expect_refusal --y aka-plot planned --y=latency
aka-run --ues=5 --out=bare >/dev/null
expect_refusal --timeSeries aka-plot bare
