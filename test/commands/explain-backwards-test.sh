#!/usr/bin/env bash
# aka explain works backwards from captured values, and hnKey takes a key file.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

# value NAME OPTION...: prints that value, whatever the exit status.
value() {
  { aka-explain "${@:2}" || true; } | sed -n "s/^$1 = //p"
}

# MILENAGE test set 1 (TS 35.208 4.3.1)
set1=(--k=465b5ce8b199b49faa5f0a2ee238a6bc --rand=23553cbe9637a89d218ae64dae47bf35)
op=cdc202d5123e20f62b6d676ac72cb318
opc=cd63cb71954a9f4e48a5994e37a02baf
autn=--autn=55f328b43577b9b94a9ffac354dfafb3
auts=--auts=451e8becb43b05c542fb178afb2d
aka-explain "${set1[@]}" --opc=$opc $autn $auts --format=csv >back.csv
aka-explain "${set1[@]}" --op=$op --sqn=ff9bb4d0b607 --amf=b9b9 --format=csv >forward.csv
for pair in sqn=ff9bb4d0b607 res=a54211d5e3ba50bf ak=aa689c648370 ck=b40ba9a3c58b2a05bbf0d987b21bf8cb \
  ik=f769bcd751044604127672711c6d3441 "k_ausf=$(column k_ausf <forward.csv)"; do
  expect_equal "${pair%=*}" "$(column "${pair%=*}" <back.csv) $(column "${pair%=*}" <forward.csv)" "${pair#*=} ${pair#*=}"
done
expect_equal "the AUTS" "$(column autn_mac <back.csv) $(column cardSqn <back.csv)" "valid 000000001000"

[[ $(value autn_hint "${set1[@]}" --opc=$op $autn) == *"swapped"*"--opc is OP" ]] || fail "OP as OPc"
[[ $(value auts_hint "${set1[@]}" --op=$opc $auts) == *"swapped"*"--op is OPc" ]] || fail "OPc as OP"
status=0
aka-explain "${set1[@]}" --opc="${opc/c/d}" $autn >wrong || status=$?
expect_equal "the status with a wrong key" $status 1
if grep -E 'swapped|^sqn' wrong; then fail "a wrong key gives an SQN or a false hint"; fi
expect_refusal "needs the challenge's --rand" aka-explain $autn --opc=$opc

# RES* is checked against the serving network, which is always named.
res_star=--resStar=$(value res_star "${set1[@]}" --op=$op --serving=208-93)
expect_equal "RES*" "$(value res_star_check "${set1[@]}" --op=$op "$res_star" --serving=208-93)" valid
[[ $(value res_star_hint "${set1[@]}" --op=$op "$res_star") == *"--serving=208-93" ]] || fail "another network"
[[ $(value res_star_hint "${set1[@]}" --opc=$op "$res_star" --serving=208-93) == *swapped* ]] || fail "RES* with OP as OPc"
expect_equal "the assumed network" "$(column serving <back.csv)" 001-01

# EAP-AKA' has keys of its own, which the UE of a whole exchange derives too.
eap=(--protocol=eap-aka-prime --imsi=001010000000007 "${set1[@]}" --opc="$opc")
for name in k_aut emsk k_ausf k_seaf; do
  expect_equal "$name of EAP-AKA'" "$(value $name "${eap[@]}" $autn)" \
    "$(value $name "${eap[@]}" --sqn=ff9bb4d0b607 --amf=b9b9)"
done
expect_refusal "add --imsi" aka-explain --protocol=eap-aka-prime "${set1[@]}" --opc=$opc $autn

# This SUCI has a valid MAC around ten digits in ASCII.
aka-explain --hnKey=e87eb833777c08d859d7eb5104d16e0989434b12069e0f7de1aba34def873534 \
  --suci=suci-0-001-01-0-1-1-7431a372709e629322e8b569e48633448c227571f39158763dfcfbe64bb42d67d1f2c79064738002fee1a9503f490667205a >ascii
expect_equal "a SUCI without an MSIN" "$(grep -cE '^suci_mac = valid|^suci_hint = .*ASCII|^imsi' ascii)" 2

