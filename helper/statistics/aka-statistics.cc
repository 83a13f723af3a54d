// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-statistics.h"

#include "ns3/aka-home-network.h"
#include "ns3/aka-tally.h"

#include <algorithm>
#include <set>
#include <stdexcept>

namespace ns3::aka
{

namespace
{

template <typename App>
std::vector<Ptr<App>>
CastAll(const ApplicationContainer& container, const std::string& argument)
{
    std::vector<Ptr<App>> applications;
    std::set<const App*> seen;
    for (auto each = container.Begin(); each != container.End(); ++each)
    {
        const auto application = DynamicCast<App>(*each);
        if (!application)
        {
            throw std::invalid_argument("AttachStatistics: `" + argument + "` must hold only " +
                                        App::GetTypeId().GetName());
        }
        if (seen.insert(PeekPointer(application)).second)
        {
            applications.push_back(application);
        }
    }
    return applications;
}

/// Refuses applications from different ScenarioHelpers. Each helper numbers its applications from
/// 0, so their indices would clash.
void
RequireOneNumbering(const Applications& applications)
{
    std::set<const SubscriberDirectory*> directories;
    for (const auto& sn : applications.sns)
    {
        directories.insert(sn->GetDirectory());
    }
    for (const auto& hn : applications.hns)
    {
        directories.insert(hn->GetHome()->directory.get());
    }
    directories.erase(nullptr);
    if (directories.size() > 1)
    {
        throw std::invalid_argument("AttachStatistics: a ScenarioHelper's applications cannot be "
                                    "counted together with others; call it once for each");
    }
}

template <typename Pointers, typename App>
bool
AreAllAmong(const Pointers& wanted, const std::vector<Ptr<App>>& given)
{
    return std::all_of(wanted.begin(), wanted.end(), [&given](const App* application) {
        return !application || std::find(given.begin(), given.end(), application) != given.end();
    });
}

/// Refuses a set of applications for which the statistics would be silently wrong.
void
RequireComplete(const Applications& applications)
{
    std::set<const HomeNetwork*> homes;
    for (const auto& ue : applications.ues)
    {
        if (ue->HasFixedSettings())
        {
            throw std::invalid_argument("AttachStatistics: call it before the UEs start");
        }
        homes.insert(ue->GetHome());
    }
    for (const HomeNetwork* home : homes)
    {
        if (!home || applications.sns.empty() || !AreAllAmong(home->replicas, applications.hns) ||
            !AreAllAmong(home->servingNetworks, applications.sns))
        {
            throw std::invalid_argument("AttachStatistics: give every replica of the UEs' home "
                                        "networks, and every SN that reaches them");
        }
    }
}

} // namespace

Ptr<Statistics>
AttachStatistics(const ApplicationContainer& ues,
                 const ApplicationContainer& sns,
                 const ApplicationContainer& hns)
{
    const Applications applications{CastAll<UeApplication>(ues, "ues"),
                                    CastAll<SnApplication>(sns, "sns"),
                                    CastAll<HnApplication>(hns, "hns")};
    RequireOneNumbering(applications);
    RequireComplete(applications);
    return Tally::Attach(applications);
}

} // namespace ns3::aka
