#!/usr/bin/env bash
# Runs that span the options still give, without back-off and the poll timer, every cell that they gave
# in release 1.1.0.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

# Prints a header and its row as lines of name=value, without the cells that are meant to differ.
list_cells() {
  paste -d= <(tr , '\n' <<<"$1") <(tr , '\n' <<<"$2") |
    grep -vE '^(aka_version|ns3_version|group\..*\.(missed_arrivals|replays))='
}

cd "$AKA_SOURCE/test/data"
runs=0
while read -ra options && read -r names && read -r cells; do
  runs=$((runs + 1))
  # The behaviour of TCP and LTE is ns-3's, and the rows were made with ns-3.37.
  [[ ! ${options[*]} =~ tcp|lte || $(aka-run --version) == *ns-3.37* ]] || continue
  # The changelog lists corrections to the rules of real cores, and to a failed update with a GUTI.
  # Runs that they reach keep only the values of their options.
  if [[ ${options[*]} =~ rules=open5gs|identity=guti.*loss ]]; then
    names=${names%%,registrations,*}
    cells=$(cut -d, -f"1-$(tr , '\n' <<<"$names" | wc -l)" <<<"$cells")
  fi
  [[ ! ${options[*]} =~ rules=free5gc ]] || options+=(--homeWait=60s)
  [[ ! ${options[*]} =~ rules= ]] || options+=(--backOff=none)
  [[ ! ${options[*]} =~ access=nr ]] || options+=(--pollTimer=0s)
  now=$(aka-run "${options[@]}" --format=csv 2>/dev/null)
  lost=$(list_cells "$names" "$cells" | grep -vxFf <(list_cells "${now%$'\n'*}" "${now#*$'\n'}") || true)
  expect_equal "what has changed under ${options[*]}" "$lost" ""
done < <(grep -v '^#' runs-1.1.0.txt)
expect_equal "the number of runs" $runs 35
