#!/usr/bin/env bash
# Groups of UEs, from the command line and a study file to the tables and the report.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

cat >study.ini <<'INI'
ues = 20
loss = 0.2
crypto = fast
runs = 3
group.new.share = 0:100%:50%
group.new.Protocol = protocol-2
INI
aka-sweep study.ini --out=sweep --y=group.new.latency_p50_ms &>/dev/null
expect_equal "the group's registrations" "$(column group.new.registrations <sweep/summary.csv | xargs)" "0 50 100"
expect_equal "the others'" "$(column group.rest.registrations <sweep/summary.csv | xargs)" "100 50 0"
expect_equal "a sweep's row" "$(sed -n 5p sweep/runs.csv)" \
  "$(aka-run --ues=20 --loss=0.2 --crypto=fast --group.new.share=0.5 --group.new.protocol=protocol-2 --format=csv | tail -1)"

# A group that holds every UE has the plain results, and an empty one has no value.
for name in success_rate latency_mean_ms latency_p95_ms latency_p95_ms_high; do
  expect_equal "$name of the whole group" "$(column "group.new.$name" <sweep/summary.csv | sed -n '1p;3p' | xargs)" \
    "$(column "$name" <sweep/summary.csv | tail -1)"
done
expect_near "the group's pooled median" "$(column group.new.latency_p50_ms <sweep/summary.csv | sed -n 2p)" \
  "$(awk -F, '$1 == 0.5 && $3 == "new" { for (i = 0; i < $5; i++) print $4 }' sweep/group-latencies.csv |
    sort -g | awk '{ ms[NR] = $1 } END { print ms[int((NR + 1) / 2)] }')" 0.001

for label in "new (Protocol II)" "rest (5G-AKA)"; do
  grep -qF "$label" sweep/figures/groups-success_rate-by-group-new-share.svg || fail "the figure lacks $label"
done
[[ -s sweep/figures/group-new-latency_p50_ms-by-group-new-share.svg ]] || fail "the chosen figure is missing"
aka-run --group.a.share=10% | grep -x "Group a" >/dev/null || fail "run does not print the group"
expect_refusal "more than 100%" aka-sweep --group.a.share=60% --group.b.share=20%,50%

# This folder was stored by release 1.1.0. Never regenerate it.
cp -r "$AKA_SOURCE/test/data/sweep-format-2-groups" stored
aka-plot stored >/dev/null
expect_equal "the drawn percentiles of stored groups" \
  "$(awk '/^[0-9]/ { printf "%.2f ", $2 }' stored/figures/groups-latency_p95_ms-by-loss.dat)" \
  "$(cat <(column group.new.latency_p95_ms <stored/summary.csv) <(column group.rest.latency_p95_ms <stored/summary.csv) |
    awk '{ printf "%.2f ", $1 / 1000 }')"
sed -i '$d' stored/group-latencies.csv
expect_refusal "but group-latencies.csv has" aka-plot stored

# A group that follows its access at auto is another point than one with the plain value.
nr=(--group.a.share=50% --group.a.access=nr --loss=0.3 --runs=2 --crypto=fast --plot=false)
aka-sweep "${nr[@]}" --blockRetries=0 --out=fresh &>/dev/null
without=$(column group.a.success_rate <fresh/summary.csv)
# Under the paper's rules an attempt needs six radio messages, and a registration has five attempts.
expect_near "success without retries" "$without" "1 - (1 - 0.7 ^ 6) ^ 5" 0.12
aka-sweep "${nr[@]}" --out=grown &>/dev/null
aka-sweep "${nr[@]}" --blockRetries=0,1 --out=grown 2>warned >/dev/null
expect_equal "success at 0 retries" "$(column group.a.success_rate <grown/summary.csv | head -1)" "$without"
grep -q "leave out the stored runs with group.a.blockRetries=35" warned || fail "stored runs are left out in silence"
aka-sweep "${nr[@]}" --blockRetries=auto,0,1 --out=grown 2>warned >/dev/null
grep -q "6 stored, 0 to make" warned || fail "stored runs were lost"
aka-sweep "${nr[@]}" --blockRetries=auto,0 --out=both &>/dev/null
expect_equal "the points" "$(column blockRetries <both/summary.csv | xargs)" "auto 0"
expect_equal "their success" "$(column group.a.success_rate <both/summary.csv | xargs)" "1 $without"
aka-plot both >/dev/null
