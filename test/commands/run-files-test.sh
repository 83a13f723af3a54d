#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# The files that say why a UE failed.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

# The run that the manual explains: the first challenge is lost, and the second draws a #21.
aka-run --ues=1 --registrationsPerUe=1 --startWindow=0s --downlinkLoss=0.2 --RngRun=27 --out=one \
  --events=true --chartUe=0 >/dev/null
expect_equal "the registration" "$(tail -1 one/registrations.csv | cut -d, -f8-)" \
  "001010000000001,,0,0,,,1,challenge_lost,t3510"
expect_equal "what went wrong" "$(grep -E ',(lost|expired),' one/events.csv | cut -d, -f3-5 | head -3)" \
  "radio,lost,AUTHENTICATION REQUEST
SN 0,expired,T3560
UE,expired,T3510"
for text in "T3510 expires" "T3511 expires" "Offered SQN 64 (SEQ 2)" "Highest SQN 0 (SEQ 0)"; do
  grep -qF "$text" one/chart.svg || fail "the chart lacks '$text'"
done

aka-run --ues=60 --crypto=fast --loss=0.2 --radio=cells --cells=4 --sns=2 --mobility=highway --wrongKey=0.1 \
  --group.new.share=0.5 --group.new.protocol=protocol-1 --out=many --events=true >/dev/null
total() {
  column "$1" <many/run.csv
}
count() {
  column "$1" <"many/$2.csv" | tr ' ' '\n' | grep -cxE "$3"
}
expect_equal "the registrations of a group" "$(count group registrations new)" "$(total group.new.registrations)"
expect_equal "the resyncs" "$(column resyncs <many/registrations.csv | awk '{ n += $1 } END { print n }')" "$(total resyncs)"
expect_equal "their causes" "$(count resync_causes registrations challenge_lost)" "$(total resyncs_challenge_lost)"
expect_equal "the messages" "$(grep -cE ',(sent|resent),' many/events.csv)" $(($(total radio_messages) + $(total core_messages)))
expect_equal "the losses" "$(grep -c ',lost,' many/events.csv)" "$(total dropped)"
# Sites stand 500 m apart, and a UE stays with a cell for a little beyond half the way to the next.
expect_equal "the rows whose cell, SN and position disagree" \
  "$(awk -F, 'NR > 1 && (int($10 / 2) != $11 || ($12 - 500 * $10) ^ 2 > 300 ^ 2)' many/registrations.csv | wc -l)" 0
expect_equal "the failures without a reason" "$(grep -c ',failed,.*,$' many/registrations.csv || true)" 0

aka-run --ues=1 --wrongKey=1 --registrationsPerUe=1 --out=key >/dev/null
expect_equal "the reason under a wrong key" "$(column last_failure <key/registrations.csv)" authentication_reject
expect_refusal --events aka-run --events=true

status=0
message=$(ulimit -f 4 && aka-run --out=cut --events=true --pcap=cut/run.pcap 2>&1) || status=$?
[[ $status == 1 && $message == *"File too large"* ]] || fail "a file size limit gives status $status and '$message'"
expect_equal "what a run leaves that could not write" "$(ls -A cut)" ""
