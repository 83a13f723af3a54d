#!/usr/bin/env bash
# An installation works after it is moved, and programs of earlier releases build and run against it.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

cmake --install "$AKA_BIN/.." --prefix "$PWD/first" >/dev/null
mv first "moved here"
prefix="$PWD/moved here"
if grep -rlI -- "$AKA_SOURCE" "$prefix"; then fail "those files name the checkout"; fi
ldd "$prefix/bin/aka-run" | grep -F "$prefix" >/dev/null || fail "aka-run does not use the installed library"
[[ $("$prefix/bin/aka-run" --version) == "aka $(<"$AKA_SOURCE/VERSION") "* ]] || fail "--version"
"$prefix/bin/aka-sweep" "$prefix/share/aka/studies/loss.ini" --ues=2 --runs=1 --plot=false --out=loss &>/dev/null ||
  fail "the installed study does not run"

cmake -S "$AKA_SOURCE/test/ecosystem/consumer" -B consumer -G Ninja -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build consumer >/dev/null
# The programs are the examples of earlier releases. Never edit them.
expect_equal "the first example's output" "$(consumer/aka-first-1.0.0)" "$(aka-first)"
expect_equal "a command's output" "$(consumer/aka-run-1.0.0 --loss=0.1)" "$(aka-run --loss=0.1)"
expect_equal "right conclusions of the adversary" "$(consumer/aka-linking-1.0.0 | grep -c 'which is right')" 2
resync=(--ues=1 --registrationsPerUe=1 --desync=1 --format=csv)
for release in 1.0.0 1.1.0; do
  expect_equal "messages of a user's protocol, with a resync" \
    "$("consumer/aka-own-protocol-$release" run --protocol=5g-aka-dh "${resync[@]}" | column auth_messages)" 13
done
expect_equal "messages of a protocol with two rounds, with a resync" \
  "$(consumer/aka-two-rounds-1.1.0 run --protocol=two-rounds "${resync[@]}" | column auth_messages)" 17
expect_equal "the traced resyncs" "$(consumer/aka-traces-1.1.0 | grep -c 'resynchronises with UE')" 1
expect_equal "the core's flows on a user's own network" \
  "$(consumer/aka-own-network-1.1.0 | grep -c 'port 7777: 40 of 40 packets')" 1
