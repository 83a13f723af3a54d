// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-radio-install.h"

#include "ns3/aka-cell-tracker.h"
#include "ns3/aka-lte-carrier.h"
#include "ns3/aka-radio-channel.h"
#include "ns3/aka-setting.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/pointer.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <algorithm>
#include <map>

namespace ns3::aka
{

namespace
{

Ptr<RadioChannel>
CreateWith(const Settings& settings)
{
    auto channel = CreateObject<RadioChannel>();
    channel->Adopt(std::make_shared<const Settings>(settings.WithoutRun()));
    return channel;
}

Ptr<RadioChannel>
CreateChannel(const Settings& settings, const NodeContainer& sns, int64_t& stream)
{
    auto channel = CreateWith(settings);
    stream += channel->AssignStreams(stream);
    for (uint32_t sn = 0; sn < sns.GetN(); ++sn)
    {
        channel->AddSn(sns.Get(sn));
    }
    // The channel and its sockets refer to each other, and only Dispose() breaks that cycle.
    Simulator::ScheduleDestroy(&RadioChannel::Dispose, channel);
    return channel;
}

/// Gives the UEs of each group their own link, if it differs from the ungrouped settings. Each
/// other kind of access gets a band of its own.
void
SetGroupLinks(RadioChannel& channel, const Settings& plain, const SettingsOfUe& ofUe)
{
    // Null for a group that uses the ungrouped link.
    std::map<const Settings*, Ptr<RadioChannel>> links;
    std::map<AccessKind, Ptr<RadioChannel>> bands;
    for (uint32_t ue = 0; ofUe && ue < channel.GetNUes(); ++ue)
    {
        const Settings& own = ofUe(ue);
        const auto [link, isNew] = links.try_emplace(&own);
        if (isNew && DifferIn(Owner::LINK, own, plain))
        {
            link->second = CreateWith(own);
        }
        channel.SetLinkAttributes(ue, link->second);
        if (own.radio.access != plain.radio.access)
        {
            Ptr<RadioChannel>& band = bands[own.radio.access];
            channel.SetBand(ue, band ? band : band = CreateWith(own));
        }
    }
}

/// Throws if the loss model needs a ChannelConditionModel and has none. ns-3's vehicle-to-vehicle
/// models have none by default.
void
RequireComplete(PropagationLossModel& model)
{
    PointerValue condition;
    if (model.GetAttributeFailSafe("ChannelConditionModel", condition) && !condition.GetObject())
    {
        // Without a condition model, the loss model would crash even while it is being destroyed.
        model.SetAttribute("ChannelConditionModel",
                           StringValue("ns3::AlwaysLosChannelConditionModel"));
        throw InputError(
            "--ns3::aka::CellModel::PropagationLossModel: it has no ChannelConditionModel; "
            "add one, as in [ChannelConditionModel=ns3::AlwaysLosChannelConditionModel]");
    }
}

/// Divides `count` items into `parts` consecutive blocks of nearly equal size, and returns the
/// number of the block that holds `index`.
uint32_t
GetPart(uint64_t index, uint64_t count, uint64_t parts)
{
    return index * parts / count;
}

/// The radio of radio=link, which has one cell for each SN and no handovers. A trace decides only
/// when each UE enters and leaves.
class LinkAccess : public RadioAccess
{
  public:
    LinkAccess(Ptr<RadioChannel> channel, std::shared_ptr<const MobilityTrace> trace)
        : m_channel(channel),
          m_trace(std::move(trace))
    {
    }

    void InstallLink(const NodeContainer& ues)
    {
        for (uint32_t sn = 0; sn < m_channel->GetNSns(); ++sn)
        {
            m_channel->AddCell(sn);
        }
        for (uint32_t ue = 0; ue < ues.GetN(); ++ue)
        {
            m_channel->AddUe(ues.Get(ue), GetPart(ue, ues.GetN(), m_channel->GetNSns()));
        }
    }

    Ue GetUe(uint32_t index) const override
    {
        Ue ue{m_channel->GetUeSocket(index), m_channel->GetServingSn(index), GetEntry(index), {}};
        if (const auto leaves = m_trace ? m_trace->nodes[index].leaves : std::nullopt)
        {
            ue.leaves = Seconds(*leaves);
        }
        if (m_trace)
        {
            for (const auto& [from, to] : m_trace->nodes[index].absences)
            {
                ue.absences.emplace_back(Seconds(from), Seconds(to));
            }
        }
        return ue;
    }

    Ptr<Socket> GetSnSocket(uint32_t sn) const override
    {
        return m_channel->GetSnSocket(sn);
    }

    Address GetSnAddress(uint32_t sn) const override
    {
        return RadioChannel::GetSnAddress(sn);
    }

    void SwitchOff(uint32_t /* ue */) override
    {
    }

    bool IsEndless() const override
    {
        return false;
    }

    Ptr<RadioChannel> GetChannel() const override
    {
        return m_channel;
    }

  protected:
    [[nodiscard]] Time GetEntry(uint32_t ue) const
    {
        return m_trace ? Seconds(m_trace->nodes[ue].enters) : Time();
    }

    Ptr<RadioChannel> m_channel;
    std::shared_ptr<const MobilityTrace> m_trace;
};

/// The radio of radio=cells and radio=lte, in which cells and UEs have positions. Packets travel
/// through the RadioChannel's own queues or over LTE.
class CellAccess : public LinkAccess
{
  public:
    using LinkAccess::LinkAccess;

