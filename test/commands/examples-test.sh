#!/usr/bin/env bash
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

expect_equal "the first example" "$(aka-first)" \
  "$(aka-run --protocol=protocol-2 --rules=3gpp --loss=0.1 --ues=50 | tail -n +4)"
expect_refusal "--protocol" aka-first --protocol=aka3
aka-traces | grep -c 'resynchronises with UE' | grep -x 1 >/dev/null || fail "the traces show no resync"
NS_LOG='AkaUeApplication=level_info' aka-run --ues=1 --loss=1 2>&1 | grep 'UE 0: T3510 expires' >/dev/null ||
  fail "the log is silent"
if command -v aka-own-network >/dev/null; then
  # Each of 20 UEs makes the SN send two requests, which cross two links of 10 ms.
  aka-own-network | grep -E 'port 7777: 40 of 40 packets, after 2[0-9] ms' >/dev/null || fail "the core's flow"
fi
expect_equal "benchmarks" "$(aka-bench --scale=0.001 --format=csv 2>/dev/null | wc -l)" \
  "$(command -v tshark >/dev/null && echo 21 || echo 20)"
diff "$AKA_SOURCE/doc/reference.md" <(aka-reference) ||
  fail "the reference is stale; run doc/generate/rebuild.py --only reference"
