// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ROLE_SETUP_H
#define AKA_ROLE_SETUP_H

#include "ns3/aka-core-endpoint.h"
#include "ns3/aka-cpu-model.h"

#include "ns3/attribute.h"
#include "ns3/type-id.h"

#include <map>

namespace ns3::aka
{

/// The keyword for an attribute or an option whose value is derived from the others.
constexpr const char* AUTO = "auto";

constexpr uint16_t DEFAULT_SN_PORT = 9000;

// The names of these choices in options and attributes, each list in the order of its enumeration.
inline constexpr std::array PROFILE_NAMES{"null", "A", "B", "ml-kem", "hybrid"};
inline constexpr std::array ARITHMETIC_NAMES{"real", "fast"};
inline constexpr std::array TRANSPORT_NAMES{"udp", "tcp"};

/// The power in milliwatts that a UE draws for each activity. Where they overlap, they add up.
struct UePowers
{
    static constexpr double MAX = 1e6;

    double transmit{};
    double receive{};
    double wait{};
    double compute{};
};

/// What an application works out from its attributes when it starts, and never changes afterwards.
/// Each kind of application uses only the members for which it has an attribute.
struct RoleSetup : RoleConfig
{
    RuleSet ruleSet{};
    CpuModel cpu;
    std::optional<Plmn> plmn; ///< An SN's or HN's own PLMN, or that of a UE's first serving network
    Arithmetic arithmetic{};
    CoreTransport transport{};
    uint16_t port{};
    UePowers powers;
};

/// Keeps the values of the attributes that make up a RoleSetup. UEs that were installed together
/// share one of these until an attribute of one of them is set.
class SetupValues
{
  public:
    /// Writes an attribute's value into the setup.
    using Apply = std::function<void(RoleSetup&, const AttributeValue&)>;

    /// Makes the accessor of such an attribute. Attributes are applied in the order in which their
    /// accessors were made, so that later ones can override what the rule set has chosen.
    [[nodiscard]] static Ptr<const AttributeAccessor> MakeAccessor(
        Apply apply,
        Ptr<const AttributeChecker> checker);

    [[nodiscard]] const std::shared_ptr<const RoleSetup>& GetSetup() const;

  private:
    class Accessor;

    struct Entry
    {
        const Accessor* accessor;
        Ptr<const AttributeValue> value;
    };

    std::map<unsigned, Entry> m_entries;
    mutable std::shared_ptr<const RoleSetup> m_setup;
};

/// Makes the checker of a string attribute that takes only some texts.
/// \param describe says which texts those are
[[nodiscard]] Ptr<const AttributeChecker> MakeTextChecker(
    std::function<bool(const std::string&)> isValid,
    std::function<std::string()> describe);

// Each of these declares the attributes that go into the RoleSetup of one class.
[[nodiscard]] TypeId WithCommonSetup(TypeId type);
[[nodiscard]] TypeId WithUeSetup(TypeId type);
[[nodiscard]] TypeId WithSnSetup(TypeId type);
[[nodiscard]] TypeId WithHnSetup(TypeId type);

} // namespace ns3::aka

#endif // AKA_ROLE_SETUP_H
