// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_GROUP_H
#define AKA_GROUP_H

#include "ns3/aka-key-types.h"

#include <memory>

namespace ns3::aka
{

/// A Diffie-Hellman group.
class Group
{
  public:
    virtual ~Group() = default;
    [[nodiscard]] virtual Bytes GetPublicKey(const PrivateKey& key) const = 0;

    /// `point` has the curve's size. Gives nothing where it is not in the group.
    [[nodiscard]] virtual std::optional<SharedSecret> Agree(const PrivateKey& key,
                                                            ByteView point) const = 0;
};

[[nodiscard]] std::unique_ptr<Group> MakeRealGroup(Curve curve);

/// A group with the curve's sizes and no security at all.
[[nodiscard]] std::unique_ptr<Group> MakeFastGroup(Curve curve);

} // namespace ns3::aka

#endif // AKA_GROUP_H
