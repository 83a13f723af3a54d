#!/usr/bin/env bash
# A user's text stays text, files are found from the study file, and keys are never stored.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

text=$(
  cat <<'TEXT'
=1+1 `touch ran` $(touch ran) <script> 'a' '' "b" 5%s x_y^2 @z \n &
TEXT
)
html=$(sed 's/&/\&amp;/g; s/</\&lt;/g; s/>/\&gt;/g; s/"/\&quot;/g' <<<"$text")
k=465b5ce8b199b49faa5f0a2ee238a6bc
hn_key=c53c22208b61860b06c62e5406a7b330c2b577aa5558981510d128247d38bd1d
mkdir lab
printf 'imsi,k,opc\n001010000000001,%s,%s\n' $k $k | tee "lab/$text" >lab/plain.csv
printf '001010000000002,%s,%s\n' $k $k >>lab/plain.csv
cat >lab/study.ini <<STUDY
title = $text
description = $text
subscribers = $text, plain.csv
hnKey = $hn_key
loss = 0, 0.1
runs = 2
STUDY
aka-sweep lab/study.ini --out="$text"
cp -r "$text" out

expect_equal "the UEs" "$(grep -c ",plain.csv," out/runs.csv)" 4
grep -qF "<h1>$html</h1>" out/report.html || fail "the title is not as typed"
if grep -qF "<script" out/report.html out/figures/*.svg; then fail "a page holds a script"; fi
grep -qF "\"'${text//\"/\"\"}\"" out/runs.csv || fail "a cell could be taken for a formula"
for figure in out/figures/success_rate-by-{loss,subscribers}.svg; do
  shown=$(sed -n 's/.*<text>\(.*\)<\/text>.*/\1/p' "$figure" | sed 's/&lt;/</g; s/&amp;/\&/g')
  [[ ${shown//$'\n'/} == *"$text"* ]] ||
    fail "$figure does not show the text as typed"
done
if grep -rq -e $k -e $hn_key out; then fail "a key was stored"; fi

# The report's command, as a shell reads it.
command=$(sed -z 's/.*<pre>.\/aka /aka-/; s/<\/pre>.*//' out/report.html |
  sed "s/&lt;/</g; s/&gt;/>/g; s/&quot;/\"/g; s/&amp;/\\&/g; s/withheld/$hn_key/")
bash -c "$command --plot=false"
grep -qxF "title = $text" results/again/study.ini || fail "the command changed the title"
expect_equal "the files made by the text" "$(find . -name ran)" ""

# From another working directory it is still the same study.
(cd lab && aka-sweep study.ini --plot=false --out=../out 2>../messages)
grep -q "8 stored" messages || fail "the runs were not reused: $(<messages)"
cmp "$text/runs.csv" out/runs.csv

# On a cluster, results/ is often a link to another disk.
mkdir -p scratch/deep
ln -s scratch/deep linked
head -2 lab/plain.csv >"'b'.csv"
aka-sweep --subscribers="lab/plain.csv,'b'.csv" --hnKey=$hn_key --ues=1 --runs=1 --out=linked/one
grep -qF -- "--subscribers='lab/plain.csv," linked/one/report.html || fail "the command has other paths"

expect_refusal "never stored" aka-sweep out/study.ini
expect_refusal "other contents for hnKey" aka-sweep lab/study.ini --hnKey=$k$k --out=out
printf '001010000000003,%s,%s\n' $k ${k//4/5} >>lab/plain.csv
expect_refusal "other contents for subscribers" aka-sweep lab/study.ini --out=out
