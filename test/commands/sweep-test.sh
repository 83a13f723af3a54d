#!/usr/bin/env bash
# A sweep gives what single runs give, whatever --jobs is, and checks everything before it starts.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

study=(--protocol=all --loss=0:0.2:0.1 --ues=10 --registrationsPerUe=2 --crypto=fast --runs=3)
expect_equal "the output" "$(aka-sweep "${study[@]}" --jobs=1 --out=one)" one/report.html
aka-sweep "${study[@]}" --jobs=3 --out=three
diff -r one three || fail "--jobs changed the folder"
expect_equal "the number of rows" "$(column RngRun <one/runs.csv | wc -l)" 36
expect_equal "the losses" "$(column loss <one/summary.csv | head -3 | xargs)" "0 0.1 0.2"
expect_equal "the messages without loss" \
  "$(column auth_messages_per_registration <one/summary.csv | sed -n '1~3p' | xargs)" "9 9 7 7"
for ending in svg pdf gp dat; do
  for figure in success_rate-by-loss messages-by-kind resyncs-by-cause latency-distribution; do
    [[ -s one/figures/$figure.$ending ]] || fail "there is no $figure.$ending"
  done
done

# Random streams must not depend on what the sweep did before it forked.
scenario=(--ues=6 --radio=cells --mobility=waypoint --crypto=fast --format=csv
  '--usimDelay=ns3::UniformRandomVariable[Min=0.01|Max=0.1]')
aka-sweep "${scenario[@]}" --loss=0.1,0.2 --RngRun=7 --runs=2 --plot=false --out=moving >summary.csv
cmp summary.csv moving/summary.csv || fail "--format=csv did not print the summary"
expect_equal "the last run" "$(sed -n '1p;$p' moving/runs.csv)" \
  "$(aka-run "${scenario[@]}" --loss=0.2 --RngRun=8)"

# The stored study, and the command that ends the report, each give the same runs again.
aka-sweep one/study.ini --plot=false --out=from-study
cmp one/runs.csv from-study/runs.csv
bash -c "$(sed -z 's/.*<pre>.\/aka /aka-/; s/<\/pre>.*//' one/report.html) --plot=false"
cmp one/runs.csv results/again/runs.csv

quick=(--ues=2 --crypto=fast --runs=1 --plot=false)
aka-sweep "${quick[@]}" --ns3::TcpSocket::SegmentSize=500:700:100 --coreTransport=tcp --out=attribute
expect_equal "the attribute" "$(column ns3::TcpSocket::SegmentSize <attribute/runs.csv | xargs)" \
  "500 600 700"
aka-sweep "${quick[@]}" --hnOutageAt=1s,2s,3s --loss=0,0.1 --out=idle 2>messages
expect_equal "the number of warnings" "$(grep -c 'warning.*hnOutageAt' messages)" 1

aka-sweep "${quick[@]}" --speed=30,120km/h --out=units 2>messages
grep -q "takes 30 as m/s" messages || fail "a lone unit drew: $(<messages)"

# Under paper rules, auto is strict and never array. Far values of RngRun still make an axis.
aka-sweep --ues=5 --loss=0.3 --rules=paper,3gpp --sqnPolicy=auto,window --runs=2 --crypto=fast \
  --RngRun=1700000001 --x=RngRun --out=gaps
expect_equal "the bars not run" "$(grep -c 'not run' gaps/figures/resyncs-by-cause.svg)" 1
grep -q '^1700000002 ' gaps/figures/success_rate-by-RngRun.dat || fail "RngRun was rounded"

expect_refusal "twice" aka-sweep --coreDelay=10ms --core-delay=50ms
expect_refusal "thousands" aka-sweep --ues=1.000:3.000:1.000
expect_refusal "--hnKey has no value" aka-sweep --hnKey c53c2220
expect_refusal "NS_GLOBAL_VALUE" env NS_GLOBAL_VALUE=RngSeed=5 aka-sweep
expect_refusal "holds words" aka-sweep --hnRollback=none,10s --y=hnRollback
expect_refusal "same in every run" aka-sweep --loss=0,0.1 --x=coreDelay
expect_refusal "10%" aka-sweep --loss=0,10
expect_refusal "20ms" aka-sweep --radioDelay=10ms,20
expect_refusal "is empty" aka-sweep --loss=0.3:0:0.1
expect_refusal "never ends" aka-sweep --loss=0:0.3:0
expect_refusal "limit" aka-sweep --loss=0:1:1e-12
expect_refusal "limit" aka-sweep --loss=0:1:0.001 --ues=1:1000:1
expect_refusal "limit" aka-sweep --loss=0,0.1 --runs=1000000
expect_refusal "protocol=protocol-1" aka-sweep --protocol=5g-aka,protocol-1 --profile=null
expect_refusal "--runs" aka-sweep --rusn=3
expect_refusal "--runs" aka-sweep --RngRun=1:5:1
expect_refusal "--loss" aka-sweep --los=0.1
expect_refusal "single run" aka-sweep --pcap=a.pcap
expect_refusal "success_rate" aka-sweep --y=sucess_rate
expect_refusal "holds words" aka-sweep --y=rules
expect_refusal "one line" aka-sweep --title=$'two\nlines'
expect_refusal "--engine=slurm" aka-sweep --detach
expect_refusal "--out" aka-sweep --out=summary.csv/below
printf 'ues = 5\n\nloss = 0, 10\n' >bad.ini
expect_refusal "bad.ini, line 3" aka-sweep bad.ini
[[ ! -e results/sweep && ! -e results/bad ]] || fail "a refused sweep made a folder"
