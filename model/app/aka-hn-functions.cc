// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-hn-functions.h"

#include "ns3/aka-hn-role.h"
#include "ns3/aka-home-network.h"

namespace ns3::aka
{

HnApplication::Functions::Functions(HnApplication& hn)
    : m_hn(hn)
{
    for (size_t function = 1; function < CORE_FUNCTIONS; ++function)
    {
        m_queues.emplace_back([this] { return m_hn.GetSettings().home.workers; },
                              [this, function](const Job& job, const Time& wait) {
                                  return Serve(static_cast<CoreFunction>(function), job, wait);
                              });
    }
}

void
HnApplication::Functions::Receive(const Arrival& request)
{
    Enter(FindGateway(request.bytes), std::make_shared<Call>(Call{HeldArrival(request), m_clears}));
}

void
HnApplication::Functions::Clear()
{
    ++m_clears;
    for (auto& queue : m_queues)
    {
        queue.Clear();
    }
    SetAdmitted(0);
}

bool
HnApplication::Functions::IsIdle() const
{
    return std::all_of(m_queues.begin(), m_queues.end(), std::mem_fn(&WorkQueue<Job>::IsIdle));
}

void
HnApplication::Functions::Enter(CoreFunction function, Job job)
{
    m_queues[static_cast<size_t>(function) - 1].Offer(std::move(job));
}

Time
HnApplication::Functions::Serve(CoreFunction function, const Job& job, const Time& wait)
{
    job->waited += wait;
    Time busy = ToTime(m_hn.GetSettings().core.GetTime(function));
    if (!job->isHandled)
    {
        busy += Handle(function, *job);
    }
    m_hn.ReportWork(job->request.id, function, busy);
    Simulator::Schedule(busy, &Functions::Leave, this, job);
    return busy;
}

Time
HnApplication::Functions::Handle(CoreFunction function, Call& call)
{
    HnRole& role = *m_hn.m_role;
    const Arrival request = call.request.View();
    if (function == CoreFunction::AUSF)
    {
        call.kind = role.FindWork(request.from, request.bytes).value_or(RequestKind::OTHER);
    }
    const bool needsVector = call.kind != RequestKind::OTHER;
    if (function == CoreFunction::AUSF && needsVector &&
        m_admitted < m_hn.GetSettings().home.queueLimit)
    {
        call.isAdmitted = true;
        SetAdmitted(m_admitted + 1);
        call.route = {{CoreFunction::AUSF,
                       CoreFunction::UDM,
                       call.kind == RequestKind::VECTOR ? "make vector" : "resynchronise"}};
        return {};
    }

    if (function == CoreFunction::AUSF && !needsVector &&
        role.AwaitsIdentity(request.from, request.bytes))
    {
        call.route = {{CoreFunction::AUSF, CoreFunction::UDM, "identify"}};
        return {};
    }

    const size_t contexts = role.CountContexts();
    const auto step = m_hn.m_home->steps.Begin();
    if (needsVector && !call.isAdmitted)
    {
        HnRole::RefuseForCongestion(*step, request.from, request.bytes);
    }
    else
    {
        role.Receive(*step, request.from, request.bytes);
    }
    const auto subscription = SubscriptionCall::Decode(request.bytes);
    call.route = call.isAdmitted ? RouteVector(*step, call.kind, m_hn.GetSettings().rules)
                 : subscription  ? RouteSubscription(function, *subscription)
                 : function == CoreFunction::UDM
                     ? RouteLateIdentity(*step)
                     : RouteResponse(*step, role.CountContexts() < contexts);
    call.hopsMade = 0;
    call.isHandled = true;
    std::move(step->messages.begin(), step->messages.end(), std::back_inserter(call.replies));
    step->messages.clear();
    return m_hn.Answer(*step,
                       request,
                       call.isAdmitted ? m_hn.ChargeRequest(*step, call.kind) : Time());
}

void
HnApplication::Functions::Leave(const Job& job)
{
    if (job->clears != m_clears)
    {
        return;
    }
    if (job->hopsMade < job->route.size())
    {
        const Hop hop = job->route[job->hopsMade++];
        for (RoleObserver* observer : *m_hn.m_observers)
        {
            observer->OnHop({RoleKind::HN, m_hn.m_index, FindUe(job->request.id)}, hop);
        }
        Enter(hop.to, job);
        return;
    }
    if (job->isAdmitted)
    {
        SetAdmitted(m_admitted - 1);
        m_hn.ReportWait(job->request.id, job->waited);
    }
    for (Message& reply : job->replies)
    {
        reply.id = job->request.id;
        m_hn.Send(reply);
    }
}

void
HnApplication::Functions::SetAdmitted(size_t admitted)
{
    m_admitted = admitted;
    m_hn.m_queueTrace(m_hn.m_index, admitted);
}

} // namespace ns3::aka
