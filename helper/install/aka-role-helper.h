// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ROLE_HELPER_H
#define AKA_ROLE_HELPER_H

#include "ns3/aka-input-error.h"

#include "ns3/application-container.h"
#include "ns3/node-container.h"
#include "ns3/object-factory.h"

namespace ns3::aka
{

/// What UeHelper, SnHelper and HnHelper have in common. None of them ever stops the simulator.
class RoleHelper
{
  public:
    virtual ~RoleHelper() = default;

    /// Sets an attribute of the applications that are installed from now on. Throws an InputError
    /// if there is no such attribute, or if it does not take the value.
    void SetAttribute(const std::string& name, const AttributeValue& value);

    /// Fixes the random streams of the applications of this helper's kind on those nodes.
    /// \return how many streams are taken, from `stream` on
    int64_t AssignStreams(const NodeContainer& nodes, int64_t stream) const;

    /// Fixes the random streams of those applications in the container that are of this helper's
    /// kind.
    /// \return how many streams are taken, from `stream` on
    int64_t AssignStreams(const ApplicationContainer& applications, int64_t stream) const;

  protected:
    explicit RoleHelper(TypeId type);

    /// Does the work of AssignStreams(), which passes it only applications of this helper's kind.
    virtual int64_t DoAssignStreams(const ApplicationContainer& applications, int64_t stream) const;

    virtual void OnAttributeSet();

    ObjectFactory m_factory;
};

} // namespace ns3::aka

#endif // AKA_ROLE_HELPER_H
