// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HN_HELPER_H
#define AKA_HN_HELPER_H

#include "ns3/aka-hn-application.h"
#include "ns3/aka-role-helper.h"

#include <memory>

namespace ns3::aka
{

/// Installs a home network. One helper stands for one network, which holds its subscribers and its
/// keys, so the applications that it installs are replicas of each other. A copy of the helper
/// stands for the same network.
class HnHelper : public RoleHelper
{
  public:
    HnHelper();

    /// Installs an HnApplication on each node. Do this before installing the network's SNs and UEs.
    ApplicationContainer Install(const NodeContainer& nodes);

    /// \internal Gives the first replica. Throws std::logic_error if none is installed.
    [[nodiscard]] Ptr<HnApplication> GetFirst() const;

  private:
    std::shared_ptr<Ptr<HnApplication>> m_first;
};

} // namespace ns3::aka

#endif // AKA_HN_HELPER_H
