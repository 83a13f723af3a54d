#!/usr/bin/env bash
# The help of each command, and its search.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"
unset COLUMNS

longest() { awk '{ if (length > most) most = length } END { print most }'; }
for command in run sweep plot compare capture explain attack check paper bench; do
  for help in --help --help=all; do
    (($(aka-$command $help | longest) <= 80)) || fail "$command $help is wider than 80 columns"
    (($(COLUMNS=60 aka-$command $help | longest) <= 60)) || fail "$command $help ignores COLUMNS"
  done
done
(($("$AKA_SOURCE/aka" help | longest) <= 80)) || fail "the launcher's help is wider than 80 columns"

# The help has the reference's headings and options, in the reference's order.
sed -n '/^## Options/,/^## Columns/p' "$AKA_SOURCE/doc/reference.md" |
  sed -nE 's/^### (.*)/\1:/p; s/^\| \x60([a-zA-Z0-9.]+)\x60 \|.*/--\1/p' >expected
aka-run --help >help.txt
sed -n '/^Protocol:/,/^Groups of UEs:/p' help.txt | sed '$d' | grep -oE '^[A-Z].*|--[^ ]+' | diff expected - ||
  fail "--help and the reference differ"
aka-run --help=all | sed '/^Groups of UEs:/,$d' | grep -oE '^[A-Z].*:$|^  --[^ ]+' | sed 's/^  //' | diff expected - ||
  fail "--help=all and the reference differ"
expect_equal "the main options" "$(sed '/^Protocol:/,$d' help.txt | grep -c '^  --')" 12

found() { "$@" | grep -oE '^  --[^ ]+' | xargs; }
expect_equal "a search of the names" "$(found aka-run --help=JITTER)" "--radioJitter --coreJitter"
expect_equal "a search of the texts" "$(found aka-run --help=wireshark)" "--pcap"
expect_equal "a search in a sweep" "$(found aka-sweep --help=sbatch)" "--sbatch"
expect_equal "a run's option in a sweep" "$(found aka-sweep --help=coreLoss)" "--coreLoss"
expect_equal "a search in another command" "$(found aka-plot --help=--width)" "--width"
expect_refusal "no option mentions" aka-sweep --help=pcap
expect_refusal "--help=loss" aka-run --help=losss
expect_refusal "--help=all" aka-run --help=zebra
