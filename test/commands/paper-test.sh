#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# aka paper: the counts that the paper and the standard fix, and the saved timings.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

aka-paper --format=csv --repetitions=1 --saveCpu=cpu.csv >paper.csv 2>/dev/null
expect_equal "the header" "$(head -n 1 paper.csv)" "protocol,case,role,quantity,paper,measured"

# expect_cells PROTOCOL CASE QUANTITY CELLS: "paper/measured" for each role that the pattern picks.
expect_cells() {
  expect_equal "$1, $2, $3" \
    "$(grep -E "^$1,$2,$3," paper.csv | cut -d, -f5,6 --output-delimiter=/ | xargs)" "$4"
}

expect_cells '[^,]*' success all,messages "9/9 9/9 7/7 7/7"
expect_cells '[^,]*' sync-failure all,messages "13/13 13/13"
for protocol in protocol-1 protocol-2; do
  expect_cells $protocol success '..,hashes' "10/10 2/2 11/11"
  expect_cells $protocol mac-failure '..,hashes' "8/8 2/0 10/10"
done
expect_cells protocol-1 success '..,multiplications' "2/2 0/0 1/1"
expect_cells protocol-2 success '..,multiplications' "3/3 0/0 3/3"
expect_cells 5g-aka success '..,hashes' "8/10 1/1 9/11"
expect_cells 5g-aka sync-failure '..,hashes' "6/6 1/0 11/15"
expect_cells 5g-aka mac-failure '..,hashes' "4/4 1/0 9/11"
expect_cells 5g-aka success all,hashes "18/22"
grep -q '^protocol-2,success,hn,time_us,46579.51,[0-9]' paper.csv || fail "a time is missing"
grep -q '^protocol-2,success,hn,time_ratio,1.209,[0-9]' paper.csv || fail "a ratio is missing"

aka-paper --repetitions=1 --protocol=5g-aka >paper.txt
grep -q "^5G-AKA  *5g-aka  *yes (yes)  *no (no)" paper.txt || fail "the text lacks Table 1"
grep -q PBKDF2 paper.txt || fail "the text does not say why only ratios compare"

expect_equal "successes with the saved timings" \
  "$(aka-run --ues=2 --cpu=cpu.csv --format=csv | column succeeded)" 10
cp cpu.csv kept.csv
expect_refusal --saveCpu aka-paper --saveCpu=cpu.csv
cmp cpu.csv kept.csv || fail "a file was written over"
expect_refusal --repetitions aka-paper --repetitions=0
expect_refusal --format aka-paper --format=xml
