// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ROLE_INSTALLER_H
#define AKA_ROLE_INSTALLER_H

#include "ns3/aka-applications.h"
#include "ns3/aka-core-network.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-hn-helper.h"
#include "ns3/aka-home-network.h"
#include "ns3/aka-population.h"
#include "ns3/aka-radio-access.h"
#include "ns3/aka-runtime.h"
#include "ns3/aka-setting.h"
#include "ns3/aka-sn-helper.h"
#include "ns3/aka-subscriber-file.h"
#include "ns3/aka-subscriber-values.h"
#include "ns3/aka-ue-helper.h"
#include "ns3/aka-values.h"

#include "ns3/boolean.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

namespace ns3::aka
{

/// Installs a scenario's applications through HnHelper, SnHelper and UeHelper, and the core links
/// between them.
class RoleInstaller
{
  public:
    /// The arguments must outlive the applications.
    RoleInstaller(const Settings& settings,
                  const Population& population,
                  const RadioAccess& radio,
                  int64_t firstStream)
        : m_settings(settings),
          m_population(population),
          m_radio(radio),
          m_firstStream(firstStream)
    {
    }

    /// Installs all applications, and may be called only once. It creates the HNs' nodes itself,
    /// and the replicas of one network get consecutive indices.
    [[nodiscard]] Applications Install(const NodeContainer& ues, const NodeContainer& sns)
    {
        // The radio and the output files count this scenario's UEs and SNs from 0.
        const Runtime::SeparateNumbering numbering;
        Runtime::Get()->numbering->directory->Reserve(ues.GetN());
        for (const Plmn& plmn : m_population.homes)
        {
            InstallHomeNetwork(plmn);
        }
        InstallServingNetworks(sns);
        if (m_settings.core.isDirect)
        {
            ConnectDirectly();
        }
        InstallUes(ues);
        return std::move(m_installed);
    }

    /// Whether Install() has drawn USIM delays from a random variable.
    [[nodiscard]] bool HasDrawnUsimDelays() const
    {
        return !m_usimDelays.empty();
    }

    std::vector<uint8_t> firstSns; ///< For each installed UE, the SN at which it starts

  private:
    /// How far ahead of the HN the option desync puts a USIM's SEQ.
    static constexpr uint64_t DESYNC_LEAD = 1000;

    static constexpr double MAX_DRAWN_USIM_SECONDS = 3600;

    /// Gives the settings for applications. Every setting is marked as explicitly set, so a script
    /// that changes one attribute does not change the attributes that would follow from it.
    static std::shared_ptr<const Settings> ForApplications(const Settings& settings)
    {
        const auto own = std::make_shared<Settings>(settings.WithoutRun());
        own->isSet.set();
        own->cpuName = CpuModel::Parse(own->cpuName) ? own->cpuName : own->cpu.Format();
        own->load.registrationsPerUe = own->load.arrivalRate ? 0 : own->load.registrationsPerUe;
        return own;
    }

    void InstallHomeNetwork(const Plmn& plmn)
    {
        HnHelper& helper = m_homes.emplace_back();
        const auto settings = ForApplications(m_settings);
        for (uint32_t replica = 0; replica < m_settings.home.replicas; ++replica)
        {
            const auto node = CreateObject<Node>();
            const auto hn = m_installed.hns.emplace_back(
                StaticCast<HnApplication>(helper.Install(node).Get(0)));
            hn->Adopt(settings);
            hn->SetAttribute("Plmn", StringValue(plmn.ToString()));
        }

        // The replicas share their random stream, their keys and their subscribers.
        HnApplication& hn = *m_installed.hns.back();
        hn.AssignStreams(m_firstStream + stream::KEYS);
        for (const Settings* own : ListPopulated(m_settings))
        {
            if (m_settings.home.key)
            {
                hn.SetPrivateKey(ChooseProfile(own->protocol->GetTraits(), own->profile),
                                 m_settings.home.key->key);
            }
        }
        const auto& file = m_settings.home.subscribers;
        for (uint32_t ue = 0; file && ue < m_settings.load.ues; ++ue)
        {
            if (file->subscribers.at(ue).supi.GetHome() == plmn)
            {
                hn.AddSubscriber(file->subscribers[ue]);
            }
        }
    }

    void InstallServingNetworks(const NodeContainer& nodes)
    {
        int64_t coreStream = m_firstStream + stream::CORE;
        CoreNetwork core(m_settings.core, coreStream);
        const auto settings = ForApplications(m_settings);
        std::vector<const Rules*> timersOfGroup; // Null for a group that uses the SN's own timers
        for (const UeGroup& group : m_settings.groups)
        {
            timersOfGroup.push_back(
                DifferIn(Owner::SN, group.settings, m_settings) ? &group.settings.rules : nullptr);
        }
        for (uint32_t sn = 0; sn < nodes.GetN(); ++sn)
        {
            const Ptr<Node> node = nodes.Get(sn);
            const Plmn& plmn = m_population.serving[sn];
            SnHelper helper;
            for (size_t hn = 0; hn < m_installed.hns.size(); ++hn)
            {
                const size_t home = hn / m_settings.home.replicas;
                const bool isRoaming = m_population.homes[home] != plmn;
                // A direct core uses no address, but the SN needs one for each replica.
                helper.AddHomeNetwork(
                    m_homes[home],
                    m_settings.core.isDirect
                        ? Ipv4Address::GetLoopback()
                        : core.Connect(node, m_installed.hns[hn]->GetNode(), isRoaming));
            }
            const auto installed = helper.Install(node, m_radio.GetSnSocket(sn));
            SnApplication& application =
                *m_installed.sns.emplace_back(StaticCast<SnApplication>(installed.Get(0)));
            application.Adopt(settings);
            application.SetAttribute("Plmn", StringValue(plmn.ToString()));
            application.AssignStreams(m_firstStream + stream::REAUTHENTICATION);
            if (!m_settings.groups.empty())
            {
                application.SetTimersOfUe(
                    [timersOfGroup, &groupOf = m_population.groupOf](uint32_t ue) {
                        return timersOfGroup[groupOf.at(ue)];
                    });
            }
        }
    }

