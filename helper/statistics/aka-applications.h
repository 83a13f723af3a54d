// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_APPLICATIONS_H
#define AKA_APPLICATIONS_H

#include "ns3/aka-hn-application.h"
#include "ns3/aka-observer.h"
#include "ns3/aka-sn-application.h"
#include "ns3/aka-ue-application.h"

#include "ns3/application-container.h"

#include <vector>

namespace ns3::aka
{

/// Connects the callback to a trace source of each application. The source is looked up only once.
template <typename App>
void
Connect(const std::vector<Ptr<App>>& applications,
        const std::string& source,
        const CallbackBase& callback)
{
    const auto accessor = App::GetTypeId().LookupTraceSourceByName(source);
    for (const auto& application : applications)
    {
        accessor->ConnectWithoutContext(PeekPointer(application), callback);
    }
}

template <typename App>
void
AddObserver(const std::vector<Ptr<App>>& applications, RoleObserver& observer)
{
    for (const auto& application : applications)
    {
        application->AddObserver(observer);
    }
}

template <typename App>
[[nodiscard]] ApplicationContainer
ToContainer(const std::vector<Ptr<App>>& applications)
{
    ApplicationContainer container;
    for (const auto& application : applications)
    {
        container.Add(application);
    }
    return container;
}

/// The applications that take part in a run.
struct Applications
{
    void AddObserver(RoleObserver& observer) const
    {
        aka::AddObserver(ues, observer);
        aka::AddObserver(sns, observer);
        aka::AddObserver(hns, observer);
    }

    std::vector<Ptr<UeApplication>> ues;
    std::vector<Ptr<SnApplication>> sns;
    std::vector<Ptr<HnApplication>> hns;
};

} // namespace ns3::aka

#endif // AKA_APPLICATIONS_H
