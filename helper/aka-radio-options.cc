// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-ns2-trace.h"
#include "ns3/aka-option-table.h"
#include "ns3/aka-radio-place.h"

namespace ns3::aka
{

void
AddRadioOptions(OptionTable& table)
{
    table.BeginGroup("Radio");
    OptionSpec& loss =
        table
            .AddShare({"loss", "0", "Radio loss", "Share of radio packets lost, each way"},
                      AKA_FIELD(radio.loss))
            .Attribute("RadioChannel::Loss");
    loss.parse = [](Settings& s, const std::string& value) {
        s.radio.loss = s.radio.uplinkLoss = s.radio.downlinkLoss = ParseShare(value);
    };
    table
        .AddShare({"uplinkLoss", AUTO, "Uplink loss", "The same from UEs only; auto is as loss"},
                  AKA_FIELD(radio.uplinkLoss))
        .Attribute("RadioChannel::UplinkLoss");
    table
        .AddShare({"downlinkLoss", AUTO, "Downlink loss", "The same to UEs only; auto is as loss"},
                  AKA_FIELD(radio.downlinkLoss))
        .Attribute("RadioChannel::DownlinkLoss");
    table
        .AddTime(
            {"burst",
             "0s",
             "Mean outage length",
             "Mean length of a UE's outages, at the same long-run loss; 0s is independent loss"},
            AKA_FIELD(radio.burst))
        .Attribute("RadioChannel::Burst");
    table
        .AddTime({"radioDelay", "10ms", "Radio delay", "One-way delay on the radio"},
                 AKA_FIELD(radio.delay))
        .Attribute("RadioChannel::Delay");
    table
        .AddTime({"radioJitter",
                  "0s",
                  "Radio jitter",
                  "A uniform time from zero to this is added to it"},
                 AKA_FIELD(radio.jitter))
        .Attribute("RadioChannel::Jitter");
    table
        .AddRate(
            {"radioRate", "10Mbps", "Radio rate", "Rate that the UEs of a cell share, each way"},
            AKA_FIELD(radio.rate))
        .Attribute("RadioChannel::DataRate");
}

void
AddPlaceOptions(OptionTable& table)
{
    table.BeginGroup("Place");
    table.AddChoice({"radio", "link", "Radio", "The radio model"},
                    AKA_FIELD(radio.kind),
                    {"link", "cells", "lte"});
    table.AddCount({"cells", AUTO, "Cells", "Number of sites; auto is one for each SN"},
                   AKA_FIELD(radio.cells),
                   1,
                   10000);
    table.AddNumber(
        {"cellDistance", "500", "Distance between sites (m)", "Metres between neighbouring sites"},
        AKA_FIELD(radio.cellDistance),
        1,
        1e6);
    table.AddCount({"sns", "1", "Serving networks", "Number of serving networks"},
                   AKA_FIELD(radio.sns),
                   1,
                   100);
    table.AddCount(
        {"hns", "1", "Home networks", "Number of home networks, among which the UEs are dealt"},
        AKA_FIELD(hns),
        1,
        100);
    table.AddChoice({"mobility", "static", "Mobility", "How UEs move"},
                    AKA_FIELD(radio.mobility),
                    {"static", "waypoint", "highway"});
    table.Add(OptionKind::SPEED,
              {"speed", "30", "Speed", "In m/s, or as 120km/h"},
              AKA_FIELD(radio.speed),
              ParseSpeed,
              FormatNumber);
    table.AddPath(OptionKind::INPUT,
                  {"trace", NONE, "Trace", "Movement from an ns-2 file"},
                  AKA_FIELD(radio.trace));
    table.AddPath(
        OptionKind::INPUT,
        {"traceActivity", NONE, "Activity file", "SUMO's file of when vehicles enter and leave"},
        AKA_FIELD(radio.traceActivity));
}

std::optional<uint32_t>
CompleteRadioSettings(Settings& settings)
{
    RadioSettings& radio = settings.radio;
    if (!settings.WasChanged("cells"))
    {
        radio.cells = radio.sns;
    }
    if (radio.trace.empty())
    {
        return std::nullopt;
    }
    radio.traceContent = LoadTrace(radio);
    return radio.traceContent->nodes.size();
}

void
CheckRadioSettings(const Settings& /* settings */)
{
}

} // namespace ns3::aka
