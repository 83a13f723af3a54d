// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-radio-access.h"

#include "ns3/aka-input-error.h"
#include "ns3/aka-radio-channel.h"

#include "ns3/double.h"
#include "ns3/simulator.h"

namespace ns3::aka
{

namespace
{

Ptr<RadioChannel>
CreateChannel(const RadioSettings& settings, const NodeContainer& sns, int64_t& stream)
{
    auto channel = CreateObject<RadioChannel>();
    channel->SetAttribute("Loss", DoubleValue(settings.loss));
    // Left alone, a direction goes on following Loss when a script changes that.
    if (settings.uplinkLoss != settings.loss)
    {
        channel->SetAttribute("UplinkLoss", DoubleValue(settings.uplinkLoss));
    }
    if (settings.downlinkLoss != settings.loss)
    {
        channel->SetAttribute("DownlinkLoss", DoubleValue(settings.downlinkLoss));
    }
    channel->SetAttribute("Burst", TimeValue(settings.burst));
    channel->SetAttribute("Delay", TimeValue(settings.delay));
    channel->SetAttribute("Jitter", TimeValue(settings.jitter));
    channel->SetAttribute("DataRate", DataRateValue(settings.rate));
    stream += channel->AssignStreams(stream);
    for (uint32_t sn = 0; sn < sns.GetN(); ++sn)
    {
        channel->AddSn(sns.Get(sn));
    }
    // The channel and its sockets hold each other until then.
    Simulator::ScheduleDestroy(&RadioChannel::Dispose, channel);
    return channel;
}

/// One cell for each SN, with an equal run of the UEs in each.
class LinkAccess : public RadioAccess
{
  public:
    LinkAccess(Ptr<RadioChannel> channel, const NodeContainer& ues)
        : m_channel(channel)
    {
        const uint64_t sns = channel->GetNSns();
        for (uint32_t sn = 0; sn < sns; ++sn)
        {
            channel->AddCell(sn);
        }
        for (uint32_t ue = 0; ue < ues.GetN(); ++ue)
        {
            channel->AddUe(ues.Get(ue), ue * sns / ues.GetN());
        }
    }

    Ue GetUe(uint32_t ue) const override
    {
        return {m_channel->GetUeSocket(ue), m_channel->GetServingSn(ue), Time(), std::nullopt};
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

  private:
    Ptr<RadioChannel> m_channel;
};

} // namespace

std::unique_ptr<RadioAccess>
InstallRadio(const RadioSettings& settings,
             const NodeContainer& ues,
             const NodeContainer& sns,
             int64_t& stream)
{
    if (settings.kind != RadioKind::LINK)
    {
        throw InputError("--radio: this build has only the plain link; write --radio=link");
    }
    return std::make_unique<LinkAccess>(CreateChannel(settings, sns, stream), ues);
}

} // namespace ns3::aka
