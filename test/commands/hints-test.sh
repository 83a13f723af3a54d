#!/usr/bin/env bash
# A mistake on the command line gets a hint that helps, or none.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

expect_refusal "nearest is protocol-2" aka-run --protocol=protocol-ii
expect_refusal "nearest is protocol-1" aka-run --protocol="Protocol I"
expect_refusal "'protocol-3' is unknown; write one of" aka-run --protocol=protocol-3
expect_refusal "nearest is --RngSeed" aka-run --seed=2
expect_refusal "nearest is --RngSeed" aka-sweep --seed=2
expect_refusal "nearest is --radioDelay" aka-run --latency=5ms
expect_refusal "nearest is --access" aka-run --energy=true
expect_refusal "nearest is --runs" aka-sweep --replications=3
expect_refusal "nearest is --k" aka-explain --ki=00
expect_refusal "--help lists them" aka-run --colour=red
for option in --loss=0,0.1 --loss=0:0.3:0.1 --protocol=all --group.a.share=0.1,0.2 --runs=5; do
  expect_refusal "./aka sweep" aka-run "$option"
done
if aka-run --loss=2,3 2>&1 | grep sweep; then fail "values that no sweep takes point to one"; fi

