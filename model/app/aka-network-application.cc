// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-network-application.h"

#include "ns3/aka-invariant.h"
#include "ns3/aka-observer.h"
#include "ns3/aka-runtime.h"
#include "ns3/aka-settings.h"

#include "ns3/simulator.h"

#include <unordered_map>

namespace ns3::aka
{

NS_OBJECT_ENSURE_REGISTERED(NetworkApplication);

struct NetworkApplication::Timers
{
    struct Running
    {
        TimerQueue::Entry entry;
        Timer timer{};
    };

    std::unordered_map<uint64_t, Running> byContext;
};

TypeId
NetworkApplication::GetTypeId()
{
    static TypeId tid =
        TypeId("ns3::aka::NetworkApplication").SetParent<RoleApplication>().SetGroupName("Aka");
    return tid;
}

NetworkApplication::NetworkApplication(RoleKind role)
    : RoleApplication(role),
      m_timers(std::make_unique<Timers>())
{
}

NetworkApplication::~NetworkApplication() = default;

void
NetworkApplication::StopApplication()
{
    m_isRunning = false;
    m_isStopped = true;
    m_timers->byContext.clear();
}

void
NetworkApplication::DoDispose()
{
    m_timers->byContext.clear();
    RoleApplication::DoDispose();
}

Time
NetworkApplication::Apply(Step& step, const MessageId& cause, const Time& extra)
{
    Time cost = ToTime(GetSettings().cpu.Charge(step.crypto.TakeCounts(), step)) + extra;
    for (const TimerRequest& request : step.timers)
    {
        if (request.duration)
        {
            auto& running = m_timers->byContext[request.context];
            running.timer = request.timer;
            m_runtime->timers.Start(running.entry,
                                    *this,
                                    request.context,
                                    ToTime(*request.duration),
                                    cost);
        }
        else
        {
            m_timers->byContext.erase(request.context);
        }
    }
    for (const Event& happened : step.events)
    {
        ReportEvent(FindUe(cause), happened);
        OnEvent(happened);
    }
    for (Message& each : step.messages)
    {
        const auto message = std::make_shared<Message>(std::move(each));
        if (cost.IsZero())
        {
            SendUnlessDropped(message, m_drops);
        }
        else
        {
            Simulator::Schedule(cost,
                                &NetworkApplication::SendUnlessDropped,
                                this,
                                message,
                                m_drops);
        }
    }
    return cost;
}

void
NetworkApplication::DropUnsent()
{
    ++m_drops;
}

void
NetworkApplication::SendUnlessDropped(const std::shared_ptr<Message>& message, uint32_t drops)
{
    if (m_isRunning && drops == m_drops)
    {
        Send(*message);
    }
}

void
NetworkApplication::OnExpiry(uint64_t id)
{
    const auto running = m_timers->byContext.extract(id);
    AKA_ASSERT(!running.empty());
    Expire(running.mapped().timer, id);
}

} // namespace ns3::aka
