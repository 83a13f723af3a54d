#!/usr/bin/env bash
# Stored tables open with their columns in any order, and an edit gets its real cause.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

# change FOLDER FILE PROGRAM: copies the folder to "edited", and passes one table through awk, in which
# c[NAME] is the number of a column.
change() {
  rm -rf edited
  cp -r "$AKA_SOURCE/test/data/$1" edited
  awk -F, -v OFS=, "NR == 1 { for (i = 1; i <= NF; i++) c[\$i] = i } $3" "$AKA_SOURCE/test/data/$1/$2" >"edited/$2"
}

for sample in sweep-format-1 sweep-format-2 sweep-format-2-groups; do
  cp -r "$AKA_SOURCE/test/data/$sample" plain
  cp -r plain reversed
  for table in plain/{runs,*latencies}.csv; do
    awk -F, '{ for (i = NF; i > 1; i--) printf "%s,", $i; print $1 }' "$table" >"reversed/${table#*/}"
  done
  aka-plot plain &>/dev/null
  aka-plot reversed &>/dev/null
  diff -r plain/figures reversed/figures >/dev/null || fail "reversed columns change the figures of $sample"
  rm -r plain reversed
done

# shellcheck disable=SC2016 # The dollars are awk's.
{
  change sweep-format-2 runs.csv 'NR == 3 { $c["succeeded"] -= 1 } 1'
  expect_refusal "runs.csv, line 3: succeeded comes to" aka-plot edited
  change sweep-format-2 runs.csv 'NR == 3 { $c["RngRun"] = 99 } 1'
  expect_refusal "an option or RngRun was edited" aka-plot edited
  change sweep-format-2 runs.csv 'NR == 3 { $c["coreDelay"] = "7ms" } 1'
  expect_refusal "coreDelay differs, though the sweep did not vary it" aka-plot edited
  change sweep-format-2 runs.csv 'NR != 3'
  expect_refusal "a single run of this point was taken out" aka-plot edited
  change sweep-format-2 runs.csv 'NR == 1 { $c["succeeded"] = "good" } 1'
  expect_refusal "the column succeeded has been taken out" aka-plot edited
}
