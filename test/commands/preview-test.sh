#!/usr/bin/env bash
# Two ways to try a study before sweeping it: a dry run, and a run of one point.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

mkdir study
cat >study/mine.ini <<'TEXT'
title = Mine
loss = 10%:30%:10%
protocol = protocol-2, 5g-aka
rules = 3gpp
ues = 10
cpu = hmac=5
RngRun = 4
runs = 2
TEXT

aka-sweep study/mine.ini --dryRun=true --format=csv >points.csv 2>note
[[ ! -e results ]] || fail "a dry run wrote a folder"
expect_equal "the protocols" "$(column protocol <points.csv | xargs)" "protocol-2 protocol-2 protocol-2 5g-aka 5g-aka 5g-aka"
expect_equal "the runs" "$(column runs <points.csv | xargs)" "2 2 2 2 2 2"
grep -q '6 points.*0 stored, 12 to make' note || fail "the dry run's totals: $(<note)"
expect_refusal "10%" aka-sweep study/mine.ini --dryRun --loss=10

aka-sweep study/mine.ini --plot=false >/dev/null 2>&1
list() { find results -printf '%p %T@ %s\n' | sort; }
list >before
aka-sweep study/mine.ini --dryRun --runs=5 --format=csv >points.csv 2>note
expect_equal "the stored runs" "$(column stored <points.csv | xargs)" "2 2 2 2 2 2"
grep -q '12 stored, 18 to make' note || fail "the totals for a larger sweep: $(<note)"
expect_refusal "another study" aka-sweep study/mine.ini --dryRun --ues=20
list | diff before - || fail "a dry run changed the folder"

# A run of a study's point gives that point's row of the sweep.
aka-run study/mine.ini --format=csv >first.csv 2>note
expect_equal "the first point" "$(sed -n 2p first.csv)" "$(sed -n 2p results/mine/runs.csv)"
grep -q -- '--loss=.* --protocol=protocol-2;' note || fail "the warning does not name the point: $(<note)"
aka-run study/mine.ini --protocol=5g-aka --ns3::aka::RadioChannel::Loss=0.3 --RngRun=5 --out=last >/dev/null 2>note
expect_equal "the last point" "$(sed -n 2p last/run.csv)" "$(tail -n 1 results/mine/runs.csv)"
[[ ! -s note ]] || fail "a warning although the point was chosen: $(<note)"

# A path in a study starts from the study's folder.
key=465b5ce8b199b49faa5f0a2ee238a6bc
printf 'imsi,k,opc\n001010000000007,%s,%s\n' $key $key >study/cards.csv
echo 'subscribers = cards.csv' >study/lab.ini
expect_equal "the UEs of the study's file" "$(aka-run study/lab.ini --format=csv | column ues)" 1

printf 'ues = 3\nloss = 10\n' >bad.ini
expect_refusal "bad.ini" aka-run bad.ini
expect_refusal "absent.ini" aka-run absent.ini
expect_refusal "--loss=0.1" aka-run loss=0.1
expect_refusal "one study file" aka-run study/lab.ini bad.ini