    void ConnectDirectly()
    {
        int64_t coreStream = m_firstStream + stream::CORE;
        const DirectCore core(m_settings.core, coreStream);
        const auto provide = [](std::unique_ptr<CoreEndpoint>& end) -> CoreEndpoint& {
            return end ? *end : *(end = DirectCore::MakeEndpoint());
        };
        for (const auto& sn : m_installed.sns)
        {
            for (const auto& hn : m_installed.hns)
            {
                const size_t home = hn->GetIndex() / m_settings.home.replicas;
                core.Connect(provide(sn->GetCoreEndpoint(home)),
                             sn->GetNode()->GetId(),
                             provide(hn->GetCoreEndpoint()),
                             hn->GetNode()->GetId(),
                             m_population.homes[home] != m_population.serving[sn->GetIndex()]);
            }
        }
    }

    void InstallUes(const NodeContainer& nodes)
    {
        std::vector<UeHelper> helpers;
        for (const HnHelper& home : m_homes)
        {
            helpers.emplace_back(home, m_radio.GetSnAddress(0))
                .SetAttribute("StayOn", BooleanValue(m_settings.load.duration.has_value()));
        }
        std::map<const Settings*, std::shared_ptr<const Settings>> ofGroup;
        for (const Settings* own : ListPopulated(m_settings))
        {
            ofGroup[own] = ForApplications(*own);
        }
        m_installed.ues.reserve(nodes.GetN());
        for (uint32_t index = 0; index < nodes.GetN(); ++index)
        {
            const RadioAccess::Ue access = m_radio.GetUe(index);
            firstSns.push_back(access.sn);
            const auto installed =
                helpers[m_population.GetHome(index)].Install(nodes.Get(index), access.socket);
            UeApplication& ue =
                *m_installed.ues.emplace_back(StaticCast<UeApplication>(installed.Get(0)));
            ue.Adopt(ofGroup.at(&m_population.GetSettings(index)));
            Personalise(ue, access);
        }
        helpers.front().AssignStreams(ToContainer(m_installed.ues),
                                      m_firstStream + stream::SCHEDULES);
    }

    /// Sets the attributes in which the UE differs from the others of its group.
    void Personalise(UeApplication& ue, const RadioAccess::Ue& access)
    {
        const uint32_t index = ue.GetIndex();
        const Settings& settings = m_population.GetSettings(index);
        ue.SetStartTime(access.enters);
        if (!settings.usim.delay.variable.empty())
        {
            ue.SetDrawnTime(DrawUsimDelay(settings.usim.delay.variable));
        }
        if (settings.load.duration.has_value() != m_settings.load.duration.has_value())
        {
            ue.SetAttribute("StayOn", BooleanValue(settings.load.duration.has_value()));
        }
        if (m_population.isOutOfStep[index])
        {
            ue.SetAttribute("SqnLead", UintegerValue(DESYNC_LEAD));
        }
        if (m_population.hasWrongKey[index])
        {
            ue.SetAttribute("WrongKey", BooleanValue(true));
        }
        if (m_population.isUnknown[index])
        {
            ue.GetHome()->directory->Hide(index);
        }
        for (const auto& [from, to] : access.absences)
        {
            const uint32_t node = ue.GetNode()->GetId();
            Simulator::ScheduleWithContext(node, from, &UeApplication::SetAway, &ue, true);
            Simulator::ScheduleWithContext(node, to, &UeApplication::SetAway, &ue, false);
        }
        if (settings.load.duration || access.leaves)
        {
            // SetStopTime() is not used, because it would also close the socket, and messages that
            // arrive later would then count as dropped.
            const Time off = std::min(settings.load.duration.value_or(Time::Max()),
                                      access.leaves.value_or(Time::Max()));
            Simulator::ScheduleWithContext(ue.GetNode()->GetId(),
                                           off,
                                           &UeApplication::SwitchOff,
                                           &ue);
        }
    }

    [[nodiscard]] Time DrawUsimDelay(const std::string& variable)
    {
        Ptr<RandomVariableStream>& delays = m_usimDelays[variable];
        if (!delays)
        {
            const auto earlier = static_cast<int64_t>(m_usimDelays.size()) - 1;
            delays = MakeVariable(variable);
            delays->SetStream(m_firstStream + (earlier == 0
                                                   ? stream::USIM_DELAY_OR_FLOOD
                                                   : stream::FURTHER_USIM_DELAYS + earlier));
        }
        const double seconds = delays->GetValue();
        if (!(seconds >= 0 && seconds <= MAX_DRAWN_USIM_SECONDS))
        {
            throw InputError("--usimDelay: the variable gave " + FormatNumber(seconds) +
                             " s; write one that stays from 0 to 3600, such as "
                             "'ns3::UniformRandomVariable[Max=0.2]'");
        }
        return Seconds(seconds);
    }

    const Settings& m_settings;
    const Population& m_population;
    const RadioAccess& m_radio;
    int64_t m_firstStream;
    std::vector<HnHelper> m_homes;
    std::map<std::string, Ptr<RandomVariableStream>> m_usimDelays;
    Applications m_installed;
};

} // namespace ns3::aka

#endif // AKA_ROLE_INSTALLER_H
