#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Figures and tables to order, and whether they survive a longer sweep.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

sweep() {
  aka-sweep --protocol=5g-aka,protocol-1 --ues=10,20 --runs=2 --crypto=fast --out=two "$@"
}
sweep --loss=0,0.2 &>/dev/null
grep -q "Protocol I against 5G-AKA.* mean latency of successes is lower" two/report.html ||
  fail "the report does not say how the protocols differ"
grep -q "Radio loss: 20%" two/figures/success_rate-by-ues.gp || fail "a panel has no title in words"
expect_equal "the cells of a heat map" "$(grep -c '^[0-9]' two/figures/latency_mean_ms-by-ues-and-loss.dat)" 8

slice=two/figures/success_rate-by-loss-ues-20
aka-plot two --where=ues=20 --y=success_rate --width=2 --yRange=97%:100% &>/dev/null
expect_equal "the marks of a slice" "$(grep -c '^[0-9]' $slice.dat)" 4
grep -q "size 7in" $slice.gp || fail "the figure is not two columns wide"
grep -qF "yrange [96.85:100.15]" $slice.gp || fail "the figure lacks the chosen range"
aka-plot two --curves=ues --y=latency_mean_ms --yScale=log >/dev/null
grep -q "UEs: 20" two/figures/latency_mean_ms-by-loss-for-each-ues.gp || fail "the curves are not the UE counts"
grep -q "logscale y" two/figures/latency_mean_ms-by-loss-for-each-ues.gp || fail "the scale is not logarithmic"

sweep --loss=0,0.1,0.2 &>/dev/null
expect_equal "the marks after extending the sweep" "$(grep -c '^[0-9]' $slice.dat)" 6
grep -q "size 7in" $slice.gp || fail "the figure has lost its width"
sweep --loss=0:0.3:0.1 --plot=false 2>&1 | grep "figures that you chose" >/dev/null || fail "figures went in silence"
aka-plot two &>/dev/null
expect_equal "the marks after plotting again" "$(grep -c '^[0-9]' $slice.dat)" 8

cp two/chosen-figures.csv kept.csv
expect_refusal "write one of 10, 20" aka-plot two --where=ues=30
expect_refusal --where aka-plot two --where=ues
expect_refusal --curves aka-plot two --curves=rules
expect_refusal --width aka-plot two --width=3
expect_refusal --yRange aka-plot two --y=success_rate --yRange=100%:97%
expect_refusal --xRange aka-plot two --x=protocol --xRange=0:1
cmp kept.csv two/chosen-figures.csv
echo ,dropped >>two/chosen-figures.csv
sweep --loss=0:0.3:0.1 2>&1 | grep "chosen figures are left out" >/dev/null || fail "a damaged list of figures stops the sweep"
: >two/chosen-figures.csv
aka-plot two --y=dropped >/dev/null

aka-plot two --format=csv --y=success_rate >table.csv
expect_equal "the table's values" "$(column success_rate <table.csv | sort)" "$(column success_rate <two/summary.csv | sort)"
expect_equal "the rows of a Markdown table" "$(aka-plot two --format=markdown | grep -c '^|')" 18

# A folder of format 1 beside a new one.
cp -r "$AKA_SOURCE/test/data/sweep-format-1" old
aka-plot old two --where=protocol=5g-aka --curves=folder --x=loss --y=success_rate >paths
grep -q "Folder: two" "$(head -1 paths)" || fail "the folders are not the curves"

aka-sweep --radio=cells --cells=2 --mobility=highway --speed=120km/h --radioDelay=10ms,1s --ues=2 --runs=1 \
  --plot=false --out=numbers &>/dev/null
for table in runs summary; do
  expect_equal "the numeric options in $table.csv" \
    "$(column radioDelay_s <numbers/$table.csv | xargs) $(column speed_kmh <numbers/$table.csv | xargs)" "0.01 1 120 120"
done
