#!/usr/bin/env bash
# The rivals and ML-KEM in the commands, in a build with libsodium or without.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

verdicts() {
  mark_attacks 40 aka-attack "$@"
}
expect_equal "attacks on EAP-AKA'" "$(verdicts --protocol=eap-aka-prime)" vvvvv
expect_equal "attacks on EAP-AKA' FS" "$(verdicts --protocol=eap-aka-prime-fs --attack=every)" vvv--v-
expect_equal "attacks on 5G-AKA-FS" "$(verdicts --protocol=5g-aka-fs --attack=every --profile=B)" -----v-
expect_equal "the quantum attack on the paper's protocols" "$(verdicts --attack=quantum)" vvvv

# The inputs are those of the first exchange with hostap.
aka-explain --protocol=eap-aka-prime --imsi=208930000000003 --home=208-93 --k=8baf473f2f8fd09487cccbd7097c6862 \
  --opc=b9912fce303952b8e4af328992d3d497 --hnRandom=6b86b273ff34fce19d6b804eff5a3f57 --format=csv >explain.csv
expect_equal "the EMSK" "$(column emsk <explain.csv)" \
  "$(column emsk <"$AKA_SOURCE/test/data/eap-aka-prime-hostap.csv" | sed -n 1p)"
[[ $(column k_aut <explain.csv)$(column k_seaf <explain.csv) =~ ^[0-9a-f]{128}$ ]] || fail "K_aut or K_SEAF is missing"

aka-sweep --protocol=every --loss=0,0.1 --ues=5 --runs=2 --crypto=fast --plot=false --out=sweep &>/dev/null
expect_equal "protocols in a sweep" "$(column protocol <sweep/runs.csv | sort -u | wc -l)" 15
aka-check --protocol=beyond-5g --rules=3gpp &>/dev/null || fail "the exhaustive check needs no libsodium"
aka-run --protocol=beyond-5g --profile=B --crypto=fast 2>&1 >/dev/null | grep 'profile has no effect' >/dev/null ||
  fail "no warning of an ignored profile"

if ! ldd "$AKA_BIN/aka-run" | grep libsodium >/dev/null; then
  for command in run sweep explain attack paper; do
    expect_refusal "micromamba create" aka-$command --protocol=beyond-5g
  done
  expect_refusal "micromamba create" aka-run --profile=hybrid
  aka-paper --repetitions=1 --saveCpu=cpu.csv &>/dev/null
  expect_refusal "mlkem_keygen has no row" aka-run --profile=hybrid --crypto=fast --cpu=cpu.csv
  exit
fi

expect_equal "attacks on Beyond-5G" "$(verdicts --protocol=beyond-5g --attack=every)" -------
expect_equal "the quantum attack on the hybrid profile" \
  "$(verdicts --protocol=every --attack=quantum --profile=hybrid)" v---vvv-vvvvvvv
expect_equal "the leak of the HN's keys on the hybrid profile" \
  "$(verdicts --protocol=every --attack=leak-k-and-hn-key --profile=hybrid)" vvv-v---vvvvvv-
aka-explain --protocol=beyond-5g | grep 'Registered after 6' >/dev/null || fail "explain"
aka-paper --protocol=beyond-5g --repetitions=1 --format=csv --saveCpu=cpu.csv >paper.csv 2>/dev/null
expect_equal "KEM operations" "$(grep -E 'success,..,kem_operations' paper.csv | cut -d, -f6 | xargs)" "3 0 2"
aka-run --protocol=beyond-5g --ues=1 --cpu=cpu.csv >/dev/null
sodium=$(ldd "$AKA_BIN/aka-run" | awk '/libsodium/ { print $3 }')
[[ $sodium == /usr/* || $sodium == /lib/* || ! -e ${sodium%/*}/libgcc_s.so.1 ]] || fail "conda's libgcc_s is on the run path"
