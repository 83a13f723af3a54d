// SPDX-License-Identifier: GPL-2.0-only

// Plays the failure-link attack step by step. Try --protocol=protocol-1 as well.

#include "ns3/aka-input-error.h"
#include "ns3/aka-message-names.h"
#include "ns3/aka-scenario-helper.h"
#include "ns3/aka-strategies.h"

#include "ns3/command-line.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <iomanip>
#include <iostream>

using namespace ns3;

namespace
{

constexpr uint32_t ALICE = 0;
constexpr uint32_t BOB = 1;

/// Wraps another strategy, and prints each message that it intercepts and what it does with it.
class Narrator : public aka::Strategy
{
  public:
    explicit Narrator(aka::Strategy& strategy)
        : m_strategy(strategy)
    {
    }

    aka::Fate Intercept(aka::Adversary& adversary, const aka::Heard& heard) override
    {
        const aka::Fate fate = m_strategy.Intercept(adversary, heard);
        std::cout << std::fixed << std::setprecision(3) << std::setw(10) << heard.time.GetSeconds()
                  << " s  " << (heard.direction == aka::Direction::UPLINK ? "up    " : "down  ")
                  << (fate == aka::Fate::PASS ? "passed   " : "dropped  ")
                  << aka::NameNasMessage(heard.bytes) << ", " << heard.bytes.size() << " bytes\n";
        return fate;
    }

  private:
    aka::Strategy& m_strategy;
};

void
Play(const std::string& protocol)
{
    aka::ScenarioHelper scenario;
    scenario.SetProtocol(protocol);
    scenario.Set("maxAttempts", "1");
    scenario.Install(NodeContainer(2));
    for (const uint32_t ue : {ALICE, BOB})
    {
        // With no planned registrations, a UE registers only when the script calls Register().
        scenario.GetUes().Get(ue)->SetAttribute("Registrations", UintegerValue(0));
    }
    Simulator::Run();

    aka::Adversary adversary(scenario.GetRadioChannel());
    const auto watch = [&](uint32_t ue, aka::Strategy& strategy) {
        Narrator narrator(strategy);
        adversary.SetStrategy(&narrator);
        scenario.Register(ue);
        Simulator::Run();
        adversary.SetStrategy(nullptr);
    };

    std::cout << "Alice registers, and the adversary records her challenge.\n";
    aka::Eavesdropping eavesdropping;
    watch(ALICE, eavesdropping);

    for (const uint32_t ue : {BOB, ALICE})
    {
        std::cout << '\n'
                  << (ue == ALICE ? "Alice" : "Bob")
                  << " registers. The adversary poses as the cell, and sends that challenge.\n";
        aka::ChallengeReplay replay(eavesdropping.GetExchange());
        watch(ue, replay);
        std::cout << "It concludes that this is " << (replay.HasFoundTarget() ? "" : "not ")
                  << "Alice, which is "
                  << (replay.HasFoundTarget() == (ue == ALICE) ? "right" : "wrong") << ".\n";
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    std::string protocol = "5g-aka";
    CommandLine commandLine(__FILE__);
    commandLine.AddValue("protocol", "The protocol to attack", protocol);
    commandLine.Parse(argc, argv);
    try
    {
        Play(protocol);
    }
    catch (const aka::InputError& error)
    {
        std::cerr << "aka: " << error.what() << '\n';
        return 2;
    }
    Simulator::Destroy();
    return 0;
}
