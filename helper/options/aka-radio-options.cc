// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-lte-carrier.h"
#include "ns3/aka-option-table.h"
#include "ns3/aka-radio-place.h"

#include <algorithm>

namespace ns3::aka
{

namespace
{

constexpr uint32_t MAX_CELLS = 10000;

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

bool
HasTrace(const Settings& s)
{
    return !s.radio.trace.empty();
}

bool
MovesAtSpeed(const Settings& s)
{
    return !IsLink(s) && !HasTrace(s) && s.radio.mobility != MobilityKind::STATIC;
}

OptionSpec&
NeedsCells(OptionSpec& spec)
{
    return NeedsOurRadio(spec).NoEffectIf(IsLink, "on the plain link; add --radio=cells");
}

uint32_t
CountCells(const RadioSettings& radio)
{
    if (radio.kind == RadioKind::LINK || !radio.traceContent)
    {
        return radio.sns;
    }
    const double cells = CellLayout::CountCellsToSpan(radio.traceContent->area, radio.cellDistance);
    if (cells > MAX_CELLS)
    {
        throw InputError("--trace: it would take more than " + std::to_string(MAX_CELLS) +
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
AddTraceNotices(Settings& s)
{
    const MobilityTrace& trace = *s.radio.traceContent;
    const auto notice = [&](bool applies, const std::string& text) {
        if (applies)
        {
            s.notices.push_back("--trace " + text);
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
    const auto staysBriefly = [&](const TraceNode& node) {
        return node.leaves && *node.leaves - node.enters < s.load.startWindow.GetSeconds();
    };
    notice(!s.load.arrivalRate &&
               std::any_of(trace.nodes.begin(), trace.nodes.begin() + s.load.ues, staysBriefly),
           "has vehicles that stay for less than --startWindow, and may leave before they "
           "register");
}

void
AddAttributeNotices(Settings& s)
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
            s.notices.push_back("--" + name + " has no effect without --radio=cells");
        }
    }
}

void
AddCostNotices(Settings& s)
{
    const double usualLength =
        s.load.duration
            ? s.load.duration->GetSeconds()
            : s.load.startWindow.GetSeconds() +
                  std::max(s.load.registrationsPerUe - 1.0, 0.0) * s.load.interval.GetSeconds();
    const double ueSeconds = s.load.ues * usualLength;
    if (IsLte(s) && ueSeconds > MANY_LTE_UE_SECONDS)
    {
        s.notices.emplace_back("--radio=lte simulates every millisecond of every UE, so this will "
                               "take minutes or more; try --ues=5 --startWindow=1s --duration=10s");
    }
    if (MovesAtSpeed(s) && ueSeconds * s.radio.speed / s.radio.cellDistance > MANY_HANDOVERS)
    {
        s.notices.emplace_back("UEs will cross over a hundred million cells, which takes minutes "
                               "or more; a shorter run or a lower --speed takes less");
    }
}

} // namespace

void
AddRadioOptions(OptionTable& table)
{
    using Text = OptionTable::Text;
    table.BeginSection("Radio");
    OptionSpec& loss =
        table.AddShare(Text::Of("loss", "Radio loss", "RadioChannel::Loss"), AKA_FIELD(radio.loss));
    loss.parse = [](Settings& s, const std::string& value) {
        s.radio.loss = s.radio.uplinkLoss = s.radio.downlinkLoss = ParseShare(value);
    };
    NeedsOurRadio(loss)
        .NoEffectIf(
            [](const Settings& s) {
                return s.WasChanged("uplinkLoss") && s.WasChanged("downlinkLoss");
            },
            "together with both --uplinkLoss and --downlinkLoss")
        .ForEachGroup();

    const Text uplink = Text::Of("uplinkLoss", "Uplink loss", "RadioChannel::UplinkLoss");
    NeedsOurRadio(table.AddShare(uplink.WithDefault(AUTO, "is the same as loss"),
                                 AKA_FIELD(radio.uplinkLoss)))
        .ForEachGroup();
    const Text downlink = Text::Of("downlinkLoss", "Downlink loss", "RadioChannel::DownlinkLoss");
    NeedsOurRadio(table.AddShare(downlink.WithDefault(AUTO, "is the same as loss"),
                                 AKA_FIELD(radio.downlinkLoss)))
        .ForEachGroup();
    NeedsOurRadio(table.AddTime(Text::Of("burst", "Mean outage length", "RadioChannel::Burst"),
                                AKA_FIELD(radio.burst)))
        .NoEffectIf(
            [](const Settings& s) { return s.radio.uplinkLoss + s.radio.downlinkLoss == 0; },
            "without --loss, which is the share of time in outages")
        .ForEachGroup();

    NeedsOwnQueue(table.AddTime(Text::Of("radioDelay", "Radio delay", "RadioChannel::Delay"),
                                AKA_FIELD(radio.delay)))
        .FollowAccess()
        .ForEachGroup();
    NeedsOwnQueue(table.AddTime(Text::Of("radioJitter", "Radio jitter", "RadioChannel::Jitter"),
                                AKA_FIELD(radio.jitter)))
        .ForEachGroup();
    NeedsOwnQueue(table.AddRate(Text::Of("radioRate", "Radio rate", "RadioChannel::DataRate"),
                                AKA_FIELD(radio.rate)))
        .FollowAccess();
}

void
AddPlaceOptions(OptionTable& table)
{
    table.BeginSection("Place");
    NeedsOurRadio(table.AddChoice({"radio", "link", "Radio", "The radio model"},
                                  AKA_FIELD(radio.kind),
                                  std::array{"link", "cells", "lte"}));
    NeedsCells(table.AddCount(
        {"cells",
         AUTO,
         "Cells",
         "The number of cell sites; auto is one for each SN, or enough to span a trace"},
        AKA_FIELD(radio.cells),
        1,
        MAX_CELLS));
    NeedsCells(table.AddNumber({"cellDistance",
                                "500",
                                "Distance between sites (m)",
                                "The distance between neighbouring sites, in metres"},
                               AKA_FIELD(radio.cellDistance),
                               1,
                               1e6));
    NeedsCells(table.AddCount({"trackingArea",
                               NONE,
                               "Cells in a tracking area",
                               "The number of consecutive cells in a tracking area; a registered "
                               "UE that enters another area registers again"},
                              AKA_FIELD(radio.trackingArea),
                              1,
                              MAX_CELLS))
        .NoEffectIf([](const Settings& s) { return s.radio.trackingArea >= s.radio.cells; },
                    "when one area holds all the cells")
        .NoEffectIf([](const Settings& s) { return !HasTrace(s) && !MovesAtSpeed(s); },
                    "without movement; add --mobility=highway or waypoint");
    table.AddCount({"sns", "1", "Serving networks", "The number of serving networks"},
                   AKA_FIELD(radio.sns),
                   1,
                   100);
    table.AddCount({"hns",
                    "1",
                    "Home networks",
                    "The number of home networks, to which the UEs subscribe in turn"},
                   AKA_FIELD(home.networks),
                   1,
                   100);
    NeedsCells(table.AddChoice({"mobility", "static", "Mobility", "How the UEs move"},
                               AKA_FIELD(radio.mobility),
                               std::array{"static", "waypoint", "highway"}))
        .NoEffectIf(HasTrace, "together with --trace")
        .NoEffectIf([](const Settings& s) { return s.radio.cells == 1; },
                    "on handovers in a single cell; add --cells=10, say")
        .ForEachGroup();
    NeedsCells(
        table.Add(OptionKind::SPEED,
                  {"speed", "30", "Speed", "The UEs' speed, in m/s or with a unit, as in 120km/h"},
                  AKA_FIELD(radio.speed),
                  ParseSpeed,
                  FormatNumber))
        .NoEffectIf(HasTrace, "together with --trace")
        .NoEffectIf(std::not_fn(MovesAtSpeed),
                    "without movement; add --mobility=highway or waypoint")
        .ForEachGroup();
    NeedsOurRadio(table.AddPath(
        OptionKind::INPUT,
        {"trace",
         NONE,
         "Trace",
         "A file that gives the UEs' movement, in ns-2's format or as SUMO's FCD output"},
        AKA_FIELD(radio.trace)));
    NeedsOurRadio(
        table.AddPath(OptionKind::INPUT,
                      {"traceActivity",
                       NONE,
                       "Activity file",
                       "SUMO's file of the times at which the trace's vehicles enter and leave"},
                      AKA_FIELD(radio.traceActivity)));
}

std::optional<uint32_t>
CompleteRadioSettings(Settings& settings)
{
    RadioSettings& radio = settings.radio;
    if (!radio.traceActivity.empty() && !HasTrace(settings))
    {
        throw InputError("--traceActivity: it goes with a trace; add --trace=mobility.tcl");
    }
    radio.traceContent = LoadTrace(radio);
    if (!settings.WasChanged("cells"))
    {
        radio.cells = CountCells(radio);
    }
    if (!radio.traceContent)
    {
        return std::nullopt;
    }
    return radio.traceContent->nodes.size();
}

void
CheckRadioSettings(Settings& settings)
{
    const RadioSettings& radio = settings.radio;
    if (!IsLink(settings) && radio.cells < radio.sns)
    {
        throw InputError("--cells: each serving network needs one; write --cells=" +
                         std::to_string(radio.sns) + " or more");
    }
    if (MovesAtSpeed(settings) && radio.speed * MIN_SECONDS_IN_A_CELL > radio.cellDistance)
    {
        throw InputError("--speed: a UE would cross a cell in under 10 ms; write --speed=30, or a "
                         "larger --cellDistance, which is in metres");
    }
    if (IsLte(settings))
    {
        LteCarrier::Check(settings.load.ues, radio.cells);
        if (settings.faults.floodRate > 0)
        {
            throw InputError("--floodRate: an LTE eNB cannot take a flood's many UEs; write "
                             "--radio=cells");
        }
    }
    if (radio.access != AccessKind::IDEAL && (IsLte(settings) || radio.isReplaced))
    {
        settings.notices.emplace_back(
            "--access sets only the timers unless the radio is link or cells");
    }
    if (HasTrace(settings))
    {
        AddTraceNotices(settings);
    }
    AddAttributeNotices(settings);
    AddCostNotices(settings);
}

} // namespace ns3::aka
