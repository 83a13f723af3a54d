#!/usr/bin/env bash
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

expect_refusal "10%" aka-run --loss=10
expect_refusal "20ms" aka-run --radioDelay=20
expect_refusal "protocol-1" aka-run --protocol=aka3
expect_refusal "--loss=0" aka-run --loss 0.1
expect_refusal "--pcap" aka-run --pcap=absent/run.pcap
touch file
expect_refusal "--out" aka-run --out=file
if aka-run --ues=500 --pcap=/dev/full >/dev/null 2>&1; then fail "a full disk went unnoticed"; fi

aka-run --PrintHelp | grep -- '--loss: .*\[0\]$' >/dev/null || fail "--PrintHelp lacks loss"
aka-run --rules=open5gs --ues=3 | grep 'under open5gs rules' >/dev/null || fail "no rule set in the summary"

for folder in one two; do
  aka-run --ues=20 --loss=0.2 --RngRun=7 --format=csv --out=$folder --timeSeries=10s --chartUe=3 \
    --pcap=$folder/run.pcap >$folder.csv
done
diff -r one two || fail "the same command gave other bytes"
cmp one.csv one/run.csv

sum() { column "$1" <one/series.csv | awk '{ total += $1 } END { print total }'; }
expect_equal "the sum of attempts" "$(sum attempts)" "$(column attempts <one.csv)"
expect_equal "the sum of resyncs" "$(sum resyncs)" "$(column resyncs <one.csv)"
expect_equal "the sum of successes" "$(sum successes)" "$(column succeeded <one.csv)"
expect_equal "rows that succeeded" "$(grep -c ,succeeded, one/registrations.csv)" "$(column succeeded <one.csv)"

# With one UE, the chart shows every message of the run.
aka-run --ues=1 --registrationsPerUe=20 --loss=0.3 --coreLoss=0.1 --rules=3gpp --ueRules=ueransim \
  --format=csv --out=chart --chartUe=0 >chart.csv
grep -q '5G-AKA under 3gpp rules' chart/chart.svg || fail "the chart does not name the rule set"
grep -q '#71' chart/chart.svg || fail "the chart has no second vector to follow"
expect_equal "lost arrows" "$(grep -c '(lost)' chart/chart.svg)" "$(column dropped <chart.csv)"
expect_equal "arrows" "$(grep -c '<g stroke' chart/chart.svg)" \
  "$(($(column radio_messages <chart.csv) + $(column core_messages <chart.csv)))"

# Half of the UEs start at most 140 ms before the end, which is how long a registration takes.
aka-run --ues=1000 --registrationsPerUe=1 --startWindow=280ms --duration=280ms --radioRate=1Gbps \
  >cut.txt 2>warnings
cut=$(sed -n 's/.*warning: \([0-9]*\) of 1000 registrations were cut off.*--duration.*/\1/p' warnings)
expect_near "the number cut off" "${cut:-0}" 500 "4 * sqrt(250)"
grep -q "Latency counts only the $((1000 - cut)) of 1000" cut.txt || fail "no word of the survivors"
aka-run --ues=3 --duration=1h >whole.txt 2>&1
if grep -q "warning\|only" whole.txt; then fail "a run without failures has a caveat"; fi

# TS 33.501 C.4.3.1 gives this home network key; with another, the capture differs.
key=c53c22208b61860b06c62e5406a7b330c2b577aa5558981510d128247d38bd1d
aka-run --ues=1 --pcap=drawn.pcap >/dev/null
aka-run --ues=1 --pcap=given.pcap --hnKey=$key --format=csv >given.csv
if cmp -s drawn.pcap given.pcap || grep -q $key given.csv; then fail "--hnKey is ignored or shown"; fi
expect_refusal "from 0 to 3600" aka-run '--usimDelay=ns3::ConstantRandomVariable[Constant=7200]'
