#!/usr/bin/env bash
# aka capture gives back what a run did, and names each kind of bad file.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"
command -v tshark >/dev/null || skip "tshark is not installed"

k=465b5ce8b199b49faa5f0a2ee238a6bc
op=cdc202d5123e20f62b6d676ac72cb318
printf 'imsi,k,op,count\n001010000000001,%s,%s,50\n' $k $op >cards.csv
keys=(--subscribers=cards.csv --hnKey="$k$op")

# count_ues FINDING: prints the number of IMSIs that have it in rows.csv.
count_ues() {
  awk -F, -v finding="$1" '$10 == finding && !seen[$3]++ { n++ } END { print n + 0 }' rows.csv
}

for options in "" "--rules=3gpp --identity=guti" "--rules=open5gs --ueRules=ueransim" \
  "--protocol=eap-aka-prime --profile=B" --protocol=5g-aka-prime; do
  read -ra words <<<"$options"
  aka-run "${keys[@]}" "${words[@]}" --loss=0.2 --desync=0.3 --wrongKey=0.1 --pcap=run.pcap --format=csv >run.csv
  aka-capture run.pcap "${keys[@]}" --out=out >text
  cp out/attempts.csv rows.csv
  expect_equal "attempts, successes and sync failures of '$options'" \
    "$(awk -F, 'NR > 1 { n++; ok += $8 == "accepted"; sync += $7 } END { print n, ok, sync }' rows.csv)" \
    "$(for name in attempts succeeded sync_failures; do column $name <run.csv; done | xargs)"
  expect_equal "MAC failures" "$(awk '/^MAC failures/ { print $3 }' text)" "$(column mac_failures <run.csv)"
  expect_equal "wrong keys" "$(count_ues key_differs)" 5
  expect_equal "USIMs ahead" "$(count_ues usim_ahead)" "$(column resyncs_out_of_step <run.csv)"
  expect_equal "false findings" "$(grep -cE ',(unknown|op_|serving|mac_|suci_)[a-z_]*$' rows.csv)" 0
  if grep -iE "$k|$op|cd63cb71954a9f4e" text rows.csv; then fail "a key is shown"; fi

  # The last line is a command that runs, with the values of this run.
  command=$(tail -n 1 text)
  for option in "${words[@]}" --ues=50 --wrongKey=0.1 --radioDelay=10ms --coreDelay=20ms; do
    [[ "$command " == *" $option "* ]] || fail "'$command' lacks $option"
  done
  expect_near "the loss" "$(grep -oP -e '--loss=\K[0-9.]+' <<<"$command")" 0.2 0.08
  read -ra words <<<"${command#./aka run }"
  aka-run "${words[@]}" >/dev/null
done

# Without keys, the faults are estimated from the causes. About 360 UEs answer their first challenge.
aka-run --ues=500 --registrationsPerUe=1 --loss=0.2 --desync=0.3 --wrongKey=0.1 --pcap=run.pcap >/dev/null
command=$(aka-capture run.pcap | tail -n 1)
expect_near "wrongKey without keys" "$(grep -oP -e '--wrongKey=\K[0-9.]+' <<<"$command")" 0.1 0.01
expect_near "desync without keys" "$(grep -oP -e '--desync=\K[0-9.]+' <<<"$command")" 0.3 '3 * sqrt(0.3 * 0.7 / 360)'

aka-run "${keys[@]}" --ues=3 --registrationsPerUe=1 --desync=1 --pcap=run.pcap >/dev/null
# findings OPTION...: prints the distinct findings in run.pcap.
findings() {
  aka-capture run.pcap --format=csv "$@" | column finding | sort -u | xargs
}
expect_equal "without keys" "$(findings)" sync_failure
expect_equal "without the HN's key" "$(aka-capture run.pcap --subscribers=cards.csv --format=csv | cut -d, -f3,10 | tail -n 1)" ,usim_ahead
sed 's/,op,/,opc,/' cards.csv >swapped.csv
expect_equal "OP as OPc" "$(findings --subscribers=swapped.csv "${keys[1]}")" op_opc_swapped
expect_equal "another network" "$(findings "${keys[@]}" --serving=208-93)" serving_network_differs
# The USIMs start 1000 SEQs ahead, and then accept the next.
aka-capture run.pcap "${keys[@]}" --out=out --chartUe=001010000000002 | xargs -d '\n' | tr -s ' ' >text
grep -qF 'to store is 000000007d40 (32064)' text || fail "the SQN to store"
expect_equal "the chart" "$(grep -oP '>\K[A-Z ]+(#21)?(?= \[)' out/chart.svg | sed -n '1p; 3p; $p' | xargs)" \
  "REGISTRATION REQUEST AUTHENTICATION FAILURE #21 REGISTRATION COMPLETE"
# A UE that is reset reports a lower counter than it had reached, so no SQN can be advised.
aka-run "${keys[@]}" --ues=1 --desync=1 --registrationsPerUe=3 --pcap=first.pcap >/dev/null
editcap -t 10000 first.pcap second.pcap
mergecap -F pcap -w reset.pcap first.pcap second.pcap
aka-capture reset.pcap "${keys[@]}" | xargs -d '\n' | tr -s ' ' >text
grep -q 'counter fell' text || fail "a falling counter went unnoticed"
if grep -q 'to store is' text; then fail "an SQN is advised for a falling counter"; fi
expect_refusal "no attempt of that UE" aka-capture run.pcap --out=out --chartUe=3
expect_refusal "add --out" aka-capture run.pcap --chartUe=0

: >empty.pcap
head -c 24 run.pcap >no-packets.pcap
head -c 50 run.pcap >cut-early.pcap
truncate -s 3G huge.pcap
expect_refusal "is empty" aka-capture empty.pcap
expect_refusal "is not a capture" aka-capture cards.csv
echo '{"imsi": "001010000000001"}' >cards.json
expect_refusal "is not a capture" aka-capture cards.json
expect_refusal "no NAS message" aka-capture no-packets.pcap
expect_refusal "is cut short" aka-capture cut-early.pcap
expect_refusal "limit of 2 GiB" aka-capture huge.pcap
expect_refusal "does not exist" aka-capture missing.pcap
expect_refusal "needs a file" aka-capture
# shellcheck disable=SC2016 # The name must reach tshark as it is.
name='-r $(touch hacked) <b>.pcap'
head -c -3 run.pcap >"./$name"
aka-capture --format=csv -- "$name" >rows.csv 2>warning
grep -q 'is cut short' warning || fail "no warning about a cut file"
expect_equal "the rows of a cut file" "$(column outcome <rows.csv | xargs)" "accepted accepted"
expect_equal "its last finding" "$(tail -n 1 rows.csv | cut -d, -f5,8)" 2,
[[ ! -e hacked ]] || fail "a shell has read the file's name"
[[ $(PATH=$AKA_BIN aka-capture run.pcap 2>&1 || true) == *"install the package tshark"* ]] || fail "a missing tshark"
