// SPDX-License-Identifier: GPL-2.0-only

// Reads the trace, and checks the options of the radio against the others.

#include "ns3/aka-completion.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-lte-carrier.h"
#include "ns3/aka-radio-install.h"
#include "ns3/aka-strings.h"

#include <algorithm>

namespace ns3::aka
{

namespace
{

/// A UE must stay in a cell for at least this long, because the times of handovers are rounded to
/// whole milliseconds.
constexpr double MIN_SECONDS_IN_A_CELL = 0.01;

/// A run with this many handovers, or with this product of UEs and simulated seconds under LTE,
/// takes a minute of CPU time or more, and gets a warning.
constexpr double MANY_HANDOVERS = 1e8;
constexpr double MANY_LTE_UE_SECONDS = 3000;

bool
IsLink(const Settings& s)
{
    return s.radio.kind == RadioKind::LINK;
}

bool
IsLte(const Settings& s)
{
    return s.radio.kind == RadioKind::LTE;
}

uint32_t
CountCells(const RadioSettings& radio)
{
    if (radio.kind == RadioKind::LINK || !radio.traceContent)
    {
        return radio.sns;
    }
    const double cells = CellLayout::CountCellsToSpan(radio.traceContent->area, radio.cellDistance);
    if (cells > RadioSettings::MAX_CELLS)
    {
        throw InputError("--trace: it would take more than " +
                         std::to_string(RadioSettings::MAX_CELLS) +
                         " cells to span; write a larger --cellDistance, or a number of --cells");
    }
    return std::max(static_cast<uint32_t>(cells), radio.sns);
}

/// Returns true if the trace reaches more than half a cell distance beyond the grid of cells.
bool
LeavesGrid(const RadioSettings& radio)
{
    const Area& area = radio.traceContent->area;
    const Area grid = MakeLayout(radio, radio.traceContent.get()).GetBounds();
    return std::max(grid.low.x - area.low.x, grid.low.y - area.low.y) > radio.cellDistance / 2;
}

void
AddTraceNotices(const Settings& s, Notices& notices)
{
    const MobilityTrace& trace = *s.radio.traceContent;
    const auto notice = [&](bool applies, const std::string& text) {
        if (applies)
        {
            notices.push_back("--trace " + text);
        }
    };
    notice(IsLink(s),
           "only says when UEs are there on the plain link; add --radio=cells to move them");
    notice(!IsLink(s) && LeavesGrid(s.radio), "reaches beyond the cells; --cells=auto spans it");
    const auto isPlain = [](const TraceNode& node) { return node.form == TraceForm::COMMANDS; };
    notice(!trace.hasActivityFile && !std::all_of(trace.nodes.begin(), trace.nodes.end(), isPlain),
           "was read like this: " + trace.Describe());
    for (const std::string& doubt : trace.doubts)
    {
        notice(true, doubt);
    }
}

void
AddAttributeNotices(const Settings& s, Notices& notices)
{
    const std::string prefix = "ns3::aka::CellModel::";
    const std::set<std::string> notForLte{"TxPower",
                                          "Noise",
                                          "HalfLossSnr",
                                          "ErrorSlope",
                                          "Interruption"};
    for (const auto& [name, value] : s.attributes)
    {
        if (StartsWith(name, prefix) &&
            (IsLink(s) || (IsLte(s) && notForLte.count(name.substr(prefix.size())) > 0)))
        {
            notices.push_back("--" + name + " has no effect without --radio=cells");
        }
    }
}

void
AddCostNotices(const Settings& s, Notices& notices)
{
    const double usualLength =
        s.load.duration
            ? s.load.duration->GetSeconds()
            : s.load.startWindow.GetSeconds() +
                  std::max(s.load.registrationsPerUe - 1.0, 0.0) * s.load.interval.GetSeconds();
    const double ueSeconds = s.load.ues * usualLength;
    if (IsLte(s) && ueSeconds > MANY_LTE_UE_SECONDS)
    {
        notices.emplace_back("--radio=lte simulates every millisecond of every UE, so this will "
                             "take minutes or more; try --ues=5 --startWindow=1s --duration=10s");
    }
    if (s.radio.MovesAtSpeed() && ueSeconds * s.radio.speed / s.radio.cellDistance > MANY_HANDOVERS)
    {
        notices.emplace_back("UEs will cross over a hundred million cells, which takes minutes "
                             "or more; a shorter run or a lower --speed takes less");
    }
}

} // namespace

void
ReadRadioInputs(Settings& settings)
{
    RadioSettings& radio = settings.radio;
    if (!radio.traceActivity.empty() && radio.trace.empty())
    {
        throw InputError("--traceActivity: it goes with a trace; add --trace=mobility.tcl");
    }
    radio.traceContent = LoadTrace(radio);
    if (!settings.WasChanged("cells"))
    {
        radio.cells = CountCells(radio);
    }
}

void
CheckRadio(const Settings& settings, Notices& notices)
{
    const RadioSettings& radio = settings.radio;
    if (!IsLink(settings) && radio.cells < radio.sns)
    {
        throw InputError("--cells: each serving network needs one; write --cells=" +
                         std::to_string(radio.sns) + " or more");
    }

    if (IsLte(settings))
    {
        LteCarrier::Check(settings.load.ues, radio.cells);
        const auto populated = ListPopulated(settings);
        if (std::all_of(populated.begin(), populated.end(), [](const Settings* own) {
                return own->load.registrationsPerUe == 0 && !own->load.duration;
            }))
        {
            throw InputError("--registrationsPerUe: with none, a run over LTE would never end; add "
                             "--duration=10s");
        }
        if (settings.faults.floodRate > 0)
        {
            throw InputError("--floodRate: an LTE eNB cannot take a flood's many UEs; write "
                             "--radio=cells");
        }
    }

    if (radio.traceContent)
    {
        AddTraceNotices(settings, notices);
    }
    AddAttributeNotices(settings, notices);
}

void
CheckRadioOfUes(const Settings& settings, Notices& notices)
{
    const RadioSettings& radio = settings.radio;
    if (settings.radio.MovesAtSpeed() && radio.speed * MIN_SECONDS_IN_A_CELL > radio.cellDistance)
    {
        throw InputError("--speed: a UE would cross a cell in under 10 ms; write --speed=30, or a "
                         "larger --cellDistance, which is in metres");
    }
    if (radio.access != AccessKind::IDEAL && (IsLte(settings) || radio.isReplaced))
    {
        notices.emplace_back("--access sets only the timers unless the radio is link or cells");
    }
    const auto staysBriefly = [&](const TraceNode& node) {
        return node.FindShortestStay() < settings.load.startWindow.GetSeconds();
    };
    if (const auto& trace = radio.traceContent;
        trace && !settings.load.arrivalRate &&
        std::any_of(trace->nodes.begin(), trace->nodes.begin() + settings.load.ues, staysBriefly))
    {
        notices.emplace_back("--trace has vehicles that stay for less than --startWindow, and may "
                             "leave before they register");
    }
    AddCostNotices(settings, notices);
}

} // namespace ns3::aka
