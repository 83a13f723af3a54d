// SPDX-License-Identifier: GPL-2.0-only

// Follows a resync through trace sources. The USIM of one of two UEs starts ahead of its HN.
//
//     ./aka example traces

#include "ns3/aka-traces.h"

#include "ns3/aka-message-names.h"
#include "ns3/aka-scenario-helper.h"

#include "ns3/command-line.h"
#include "ns3/config.h"
#include "ns3/simulator.h"

#include <iomanip>
#include <iostream>

using namespace ns3;

namespace
{

/// Starts a line with the time, and with the node that the trace's path names.
std::ostream&
Line(const std::string& path)
{
    return std::cout << std::fixed << std::setprecision(3) << std::setw(7)
                     << Simulator::Now().GetSeconds() << " s  "
                     << path.substr(0, path.find("/ApplicationList")) << "  ";
}

// Config::Connect passes the path first. Each source then passes the application's index.

void
OnUeTx(std::string path, uint32_t ue, const aka::Message& message)
{
    Line(path) << "UE " << ue << " sends " << aka::NameNasMessage(message.bytes) << '\n';
}

void
OnResynchronised(std::string path, uint32_t hn, uint32_t ue)
{
    Line(path) << "HN " << hn << " resynchronises with UE " << ue << '\n';
}

void
OnRegistrationEnded(std::string path, uint32_t ue, const aka::RegistrationRecord& record)
{
    const bool hasSucceeded = record.outcome == aka::RegistrationOutcome::SUCCEEDED;
    Line(path) << "UE " << ue << (hasSucceeded ? " is registered" : " gives up") << " after "
               << (record.end - record.start).GetMilliSeconds() << " ms\n";
}

} // namespace

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    aka::ScenarioHelper scenario;
    scenario.Set("registrationsPerUe", "1");
    scenario.Set("desync", "50%");
    scenario.Install(NodeContainer(2));

    const std::string applications = "/NodeList/*/ApplicationList/*/$ns3::aka::";
    Config::Connect(applications + "UeApplication/Tx", MakeCallback(&OnUeTx));
    Config::Connect(applications + "UeApplication/RegistrationEnded",
                    MakeCallback(&OnRegistrationEnded));
    Config::Connect(applications + "HnApplication/Resynchronised", MakeCallback(&OnResynchronised));

    Simulator::Run();
    Simulator::Destroy();
    return 0;
}
