#!/usr/bin/env bash
# SPDX-License-Identifier: GPL-2.0-only
# Every figure and table names the settings that decide it, so that it can be quoted alone.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

# expect_drawn SVG SETTINGS: the figure and its script show these settings, on however many lines.
expect_drawn() {
  local shown
  shown=$(sed -n 's/.*<text>\(.*\)<\/text>.*/\1/p' "$1" | tr -d ' \n')
  [[ $shown == *"Settings:${2// /}."* ]] || fail "$1 does not show '$2', but '$shown'"
  grep -q "^set label 'Settings: " "${1%.svg}.gp" || fail "the script of $1 lacks the settings"
}

# The settings are those of each folder's study.ini. Two of the studies leave the rules at paper.
declare -A expected=(
  ["sweep-format-1"]="rules=paper, ues=4, registrationsPerUe=2"
  ["sweep-format-2"]="rules=open5gs, ues=4, registrationsPerUe=2"
  ["sweep-format-2-groups"]="rules=paper, protocol=5g-aka, ues=6, registrationsPerUe=3, group.new.share=50%, group.new.protocol=protocol-2"
)
for folder in "${!expected[@]}"; do
  settings=${expected[$folder]}
  cp -r "$AKA_SOURCE/test/data/$folder" .
  aka-plot "$folder" >/dev/null
  for figure in "$folder"/figures/*.svg; do
    expect_drawn "$figure" "$settings"
    expect_equal "the number of titles in $figure" "$(grep -c '<title>' "$figure")" 1
    grep -q "^<title>[A-Za-z0-9 ]*\. Settings: $settings\.</title>" "$figure" || fail "$figure has no title in words"
  done
  expect_equal "the captions with the settings" "$(grep -c "<figcaption[^>]*>[^<]*Settings: $settings\." "$folder/report.html")" \
    "$(grep -c '<img' "$folder/report.html")"
  grep -q "<caption[^>]*>Settings: $settings\." "$folder/report.html" || fail "the key numbers lack the settings"
  expect_equal "what opens the report" "$(grep -oE '<(img|h2|table)' "$folder/report.html" | sed -n 1p)" "<img"
  for table in {"plot --format="{markdown,latex,csv},"compare --format="{text,latex},"compare --crossing=success_rate=0.9"}; do
    read -r command option <<<"$table"
    "aka-$command" "$folder" "$option" 2>/dev/null | tr -d '\134' | grep -F "$settings" >/dev/null ||
      fail "'$table' does not name the settings of $folder"
  done
done
if command -v pdftotext >/dev/null; then
  pdftotext sweep-format-1/figures/success_rate-by-loss.pdf - | grep -F rules=paper >/dev/null || fail "the PDF lacks the rules"
fi

# Swept rules are named, as are the options that --where fixes. Bookkeeping is not.
aka-sweep --rules=paper,3gpp --loss=0,0.1 --ueRules=ueransim --access=nr --core=sbi --ues=5 --runs=2 \
  --crypto=fast --jobs=1 --RngSeed=7 --out=swept &>/dev/null
fixed="protocol=5g-aka, ueRules=ueransim, ues=5"
expect_drawn swept/figures/latency_mean_ms-by-loss.svg "rules=paper/3gpp, $fixed, access=nr, core=sbi"
aka-plot swept --x=rules --where=loss=0.1 --y=success_rate >paths
expect_drawn "$(head -1 paths)" "rules=paper/3gpp, $fixed, loss=10%, access=nr, core=sbi"
aka-plot swept --where=rules=3gpp --y=success_rate >paths
expect_drawn "$(head -1 paths)" "rules=3gpp, $fixed, access=nr, core=sbi"

# Folders that differ in several options each get their own.
aka-sweep --protocol=5g-aka --loss=0,0.1 --ues=4 --burst=1s --registrationsPerUe=2 --runs=3 --plot=false --out=bursts &>/dev/null
aka-plot bursts sweep-format-2 --y=success_rate >paths
expect_drawn "$(head -1 paths)" \
  "ues=4, registrationsPerUe=2; with folder=bursts: rules=paper, burst=1s; with folder=sweep-format-2: rules=open5gs, burst=0s"

# A single run has no study, and its row also holds the many options that follow rules and access.
aka-run --rules=3gpp --access=nr --backOff=none --ues=5 --group.far.share=40% --group.far.access=geo \
  --crypto=fast --timeSeries=1min --out=single >/dev/null
expect_drawn "$(aka-plot single --y=attempts)" \
  "rules=3gpp, protocol=5g-aka, backOff=none, ues=5, access=nr, group.far.share=40%, group.far.access=geo"
