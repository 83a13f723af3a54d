#!/usr/bin/env bash
# An installation works after it is moved, and a project outside can build against it.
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
expect_equal "the outside program's output" "$(consumer/consumer)" "$(aka-first)"