# The SUCIs of TS 33.501 C.4.3 and C.4.4, with a routing indicator and a key identifier of a lab's own
key_a=c53c22208b61860b06c62e5406a7b330c2b577aa5558981510d128247d38bd1d
key_b=f1ab1074477ebcc7f554ea1c5fc368b1616730155e0041ac447d6301975fecda
out_a=b2e92f836055a255837debf850b528997ce0201cb82adfe4be1f587d07d8457dcb02352410cddd9e730ef3fa87
out_b=039aab8376597021e855679a9778ea0b67396e68c66df32c0f41e9acca2da9b9d146a33fc2716ac7dae96aa30a4d
suci_a=--suci=suci-0-274-012-678-1-27-$out_a
suci_b=--suci=suci-0-274-012-678-2-1-$out_b
imsi=274012001002086
expect_equal "profile A" "$(value imsi $suci_a --hnKey=$key_a)" $imsi
expect_equal "profile B" "$(value imsi $suci_b --hnKey=$key_b)" $imsi
expect_equal "a mobile identity" "$(value imsi --suci=0172241076f8011b$out_a --hnKey=$key_a)" $imsi
expect_equal "a NAS message" "$(value imsi --suci=7e00417900350172241076f8011b$out_a --hnKey=$key_a)" $imsi
expect_equal "the null scheme" "$(value imsi --suci=suci-0-274-012-678-0-0-001002086)" $imsi
expect_equal "a wrong key" "$(value suci_mac $suci_a --hnKey=$key_b)" invalid
expect_refusal "--hnKey" aka-explain $suci_a
expect_refusal "GUTI" aka-explain --suci=f200f11002004000000001

# write_der FILE HEX
write_der() {
  # shellcheck disable=SC2001 # Each pair of digits needs its own escape.
  printf '%b' "$(sed 's/../\\x&/g' <<<"$2")" >"$1"
}
# to_pem LABEL FILE
to_pem() {
  printf -- '-----BEGIN %s-----\r\n%s\r\n-----END %s-----\r\n' "$1" "$(base64 "$2")" "$1"
}
p256=06082a8648ce3d030107
write_der a.der 302e020100300506032b656e04220420$key_a          # RFC 8410
write_der b.der 30310201010420${key_b}a00a$p256                 # RFC 5915
write_der b8.der 3041020100301306072a8648ce3d0201${p256}042730250201010420$key_b # RFC 5208
write_der ed25519.der 302e020100300506032b657004220420$key_a
write_der parameters.der $p256
to_pem "PRIVATE KEY" a.der >a.key
{ to_pem "EC PARAMETERS" parameters.der && to_pem "EC PRIVATE KEY" b.der; } >b.key
write_der a.raw $key_a
printf '%s\r\n' $key_a >a.hex
iconv -t UTF-16 a.hex >a.utf16
base64 a.raw >a.base64
for file in a.der a.key a.hex a.utf16 a.base64 "$(base64 a.raw)" "$(base64 -w0 a.der)" "$(base64 -w0 a.hex)"; do
  expect_equal "$file" "$(value imsi $suci_a --hnKey="$file")" $imsi
done
for file in b.der b8.der b.key; do
  expect_equal "$file" "$(value imsi $suci_b --hnKey=$file)" $imsi
done
aka-run --ues=2 --profile=B --hnKey=b.key --pcap=file.pcap >/dev/null
aka-run --ues=2 --profile=B --hnKey=$key_b --pcap=hex.pcap >/dev/null
cmp file.pcap hex.pcap || fail "a key file and its hex give different runs"
to_pem "PUBLIC KEY" a.der >public.key
head -c 20 a.der >cut.der
expect_refusal "add --profile=B" aka-run --hnKey=b.key
expect_refusal "needs one of P-256" aka-explain $suci_b --hnKey=a.key
expect_refusal "not one of X25519 or P-256" aka-run --hnKey=ed25519.der
expect_refusal "no private key" aka-run --hnKey=public.key
expect_refusal "damaged" aka-run --hnKey=cut.der
expect_refusal "is an input" aka-run --hnKey=a.key --pcap=a.key
if aka-run --hnKey="${key_a}g" 2>&1 | grep "${key_a:0:8}"; then fail "a mistyped key is shown"; fi

# A study names its key file relative to itself, and notices when the key changes.
mkdir lab
cp a.key lab/home.key
printf 'hnKey = home.key\nues = 2\nruns = 1\n' >lab/study.ini
aka-sweep lab/study.ini --plot=false --out=sweep &>/dev/null
aka-sweep --hnKey="$(base64 a.raw)" --ues=2 --runs=1 --plot=false --out=secret &>/dev/null
if grep -rF "$(base64 a.raw)" secret; then fail "a key in base64 is stored"; fi
write_der lab/home.key 302e020100300506032b656e04220420$key_b
expect_refusal "another study" aka-sweep lab/study.ini --plot=false --out=sweep
