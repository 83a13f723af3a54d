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
expect_equal "the drawn seconds" "$(drawn latency_mean_ms-by-loss)" \
  "$(column latency_mean_ms <old/summary.csv | awk '{ printf "%.3f ", $1 / 1000 }')"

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