    void InstallCells(const RadioSettings& settings,
                      const SettingsOfUe& ofUe,
                      const NodeContainer& ues,
                      int64_t& stream)
    {
        RequireComplete(*m_model->GetPropagationLossModel());
        const CellLayout layout =
            MakeLayout(ofUe ? WithMobilityOfAll(settings, ofUe, ues.GetN()) : settings,
                       m_trace.get());
        const NodeContainer sites = AddSites(layout);
        const KeyedRandom random = KeyedRandom::FromStream(stream++);
        m_tracker = std::make_unique<CellTracker>(
            layout,
            *m_model,
            ofUe ? MakeGroupMovement(ofUe, m_trace, layout, random)
                 : MakeMovement(settings, m_trace, layout, random),
            [this](uint32_t ue, uint32_t cell) { OnCellChange(ue, cell); });
        stream += m_model->AssignStreams(stream);
        for (uint32_t ue = 0; ue < ues.GetN(); ++ue)
        {
            m_channel->AddUe(ues.Get(ue), m_tracker->Add(ues.Get(ue), GetEntry(ue)));
            m_model->Equip(m_tracker->GetMobility(ue));
            if (const auto leaves = m_trace ? m_trace->nodes[ue].leaves : std::nullopt)
            {
                Simulator::Schedule(Seconds(*leaves) - Simulator::Now(),
                                    &CellAccess::SwitchOff,
                                    this,
                                    ue);
            }
        }
        if (settings.kind == RadioKind::LTE)
        {
            const auto finish = [this](uint32_t ue, uint32_t cell) { Handover(ue, cell); };
            m_lte = LteCarrier::Install(m_channel, ues, sites, *m_model, finish, stream);
            return;
        }
        // The link budget describes a site on the ground, so it does not apply to a satellite. It
        // also does not apply to the UEs that an adversary adds later, which have no position.
        std::vector<bool> isOnGround;
        for (uint32_t ue = 0; ue < ues.GetN(); ++ue)
        {
            const AccessKind access = (ofUe ? ofUe(ue).radio : settings).access;
            isOnGround.push_back(access != AccessKind::LEO && access != AccessKind::GEO);
        }
        m_channel->SetSignalLoss([this, isOnGround](uint32_t ue, uint32_t cell) {
            return ue < isOnGround.size() && isOnGround[ue] ? GetErrorRate(ue, cell) : 0;
        });
    }

    Ue GetUe(uint32_t index) const override
    {
        Ue ue = LinkAccess::GetUe(index);
        if (m_lte)
        {
            ue.enters = std::min(std::max(ue.enters, m_lte->GetReadyTime()),
                                 ue.leaves.value_or(Time::Max()));
        }
        return ue;
    }

    void SwitchOff(uint32_t ue) override
    {
        m_tracker->Stop(ue);
    }

    void SwitchOn(uint32_t ue) override
    {
        m_tracker->Resume(ue);
    }

    bool IsEndless() const override
    {
        return m_lte || m_tracker->FollowsOwnModels();
    }

  private:
    NodeContainer AddSites(const CellLayout& layout)
    {
        NodeContainer sites(layout.GetN());
        for (uint32_t cell = 0; cell < layout.GetN(); ++cell)
        {
            Vector position = layout.GetSite(cell);
            position.z = m_model->GetSiteHeight();
            m_sites.emplace_back(CreateObject<ConstantPositionMobilityModel>());
            m_sites.back()->SetPosition(position);
            sites.Get(cell)->AggregateObject(m_sites.back());
            m_model->Equip(m_sites.back());
            m_channel->AddCell(GetPart(cell, layout.GetN(), m_channel->GetNSns()));
        }
        return sites;
    }

    double GetErrorRate(uint32_t ue, uint32_t cell) const
    {
        const auto rate = m_model->GetErrorRate(m_sites[cell], m_tracker->GetMobility(ue));
        if (!rate)
        {
            throw InputError(
                "--ns3::aka::CellModel::PropagationLossModel: gives no number for UE " +
                std::to_string(ue) + "; write a model that takes its height and distance");
        }
        return *rate;
    }

    void OnCellChange(uint32_t ue, uint32_t cell)
    {
        if (m_lte)
        {
            m_lte->MoveTo(ue, cell);
        }
        else
        {
            Handover(ue, cell);
        }
    }

    void Handover(uint32_t ue, uint32_t cell)
    {
        m_channel->Handover(ue, cell, m_model->GetInterruption());
        if (onHandover)
        {
            onHandover(ue, m_channel->GetServingSn(ue));
        }
    }

    Ptr<CellModel> m_model{CreateObject<CellModel>()};
    std::vector<Ptr<MobilityModel>> m_sites;
    std::unique_ptr<CellTracker> m_tracker;
    std::unique_ptr<LteCarrier> m_lte;
};

} // namespace

std::unique_ptr<RadioAccess>
InstallRadio(const Settings& settings,
             const NodeContainer& ues,
             const NodeContainer& sns,
             int64_t& stream,
             const SettingsOfUe& ofUe)
{
    const auto trace = LoadTrace(settings.radio);
    if (trace && ues.GetN() > trace->nodes.size())
    {
        const std::string count = std::to_string(trace->nodes.size());
        throw InputError("--ues: " + settings.radio.trace + " holds " + count + " nodes, not " +
                         std::to_string(ues.GetN()) + "; write --ues=" + count);
    }
    const auto channel = CreateChannel(settings, sns, stream);
    if (settings.radio.kind == RadioKind::LINK)
    {
        auto link = std::make_unique<LinkAccess>(channel, trace);
        link->InstallLink(ues);
        SetGroupLinks(*channel, settings, ofUe);
        return link;
    }
    auto cells = std::make_unique<CellAccess>(channel, trace);
    cells->InstallCells(settings.radio, ofUe, ues, stream);
    SetGroupLinks(*channel, settings, ofUe);
    return cells;
}

} // namespace ns3::aka
