#!/usr/bin/env bash
# What a long run needs: a refusal if it cannot fit, progress on a terminal, and a clean interrupt.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

# Both sizes in the advice must fit: one with these options, and one in a storm. The sanitizers cannot
# start under such a limit.
limited() {
  (ulimit -v 500000 && exec "$@" --crypto=fast --registrationsPerUe=1)
}
if limited aka-run --ues=1 >/dev/null 2>&1; then
  for command in run sweep; do
    expect_refusal "UEs fit" limited "aka-$command" --ues=1000000
  done
  calm=(--startWindow=1h --radioRate=10Gbps)
  advice=$(limited aka-run --ues=1000000 "${calm[@]}" 2>&1) || true
  [[ $advice =~ about\ ([0-9]+)\ UEs\ fit.*--ues=([0-9]+) ]] || fail "the refusal is '$advice'"
  most=${BASH_REMATCH[1]} in_storm=${BASH_REMATCH[2]}
  expect_equal "the registrations of as many UEs as fit" \
    "$(limited aka-run --ues="$most" "${calm[@]}" --format=csv 2>warning | column succeeded)" "$most"
  grep -q "in a storm" warning || fail "nothing warns that a storm would not fit"
  expect_equal "the registrations of a storm that fits" \
    "$(limited aka-run --ues="$in_storm" --startWindow=0s --format=csv | column registrations)" "$in_storm"

  kem=(--protocol=beyond-5g --rules=3gpp --startWindow=0s)
  advice=$(limited aka-run --ues=1000000 "${kem[@]}" 2>&1) || true
  [[ $advice =~ or\ --ues=([0-9]+) ]] || fail "the refusal with ML-KEM is '$advice'"
  in_storm=${BASH_REMATCH[1]}
  expect_equal "the registrations of a storm of ML-KEM's long messages" \
    "$(limited aka-run --ues="$in_storm" "${kem[@]}" --format=csv | column registrations)" "$in_storm"
fi

# await TEXT FILE: waits until the file holds the text.
await() {
  for _ in {1..1200}; do
    grep -qs "$1" "$2" && return
    sleep 0.1
  done
  fail "$2 never came to hold '$1'"
}

endless="aka-run --ues=1000 --registrationsPerUe=300 --out=long --timeSeries=1min --pcap=long/run.pcap"
set -m # A background job then does not ignore SIGINT.
for signal in INT TERM; do
  $endless >output 2>messages &
  await succeeded long/registrations.csv.tmp
  kill "-$signal" $!
  status=0
  wait $! || status=$?
  expect_equal "the status after SIG$signal" "$status" $((128 + $(kill -l "$signal")))
  expect_equal "what is left after SIG$signal" "$(ls -A long)$(cat output messages)" ""
done

command -v script >/dev/null || exit 0
script -qfc "echo \$\$ >pid; exec $endless" terminal >/dev/null </dev/null &
await "simulated, about .* left" terminal
kill "$(<pid)"
wait $! || true
