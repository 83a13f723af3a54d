#!/bin/bash
# The Radio and Place options, from the command line to the columns.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"

run() {
  aka-run --crypto=fast --format=csv "$@"
}

# expect_warning TEXT OPTION...
expect_warning() {
  [[ $(run "${@:2}" 2>&1 >/dev/null) == *"$1"* ]] || fail "${*:2} does not warn that $1"
}

road=(--radio=cells --mobility=highway --cells=12 --sns=3 --duration=300s --rules=3gpp --loss=0.1)
run "${road[@]}" >aka.csv
run "${road[@]}" --protocol=protocol-2 >other.csv
(($(column sn_changes <aka.csv) > 0)) || fail "nobody changed SN"
for name in handovers sn_changes; do
  expect_equal "$name under another protocol" "$(column $name <other.csv)" "$(column $name <aka.csv)"
done
for name in resyncs key_mismatches open_contexts; do
  expect_equal $name "$(column $name <aka.csv)" 0
done

trace=--trace=$AKA_SOURCE/test/data/sumo-mobility.tcl
activity=--traceActivity=$AKA_SOURCE/test/data/sumo-activity.tcl
run --radio=cells "$trace" "$activity" --startWindow=1s --registrationsPerUe=1 >trace.csv
expect_equal "ues of a trace" "$(column ues <trace.csv)" 3
expect_equal "successes of a trace" "$(column succeeded <trace.csv)" 3

expect_refusal "--cells=3 or more" run --radio=cells --cells=2 --sns=3
expect_refusal "under 10 ms" run --radio=cells --mobility=highway --cellDistance=1 --speed=500
expect_refusal "add --trace" run "$activity"
expect_refusal "--radio=cells" run --radio=lte --ues=321
expect_refusal "gives no number" run --radio=cells "$trace" "$activity" --startWindow=60ms \
  --ns3::aka::CellModel::PropagationLossModel=ns3::OkumuraHataPropagationLossModel
expect_refusal "no ChannelConditionModel" run --radio=cells \
  --ns3::aka::CellModel::PropagationLossModel=ns3::ThreeGppV2vUrbanPropagationLossModel

expect_warning "--burst has no effect" --burst=1s
expect_warning "--mobility has no effect" --mobility=highway
expect_warning "--speed has no effect" --radio=cells --speed=3
expect_warning "nodes as SUMO's export" --radio=cells "$trace"
expect_warning "beyond the cells" --radio=cells "$trace" --cells=1 --cellDistance=50
