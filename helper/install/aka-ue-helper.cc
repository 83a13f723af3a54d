// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-ue-helper.h"

#include "ns3/node.h"

namespace ns3::aka
{

UeHelper::UeHelper(HnHelper hn, const Address& sn)
    : RoleHelper(UeApplication::GetTypeId()),
      m_hn(std::move(hn))
{
    m_factory.Set("Remote", AddressValue(sn));
}

ApplicationContainer
UeHelper::Install(const NodeContainer& nodes)
{
    m_prototype = nullptr; // The attributes' defaults may have changed.
    ApplicationContainer installed;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        installed.Add(InstallOn(**node));
    }
    return installed;
}

ApplicationContainer
UeHelper::Install(Ptr<Node> node, Ptr<Socket> socket)
{
    const auto ue = InstallOn(*node);
    ue->SetSocket(socket);
    return {ue};
}

Ptr<UeApplication>
UeHelper::InstallOn(Node& node)
{
    Ptr<UeApplication> ue = m_prototype ? m_prototype->Clone() : nullptr;
    if (!ue)
    {
        m_prototype = m_factory.Create<UeApplication>();
        ue = m_prototype->Clone();
    }
    ue->Subscribe(m_hn.GetFirst());
    node.AddApplication(ue);
    return ue;
}

void
UeHelper::OnAttributeSet()
{
    m_prototype = nullptr;
}

int64_t
UeHelper::DoAssignStreams(const ApplicationContainer& ues, int64_t stream) const
{
    const KeyedRandom random = KeyedRandom::FromStream(stream);
    for (auto application = ues.Begin(); application != ues.End(); ++application)
    {
        const auto ue = StaticCast<UeApplication>(*application);
        ue->SetRandom(random.Fork(ue->GetIndex()));
    }
    return 1;
}

} // namespace ns3::aka
