// SPDX-License-Identifier: GPL-2.0-only

// Declares the settings of the radio link, of its kind of access, and of the cells and movement.
// doc/radio.md gives the source of the values for each kind of access, or calls them assumptions.

#include "ns3/aka-setting-table.h"
#include "ns3/aka-settings.h"

namespace ns3::aka
{

namespace
{

using namespace std::chrono_literals;

constexpr NoEffect ON_OTHER_RADIO{AKA_IF(s.radio.isReplaced),
                                  "on the radio that was given to SetRadio()"};
constexpr NoEffect ON_LTE{AKA_IF(s.radio.kind == RadioKind::LTE),
                          "with --radio=lte, whose stack decides that"};
constexpr NoEffect ON_LINK{AKA_IF(s.radio.kind == RadioKind::LINK),
                           "on the plain link; add --radio=cells"};
constexpr NoEffect ON_PERFECT_LINK{
    AKA_IF(s.radio.kind == RadioKind::LINK && s.radio.uplinkLoss + s.radio.downlinkLoss == 0),
    "on a link that loses nothing; add --loss"};
constexpr NoEffect WITHOUT_RANDOM_ACCESS{AKA_IF(s.radio.rachPreambles == 0),
                                         "without random access; add --rachPreambles=54"};
constexpr NoEffect WITH_TRACE{AKA_IF(!s.radio.trace.empty()), "together with --trace"};
constexpr NoEffect WITHOUT_MOVEMENT{AKA_IF(s.radio.trace.empty() && !s.radio.MovesAtSpeed()),
                                    "without movement; add --mobility=highway or waypoint"};

/// The times of blocks and of random access are short, so that a thousand cannot overflow the
/// clock.
constexpr Duration MAX_LINK_TIME = 1h;

void
DeclareLink(SettingTable& table)
{
    table.Begin("Radio", {ON_OTHER_RADIO}, HAS_FLOOD);
    table.AddShare("loss", AKA_FIELD(radio.loss), 0)
        .Words("Radio loss", "The long-run share of radio packets that are lost, in each direction")
        .Attribute(Owner::LINK, "Loss")
        .NoEffectIf({AKA_IF(s.WasChanged("uplinkLoss") && s.WasChanged("downlinkLoss")),
                     "together with both --uplinkLoss and --downlinkLoss"});
    table.AddShare("uplinkLoss", AKA_FIELD(radio.uplinkLoss), 0)
        .Words("Uplink loss", "The share of packets from UEs that are lost")
        .Attribute(Owner::LINK, "UplinkLoss")
        .Auto("is the same as loss", [](Settings& s) { s.radio.uplinkLoss = s.radio.loss; });
    table.AddShare("downlinkLoss", AKA_FIELD(radio.downlinkLoss), 0)
        .Words("Downlink loss", "The share of packets to UEs that are lost")
        .Attribute(Owner::LINK, "DownlinkLoss")
        .Auto("is the same as loss", [](Settings& s) { s.radio.downlinkLoss = s.radio.loss; });
    table.AddTime("burst", AKA_FIELD(radio.burst), 0s)
        .Words("Mean outage length",
               "The mean length of a UE's outages, at the same long-run loss; with 0s, packets are "
               "lost independently")
        .Attribute(Owner::LINK, "Burst")
        .NoEffectIf({AKA_IF(s.radio.uplinkLoss + s.radio.downlinkLoss == 0),
                     "without --loss, which is the share of time in outages"});
    table.Begin("Radio", {ON_OTHER_RADIO, ON_LTE}, HAS_FLOOD);
    table.AddTime("radioDelay", AKA_FIELD(radio.delay), 10ms)
        .Words("Radio delay", "The one-way delay on the radio")
        .Attribute(Owner::LINK, "Delay")
        .ByAccess(4ms, 100ms, 12885us, 270730us);
    table.AddTime("radioJitter", AKA_FIELD(radio.jitter), 0s)
        .Words("Radio jitter",
               "A uniform time from zero to this is added to each radio packet's delay")
        .Attribute(Owner::LINK, "Jitter");
    table.Add(OptionKind::RATE, "radioRate", AKA_FIELD(radio.rate), uint64_t{10'000'000})
        .Words("Radio rate", "The data rate that the UEs of a cell share, in each direction")
        .Attribute(Owner::BAND, "DataRate")
        .OrNone("sets no limit")
        .ByAccess(10e6, 25e3, 1e6, 1e6);
}

void
DeclareBlocks(SettingTable& table)
{
    table.Begin("Access", {ON_OTHER_RADIO, ON_LTE, ON_PERFECT_LINK}, HAS_FLOOD);
    table.AddCount("blockSize", AKA_FIELD(radio.blockSize), 0, 1, UINT16_MAX)
        .Words("Block size (bytes)",
               "The bytes in each of the blocks into which a radio packet is cut")
        .Attribute(Owner::LINK, "BlockSize")
        .OrNone("makes each packet one block")
        .ByAccess(100, 85, 100, 100);
    table.AddCount("blockRetries", AKA_FIELD(radio.blockRetries), 0, 0, 1000)
        .Words("Retries of a block",
               "How often a lost block is sent again, below NAS, before the radio link fails")
        .Attribute(Owner::LINK, "BlockRetries")
        .ByAccess(35, 35, 35, 8);
    table.AddTime("retryDelay", AKA_FIELD(radio.retryDelay), 8ms, 0s, MAX_LINK_TIME)
        .Words("Time between tries", "The time from one try of a block to the next")
        .Attribute(Owner::LINK, "RetryDelay")
        .ByAccess(8ms, 100ms, 33770us, 549460us)
        .NoEffectIf({AKA_IF(s.radio.blockRetries == 0), "without --blockRetries"});
    table.AddTime("pollTimer", AKA_FIELD(radio.pollTimer), 0s, 0s, MAX_LINK_TIME)
        .Words("RLC poll timer",
               "The least time from one round of four tries of a block to the next, as RLC waits "
               "for its poll timer when HARQ has failed")
        .Attribute(Owner::LINK, "PollTimer")
        .ByAccess(45ms, 0s, 0s, 0s)
        .NoEffectIf({AKA_IF(s.radio.blockRetries < RadioSettings::HARQ_TRIES),
                     "with fewer than four --blockRetries"});
}

void
DeclareRandomAccess(SettingTable& table)
{
    table.Begin("Access", {ON_OTHER_RADIO, ON_LTE}); // A flood makes no random access.
    table.AddCount("rachPreambles", AKA_FIELD(radio.rachPreambles), 0, 1, UINT16_MAX)
        .Words("Preambles", "The preambles in each opportunity for random access")
        .Attribute(Owner::BAND, "RachPreambles")
        .OrNone("leaves random access out")
        .ByAccess(54, 48, 54, 54);
    table.AddTime("rachPeriod", AKA_FIELD(radio.rachPeriod), 5ms, 1us, MAX_LINK_TIME)
        .Words("Random access period", "The time between opportunities for random access")
        .Attribute(Owner::BAND, "RachPeriod")
        .ByAccess(5ms, 320ms, 5ms, 5ms)
        .NoEffectIf(WITHOUT_RANDOM_ACCESS);
    table.AddTime("rachWait", AKA_FIELD(radio.rachWait), 8ms, 0s, MAX_LINK_TIME)
        .Words("Random access wait",
               "The time from an opportunity until the UE knows whether it got through")
        .Attribute(Owner::LINK, "RachWait")
        .ByAccess(8ms, 400ms, 59540us, 1090920us)
        .NoEffectIf(WITHOUT_RANDOM_ACCESS);
    table.AddTime("rachBackoff", AKA_FIELD(radio.rachBackoff), 20ms, 0s, MAX_LINK_TIME)
        .Words("Random access backoff",
               "After a failed try at random access, the UE waits a uniform time up to this")
        .Attribute(Owner::LINK, "RachBackoff")
        .ByAccess(20ms, 4096ms, 20ms, 20ms)
        .NoEffectIf(WITHOUT_RANDOM_ACCESS)
        .NoEffectIf({AKA_IF(s.radio.rachTries == 1), "with one try at random access"});
    table.AddCount("rachTries", AKA_FIELD(radio.rachTries), 10, 1, 1000)
        .Words("Random access tries",
               "The number of failed tries at random access after which the attempt ends")
        .Attribute(Owner::LINK, "RachTries")
        .NoEffectIf(WITHOUT_RANDOM_ACCESS);
}

void
DeclarePowers(SettingTable& table)
{
    table.Begin("Access",
                {ON_OTHER_RADIO, {ON_LTE.holds, "with --radio=lte, where no energy is measured"}});
    const auto power = [&table](const std::string& activity,
                                const std::string& label,
                                const std::string& help,
                                SettingTable::Field<double> field,
                                double usual,
                                double nbIot) -> Setting& {
        return table.AddNumber("power" + activity, field, usual, 0, 1e6)
            .Words(label + " (mW)", help + ", in mW")
            .ByAccess(usual, nbIot, usual, usual)
            .Attribute(Owner::UE, "Power" + activity);
    };
    power("Wait",
          "Power in an attempt",
          "The power that the UE draws throughout an attempt",
          AKA_FIELD(powers.wait),
          1060,
          3);
    power("Transmit",
          "Power to transmit",
          "The further power that the UE draws while it transmits",
          AKA_FIELD(powers.transmit),
          1000,
          500);
    power("Receive",
          "Power to receive",
          "The further power that the UE draws while it receives",
          AKA_FIELD(powers.receive),
          300,
          80);
    power("Compute",
          "Power to compute",
          "The further power that the UE draws while it or its USIM computes",
          AKA_FIELD(powers.compute),
          1000,
          30)
        .NoEffectIf(
            {AKA_IF(s.cpu.IsFree() && s.usim.delay.fixed.IsZero() && s.usim.delay.variable.empty()),
             "with --cpu=none and no --usimDelay"});
}

} // namespace

void
DeclareRadioSettings(SettingTable& table)
{
    DeclareLink(table);
    table.Begin("Access", {}, HAS_FLOOD);
    table.AddChoice("access", AKA_FIELD(radio.access), {"ideal", "nr", "nb-iot", "leo", "geo"})
        .Words("Access",
               "The kind of radio access, which decides the delay, rate, blocks, random access, "
               "timers and powers that are left at auto")
        .ForEachGroup();
    DeclareBlocks(table);
    DeclareRandomAccess(table);
    DeclarePowers(table);
}

void
DeclarePlaceSettings(SettingTable& table)
{
    table.Begin("Place", {ON_OTHER_RADIO});
    table.AddChoice("radio", AKA_FIELD(radio.kind), {"link", "cells", "lte"})
        .Words("Radio", "The radio model");
    table.Begin("Place", {ON_OTHER_RADIO, ON_LINK});
    table.AddCount("cells", AKA_FIELD(radio.cells), 1, 1, RadioSettings::MAX_CELLS)
        .Words("Cells", "The number of cell sites")
        .Auto("is one for each SN, or enough to span a trace");
    table.AddNumber("cellDistance", AKA_FIELD(radio.cellDistance), 500, 1, 1e6)
        .Words("Distance between sites (m)", "The distance between neighbouring sites, in metres");
    table
        .AddCount("trackingArea",
                  AKA_FIELD(radio.trackingArea),
                  std::nullopt,
                  1,
                  RadioSettings::MAX_CELLS)
        .Words("Cells in a tracking area",
               "The number of consecutive cells in a tracking area; a registered UE that enters "
               "another area registers again")
        .NoEffectIf(
            {AKA_IF(s.radio.trackingArea >= s.radio.cells), "when one area holds all the cells"})
        .NoEffectIf(WITHOUT_MOVEMENT);
    table.Begin("Place");
    table.AddCount("sns", AKA_FIELD(radio.sns), 1, 1, 100)
        .Words("Serving networks", "The number of serving networks");
    table.AddCount("hns", AKA_FIELD(home.networks), 1, 1, 100)
        .Words("Home networks", "The number of home networks, to which the UEs subscribe in turn");
    table.Begin("Place", {ON_OTHER_RADIO, ON_LINK, WITH_TRACE});
    table.AddChoice("mobility", AKA_FIELD(radio.mobility), {"static", "waypoint", "highway"})
        .Words("Mobility", "How the UEs move")
        .ForEachGroup()
        .NoEffectIf({AKA_IF(s.radio.cells == 1 && s.radio.MovesAtSpeed()),
                     "on handovers in a single cell; add --cells=10, say"});
    table.Add(OptionKind::SPEED, "speed", AKA_FIELD(radio.speed), 30.0)
        .Words("Speed", "The UEs' speed, in m/s or with a unit, as in 120km/h")
        .ForEachGroup()
        .NoEffectIf(WITHOUT_MOVEMENT);
    table.Begin("Place", {ON_OTHER_RADIO});
    table.AddPath("trace", AKA_FIELD(radio.trace))
        .Words("Trace",
               "A file that gives the UEs' movement, in ns-2's format or as SUMO's FCD output");
    table.AddPath("traceActivity", AKA_FIELD(radio.traceActivity))
        .Words("Activity file",
               "SUMO's file of the times at which the trace's vehicles enter and leave");
}

} // namespace ns3::aka
