// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-role-helper.h"

#include "ns3/aka-role-application.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-values.h"

#include "ns3/node.h"

namespace ns3::aka
{

namespace
{

InputError
NoSuchAttribute(const TypeId& type, const std::string& name)
{
    std::vector<std::string> known;
    for (TypeId each = type; each.HasParent(); each = each.GetParent())
    {
        for (size_t i = 0; i < each.GetAttributeN(); ++i)
        {
            known.push_back(each.GetAttribute(i).name);
        }
    }
    return InputError(type.GetName() + " has no attribute " + Quoted(name) +
                      Suggest(name, known, "", "doc/reference.md lists them"));
}

} // namespace

RoleHelper::RoleHelper(TypeId type)
{
    m_factory.SetTypeId(type);
}

void
RoleHelper::SetAttribute(const std::string& name, const AttributeValue& value)
{
    const TypeId type = m_factory.GetTypeId();
    TypeId::AttributeInformation attribute;
    if (!type.LookupAttributeByName(name, &attribute))
    {
        throw NoSuchAttribute(type, name);
    }
    if (!IsValidAttributeValue(*attribute.checker, value))
    {
        throw InputError(type.GetName() + "::" + name + " does not take that value; give an " +
                         attribute.checker->GetValueTypeName() + " (" +
                         attribute.checker->GetUnderlyingTypeInformation() + ")");
    }
    m_factory.Set(name, value);
    OnAttributeSet();
}

void
RoleHelper::OnAttributeSet()
{
}

int64_t
RoleHelper::AssignStreams(const NodeContainer& nodes, int64_t stream) const
{
    ApplicationContainer applications;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        for (uint32_t i = 0; i < (*node)->GetNApplications(); ++i)
        {
            applications.Add((*node)->GetApplication(i));
        }
    }
    return AssignStreams(applications, stream);
}

int64_t
RoleHelper::AssignStreams(const ApplicationContainer& applications, int64_t stream) const
{
    ApplicationContainer own;
    for (auto application = applications.Begin(); application != applications.End(); ++application)
    {
        if ((*application)->GetInstanceTypeId() == m_factory.GetTypeId())
        {
            own.Add(*application);
        }
    }
    return DoAssignStreams(own, stream);
}

int64_t
RoleHelper::DoAssignStreams(const ApplicationContainer& applications, int64_t stream) const
{
    int64_t taken = 0;
    for (auto application = applications.Begin(); application != applications.End(); ++application)
    {
        taken += StaticCast<RoleApplication>(*application)->AssignStreams(stream + taken);
    }
    return taken;
}

} // namespace ns3::aka
