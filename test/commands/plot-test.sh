#!/usr/bin/env bash
# A folder of format 1 opens whole, in this release and every later one. Never regenerate it.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

cp -r "$AKA_SOURCE/test/data/sweep-format-1" old
expect_equal "the output" "$(aka-plot old)" old/report.html
for file in "$AKA_SOURCE"/test/data/sweep-format-1/*; do
  cmp "$file" "old/${file##*/}" || fail "plot changed ${file##*/}"
done
expect_equal "the number of figures" "$(grep -c '<img' old/report.html)" 10
if grep -qE '(src|href)="(https?:)?//' old/report.html; then fail "the report needs a network"; fi
grep -q "<h1>A folder of format 1</h1>" old/report.html || fail "the title is lost"
grep -q "my-protocol" old/figures/success_rate-by-loss.svg || fail "a stored protocol is lost"

# drawn FIGURE: the means in a figure's data.
drawn() {
  awk '/^[0-9]/ { print $2 }' "old/figures/$1.dat" | xargs printf '%.3f '
}
# pool AWK: gives the program each point's latencies in turn, as the sorted array `ms` of length n.
pool() {
  awk -F, "function show() { $1; n = 0 }"'
    NR > 2 && $1 $2 != point { show() }
    NR > 1 { point = $1 $2; for (i = 0; i < $4; i++) ms[++n] = $3 }
    END { show() }' old/latencies.csv | xargs printf '%.3f '
}
expect_equal "the drawn means" "$(drawn latency_mean_ms-by-loss)" \
  "$(pool 'sum = 0; for (i = 1; i <= n; i++) sum += ms[i]; print sum / n / 1000')"
expect_equal "the drawn percentiles" "$(drawn latency_p95_ms-by-loss)" \
  "$(pool 'print ms[int((95 * n + 99) / 100)] / 1000')"
expect_equal "their intervals" "$(awk '/^[0-9]/ { print $3 }' old/figures/latency_p95_ms-by-loss.dat | sort -u)" NaN
grep -q "successes only" old/figures/latency_p95_ms-by-loss.svg || fail "no word of the survivors"

cp -r "$AKA_SOURCE/test/data/sweep-format-2" newer
aka-plot newer --y=latency_p50_ms
expect_equal "the medians and intervals of format 2" \
  "$(awk '/^[0-9]/ { print $2, $3, $4 }' newer/figures/latency_p50_ms-by-loss.dat | xargs printf '%.2f ')" \
  "$(paste <(column latency_p50_ms <newer/summary.csv) <(column latency_p50_ms_low <newer/summary.csv) \
    <(column latency_p50_ms_high <newer/summary.csv) | xargs -n 1 | awk '{ printf "%.2f ", $1 / 1000 }')"
sed -i '$d' newer/run-latencies.csv
expect_refusal "but run-latencies.csv has" aka-plot newer

# The last two columns are key_mismatches and open_contexts.
cp -r "$AKA_SOURCE/test/data/sweep-format-1" faulty
sed -i '2s/,0,0$/,3,4/' faulty/runs.csv
aka-plot faulty
for alert in "key_mismatches</code> must be 0, but adds up to 3" "open_contexts</code> must be 0, but adds up to 4"; do
  grep -q "$alert" faulty/report.html || fail "the report lacks '$alert'"
done

expect_equal "the chosen figure" "$(aka-plot old --x=uplinkLoss --y=dropped | head -1)" \
  old/figures/dropped-by-uplinkLoss.svg
expect_equal "the drawn drops" "$(drawn dropped-by-uplinkLoss)" \
  "$(column dropped <old/summary.csv | xargs printf '%.3f ')"
aka-plot old --x=RngRun --y=attempts
expect_equal "the drawn runs" "$(drawn attempts-by-RngRun | wc -w)" 12
aka-plot old --x=attempts_per_registration --y=latency_p99_ms,loss
[[ -s old/figures/loss-by-attempts_per_registration.pdf ]] || fail "a figure is missing"

grep -q "set by loss" old/figures/dropped-by-uplinkLoss.svg || fail "uplinkLoss gets all the credit"

# As a spreadsheet saves it in much of Europe, with a header that was made prettier.
cp -r "$AKA_SOURCE/test/data/sweep-format-1" commas
sed -i -E 's/,/;/g; s/;([0-9]+)\.([0-9]+);/;\1,\20;/g; 1s/_/ /g; 1s/.*/\U&/' commas/runs.csv
aka-plot commas
for figure in success_rate-by-loss latency-distribution; do
  cmp {old,commas}/figures/$figure.dat || fail "decimal commas changed $figure"
done

cp -r old edited
sed -i 's/^loss.*/loss = 0/' edited/study.ini
expect_refusal "does not list all" aka-plot edited
cp old/study.ini edited
sed -i '$d' edited/runs.csv
expect_refusal "single run" aka-plot edited

expect_refusal "same in every run" aka-plot old --x=coreDelay
expect_refusal "latency_mean_ms" aka-plot old --y=latency_mean
expect_refusal "holds words" aka-plot old --y=rules
expect_refusal "study.ini" aka-plot nowhere
sed -i '3s/[0-9]*$/many/' old/runs.csv
expect_refusal "runs.csv, line 3" aka-plot old
sed -i 's/formatVersion = 1/formatVersion = 9999/' old/study.ini
expect_refusal "release" aka-plot old
