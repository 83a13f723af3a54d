// SPDX-License-Identifier: GPL-2.0-only

// Declares the settings of the radio link, of its kind of access, and of the cells and movement.
// doc/access.md gives the source of the values for each kind of access, or calls them assumptions.

#include "ns3/aka-radio-settings.h"

#include "ns3/aka-setting-table.h"

namespace ns3::aka
{

namespace
{

using namespace std::chrono_literals;

constexpr NoEffect ON_OTHER_RADIO{[](const Settings& s) { return s.radio.isReplaced; },
                                  "on the radio that was given to SetRadio()"};
constexpr NoEffect ON_LTE{[](const Settings& s) { return s.radio.kind == RadioKind::LTE; },
                          "with --radio=lte, whose stack decides that"};
constexpr NoEffect ON_LINK{[](const Settings& s) { return s.radio.kind == RadioKind::LINK; },
                           "on the plain link; add --radio=cells"};
constexpr NoEffect ON_PERFECT_LINK{[](const Settings& s) {
                                       return s.radio.kind == RadioKind::LINK &&
                                              s.radio.uplinkLoss + s.radio.downlinkLoss == 0;
                                   },
                                   "on a link that loses nothing; add --loss"};
constexpr NoEffect WITHOUT_RANDOM_ACCESS{
    [](const Settings& s) { return s.radio.rachPreambles == 0; },
    "without random access; add --rachPreambles=54"};
constexpr NoEffect WITH_TRACE{[](const Settings& s) { return !s.radio.trace.empty(); },
                              "together with --trace"};
constexpr NoEffect WITHOUT_MOVEMENT{
    [](const Settings& s) { return s.radio.trace.empty() && !s.radio.MovesAtSpeed(); },
    "without movement; add --mobility=highway or waypoint"};

/// The times of blocks and of random access are short, so that a thousand cannot overflow the
/// clock.
constexpr Duration MAX_LINK_TIME = 1h;

/// Makes the setting an attribute of the channel, of which each group has its own value.
Setting&
OfChannel(Setting& setting, const char* attribute, Owner owner = Owner::LINK)
{
    return setting.Attribute(owner, attribute)
        .ForEachGroup()
        .PlainValueMattersIf(HasFlood)
        .NoEffectIf(ON_OTHER_RADIO);
}

void
DeclareLink(SettingTable& table)
{
    OfChannel(
        table.AddShare({"loss",
                        "Radio loss",
                        "The long-run share of radio packets that are lost, in each direction"},
                       AKA_FIELD(radio.loss),
                       0),
        "Loss")
        .NoEffectIf({[](const Settings& s) {
                         return s.WasChanged("uplinkLoss") && s.WasChanged("downlinkLoss");
                     },
                     "together with both --uplinkLoss and --downlinkLoss"});
    OfChannel(
        table.AddShare({"uplinkLoss", "Uplink loss", "The share of packets from UEs that are lost"},
                       AKA_FIELD(radio.uplinkLoss),
                       0),
        "UplinkLoss")
        .Auto("is the same as loss", [](Settings& s) { s.radio.uplinkLoss = s.radio.loss; });
    OfChannel(table.AddShare(
                  {"downlinkLoss", "Downlink loss", "The share of packets to UEs that are lost"},
                  AKA_FIELD(radio.downlinkLoss),
                  0),
              "DownlinkLoss")
        .Auto("is the same as loss", [](Settings& s) { s.radio.downlinkLoss = s.radio.loss; });
    OfChannel(table.AddTime({"burst",
                             "Mean outage length",
                             "The mean length of a UE's outages, at the same long-run loss; with "
                             "0s, packets are lost independently"},
                            AKA_FIELD(radio.burst),
                            0s),
              "Burst")
        .NoEffectIf(
            {[](const Settings& s) { return s.radio.uplinkLoss + s.radio.downlinkLoss == 0; },
             "without --loss, which is the share of time in outages"});
    OfChannel(table.AddTime({"radioDelay", "Radio delay", "The one-way delay on the radio"},
                            AKA_FIELD(radio.delay),
                            10ms),
              "Delay")
        .ByAccess(4ms, 100ms, 12885us, 270730us)
        .NoEffectIf(ON_LTE);
    OfChannel(
        table.AddTime({"radioJitter",
                       "Radio jitter",
                       "A uniform time from zero to this is added to each radio packet's delay"},
                      AKA_FIELD(radio.jitter),
                      0s),
        "Jitter")
        .NoEffectIf(ON_LTE);
    OfChannel(table.Add(OptionKind::RATE,
                        {"radioRate",
                         "Radio rate",
                         "The data rate that the UEs of a cell share, in each direction"},
                        AKA_FIELD(radio.rate),
                        uint64_t{10'000'000}),
              "DataRate",
              Owner::BAND)
        .OrNone("sets no limit")
        .ByAccess(10e6, 25e3, 1e6, 1e6)
        .NoEffectIf(ON_LTE);
}

void
DeclareBlocks(SettingTable& table)
{
    OfChannel(table.AddCount({"blockSize",
                              "Block size (bytes)",
                              "The bytes in each of the blocks into which a radio packet is cut"},
                             AKA_FIELD(radio.blockSize),
                             0,
                             1,
                             UINT16_MAX),
              "BlockSize")
        .OrNone("makes each packet one block")
        .ByAccess(100, 85, 100, 100)
        .NoEffectIf(ON_LTE)
        .NoEffectIf(ON_PERFECT_LINK);
    OfChannel(table.AddCount(
                  {"blockRetries",
                   "Retries of a block",
                   "How often a lost block is sent again, below NAS, before the radio link fails"},
                  AKA_FIELD(radio.blockRetries),
                  0,
                  0,
                  1000),
              "BlockRetries")
        .ByAccess(35, 35, 35, 8)
        .NoEffectIf(ON_LTE)
        .NoEffectIf(ON_PERFECT_LINK);
    OfChannel(
        table.AddTime(
            {"retryDelay", "Time between tries", "The time from one try of a block to the next"},
            AKA_FIELD(radio.retryDelay),
            8ms,
            0s,
            MAX_LINK_TIME),
        "RetryDelay")
        .ByAccess(8ms, 100ms, 33770us, 549460us)
        .NoEffectIf(ON_LTE)
        .NoEffectIf(ON_PERFECT_LINK)
        .NoEffectIf({[](const Settings& s) { return s.radio.blockRetries == 0; },
                     "without --blockRetries"});
}

void
DeclareRandomAccess(SettingTable& table)
{
    // A flood makes no random access.
    const auto ofAccess = [](Setting& setting, const char* attribute, Owner owner) -> Setting& {
        return OfChannel(setting, attribute, owner).PlainValueMattersIf(nullptr).NoEffectIf(ON_LTE);
    };
    ofAccess(
        table.AddCount(
            {"rachPreambles", "Preambles", "The preambles in each opportunity for random access"},
            AKA_FIELD(radio.rachPreambles),
            0,
            1,
            UINT16_MAX),
        "RachPreambles",
        Owner::BAND)
        .OrNone("leaves random access out")
        .ByAccess(54, 48, 54, 54);
    ofAccess(table.AddTime({"rachPeriod",
                            "Random access period",
                            "The time between opportunities for random access"},
                           AKA_FIELD(radio.rachPeriod),
                           5ms,
                           1us,
                           MAX_LINK_TIME),
             "RachPeriod",
             Owner::BAND)
        .ByAccess(5ms, 320ms, 5ms, 5ms)
        .NoEffectIf(WITHOUT_RANDOM_ACCESS);
    ofAccess(
        table.AddTime({"rachWait",
                       "Random access wait",
                       "The time from an opportunity until the UE knows whether it got through"},
                      AKA_FIELD(radio.rachWait),
                      8ms,
                      0s,
                      MAX_LINK_TIME),
        "RachWait",
        Owner::LINK)
        .ByAccess(8ms, 400ms, 59540us, 1090920us)
        .NoEffectIf(WITHOUT_RANDOM_ACCESS);
    ofAccess(table.AddTime(
                 {"rachBackoff",
                  "Random access backoff",
                  "After a failed try at random access, the UE waits a uniform time up to this"},
                 AKA_FIELD(radio.rachBackoff),
                 20ms,
                 0s,
                 MAX_LINK_TIME),
             "RachBackoff",
             Owner::LINK)
        .ByAccess(20ms, 4096ms, 20ms, 20ms)
        .NoEffectIf(WITHOUT_RANDOM_ACCESS)
        .NoEffectIf({[](const Settings& s) { return s.radio.rachTries == 1; },
                     "with one try at random access"});
    ofAccess(
        table.AddCount({"rachTries",
                        "Random access tries",
                        "The number of failed tries at random access after which the attempt ends"},
                       AKA_FIELD(radio.rachTries),
                       10,
                       1,
                       1000),
        "RachTries",
        Owner::LINK)
        .NoEffectIf(WITHOUT_RANDOM_ACCESS);
}

void
DeclarePowers(SettingTable& table)
{
    const auto power = [&table](const std::string& activity,
                                const std::string& label,
                                const std::string& help,
                                SettingTable::Field<double> field,
                                double usual,
                                double nbIot) -> Setting& {
        return table
            .AddNumber({"power" + activity, label + " (mW)", help + ", in mW"},
                       field,
                       usual,
                       0,
                       1e6)
            .ByAccess(usual, nbIot, usual, usual)
            .Attribute(Owner::UE, "Power" + activity)
            .ForEachGroup()
            .NoEffectIf(ON_OTHER_RADIO)
            .NoEffectIf({ON_LTE.holds, "with --radio=lte, where no energy is measured"});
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
        .NoEffectIf({[](const Settings& s) {
                         return s.cpu.IsFree() && s.usim.delay.IsZero() &&
                                s.usim.delayVariable.empty();
                     },
                     "with --cpu=none and no --usimDelay"});
}

} // namespace

void
DeclareRadioSettings(SettingTable& table)
{
    table.section = "Radio";
    DeclareLink(table);
    table.section = "Access";
    table
        .AddChoice({"access",
                    "Access",
                    "The kind of radio access, which decides the delay, rate, blocks, random "
                    "access, timers and powers that are left at auto"},
                   AKA_FIELD(radio.access),
                   {"ideal", "nr", "nb-iot", "leo", "geo"})
        .ForEachGroup()
        .PlainValueMattersIf(HasFlood);
    DeclareBlocks(table);
    DeclareRandomAccess(table);
    DeclarePowers(table);
}

void
DeclarePlaceSettings(SettingTable& table)
{
    const auto ofCells = [](Setting& setting) -> Setting& {
        return setting.NoEffectIf(ON_OTHER_RADIO).NoEffectIf(ON_LINK);
    };
    table.section = "Place";
    table
        .AddChoice({"radio", "Radio", "The radio model"},
                   AKA_FIELD(radio.kind),
                   {"link", "cells", "lte"})
        .NoEffectIf(ON_OTHER_RADIO);
    ofCells(table.AddCount({"cells", "Cells", "The number of cell sites"},
                           AKA_FIELD(radio.cells),
                           1,
                           1,
                           RadioSettings::MAX_CELLS))
        .Auto("is one for each SN, or enough to span a trace");
    ofCells(table.AddNumber({"cellDistance",
                             "Distance between sites (m)",
                             "The distance between neighbouring sites, in metres"},
                            AKA_FIELD(radio.cellDistance),
                            500,
                            1,
                            1e6));
    ofCells(table.AddCount({"trackingArea",
                            "Cells in a tracking area",
                            "The number of consecutive cells in a tracking area; a registered UE "
                            "that enters another area registers again"},
                           AKA_FIELD(radio.trackingArea),
                           std::nullopt,
                           1,
                           RadioSettings::MAX_CELLS))
        .NoEffectIf({[](const Settings& s) { return s.radio.trackingArea >= s.radio.cells; },
                     "when one area holds all the cells"})
        .NoEffectIf(WITHOUT_MOVEMENT);
    table.AddCount({"sns", "Serving networks", "The number of serving networks"},
                   AKA_FIELD(radio.sns),
                   1,
                   1,
                   100);
    table.AddCount(
        {"hns", "Home networks", "The number of home networks, to which the UEs subscribe in turn"},
        AKA_FIELD(home.networks),
        1,
        1,
        100);
    ofCells(table.AddChoice({"mobility", "Mobility", "How the UEs move"},
                            AKA_FIELD(radio.mobility),
                            {"static", "waypoint", "highway"}))
        .ForEachGroup()
        .NoEffectIf(WITH_TRACE)
        .NoEffectIf({[](const Settings& s) { return s.radio.cells == 1 && s.radio.MovesAtSpeed(); },
                     "on handovers in a single cell; add --cells=10, say"});
    ofCells(table.Add(OptionKind::SPEED,
                      {"speed", "Speed", "The UEs' speed, in m/s or with a unit, as in 120km/h"},
                      AKA_FIELD(radio.speed),
                      30.0))
        .ForEachGroup()
        .NoEffectIf(WITH_TRACE)
        .NoEffectIf(WITHOUT_MOVEMENT);
    table
        .AddPath({"trace",
                  "Trace",
                  "A file that gives the UEs' movement, in ns-2's format or as SUMO's FCD output"},
                 AKA_FIELD(radio.trace))
        .NoEffectIf(ON_OTHER_RADIO);
    table
        .AddPath({"traceActivity",
                  "Activity file",
                  "SUMO's file of the times at which the trace's vehicles enter and leave"},
                 AKA_FIELD(radio.traceActivity))
        .NoEffectIf(ON_OTHER_RADIO);
}

} // namespace ns3::aka
