#!/usr/bin/env bash
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"
command -v tshark >/dev/null || skip "tshark is not installed"

post_quantum=()
if aka-run --ues=1 --profile=hybrid &>/dev/null; then
  post_quantum=(beyond-5g "5g-aka --profile=ml-kem" "protocol-2 --profile=hybrid")
fi

for options in "${post_quantum[@]}" eap-aka-prime eap-aka-prime-fs "eap-aka-prime-fs --profile=B" 5g-aka-fs \
  5g-aka "5g-aka --profile=null" 5g-aka-prime protocol-1 protocol-2 "protocol-2 --profile=B" \
  "5g-aka --ueRules=ueransim" "protocol-1 --ueRules=ueransim" \
  "5g-aka --identity=guti --reauthenticate=0.5" "protocol-2 --identity=guti --reauthenticate=0.5"; do
  read -ra words <<<"--protocol=$options"
  aka-run "${words[@]}" --ues=10 --registrationsPerUe=2 --rules=open5gs --loss=0.2 --coreLoss=0.05 \
    --desync=0.3 --wrongKey=0.1 --startWindow=0s --hnRequestTime=40ms --hnQueue=6 --pcap=run.pcap \
    --format=csv >run.csv 2>/dev/null
  tshark -r run.pcap -o nas-5gs.null_decipher:TRUE -T fields -E separator='|' \
    -e nas_5gs.mm.message_type -e _ws.malformed -e _ws.expert.severity >decoded 2>/dev/null
  # The one remark allowed is a note (4194304), as on a repeated EAP message.
  expect_equal "well-formed messages of $options" "$(grep -cE '^0x[0-9a-fx,]+\|\|(4194304)?$' decoded)" \
    "$(column radio_messages <run.csv)"
done

# A challenge, a Synchronization-Failure, a second challenge, its response and the EAP-Success.
aka-run --protocol=eap-aka-prime --ues=1 --registrationsPerUe=1 --desync=1 --pcap=eap.pcap >/dev/null
decoded=$(tshark -r eap.pcap -o nas-5gs.null_decipher:TRUE -Y eap -T fields -E separator=: \
  -e eap.code -e eap.aka.subtype -e eap.aka.subtype.type 2>/dev/null | xargs)
expect_equal "a resync in EAP-AKA'" "$decoded" "1:1:1,2,24,23,11 2:4:4,24 1:1:1,2,24,23,11 2:1:3,11 3::"

# With a GUTI, Protocol I needs the identity procedure. The second request names the first ACCEPT's TMSI.
aka-run --protocol=protocol-1 --identity=guti --ues=1 --registrationsPerUe=2 --pcap=guti.pcap >/dev/null
decoded=$(tshark -r guti.pcap -o nas-5gs.null_decipher:TRUE -T fields -E separator=: \
  -e nas_5gs.mm.message_type -e nas_5gs.5g_tmsi 2>/dev/null | xargs)
expect_equal "a registration with a GUTI" "$decoded" \
  "0x41: 0x56: 0x57: 0x42:1 0x43: 0x41:1 0x5b: 0x5c: 0x56: 0x57: 0x42:2 0x43:"

# UEs that stay registered: SERVICE REQUEST, ACCEPT and REJECT #9, a periodic registration, and #22 with 5 min.
aka-run --rules=3gpp --stayRegistered=true --ues=30 --startWindow=0s --snLimit=20 --t3346=5min --t3346Default=1s \
  --t3512=20s --snRestartAt=50s --duration=100s --pcap=stay.pcap --format=csv >run.csv 2>/dev/null
tshark -r stay.pcap -o nas-5gs.null_decipher:TRUE -V >decoded 2>/dev/null
expect_equal "faults in the messages of UEs that stay" "$(grep -cE 'Malformed|Expert Info' decoded)" 0
expect_equal "service requests" "$(grep -c 'Type of identity: 5G-S-TMSI' decoded)" "$(column service_requests <run.csv)"
for text in 'Service accept' 'UE identity cannot be derived' 'periodic registration updating' 'GPRS Timer: 5 min'; do
  grep -q "$text" decoded || fail "Wireshark finds no '$text'"
done
