// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PARTY_H
#define AKA_PARTY_H

#include "ns3/aka-hn-role.h"
#include "ns3/aka-sn-role.h"
#include "ns3/aka-ue-role.h"

#include <functional>

// Two UEs, an SN and an HN without a simulator, for a caller that chooses the order of events.

namespace ns3::aka
{

/// Identifies a party. A UE's value is also the Peer by which the SN knows it.
enum PartyId : uint16_t
{
    FIRST_UE,
    SECOND_UE,
    THE_SN,
    THE_HN,
    PARTIES,
};

/// An input to a party: the start of a registration, a message or the expiry of a timer.
struct Stimulus
{
    enum class Kind : uint8_t
    {
        START,
        START_MISLED, ///< The UE starts in a cell that broadcasts a PLMN other than its SN's
        RADIO,
        CORE,
        EXPIRY,
        SWITCH_OFF,
        RESTART, ///< The SN loses its contexts and GUTIs
    };

    Kind kind;
    PartyId to;
    PartyId from{};   ///< The sender, if this is a message
    uint64_t flow{0}; ///< The connection of a radio message, or the context of a timer
    Timer timer{};
    Bytes bytes{};
    /// If true, the role's random draws give a high value instead of a low one. An SN that may skip
    /// authentication then skips it, and unified access control bars a UE.
    bool drawsHigh{false};

    /// Returns the stimulus that delivers a message to its recipient.
    [[nodiscard]] static Stimulus Of(PartyId from, const Message& message);

    [[nodiscard]] std::string NameMessage() const;

    /// Returns a line for a trace, such as "HN receives message 2 of context 1".
    [[nodiscard]] std::string Describe() const;
};

// Each overload passes a stimulus to a role. All code that drives the roles without a simulator
// uses them.
void Apply(UeRole& ue, Step& step, const Stimulus& stimulus);
void Apply(SnRole& sn, Step& step, const Stimulus& stimulus);
void Apply(HnRole& hn, Step& step, const Stimulus& stimulus);

/// Wraps one of the state machines that the simulation uses. Copies are independent.
class Party
{
  public:
    explicit Party(const UeRole& role);
    explicit Party(const SnRole& role);
    explicit Party(const HnRole& role);

    [[nodiscard]] Actions Handle(Crypto& crypto, const Stimulus& stimulus);

    /// Returns the number of open contexts. A UE has one while it has anything left to do.
    [[nodiscard]] size_t CountContexts() const;

    /// Gives the role, which must be of that type.
    template <typename Role>
    [[nodiscard]] Role& Get()
    {
        return std::get<Role>(m_role);
    }

    template <typename Role>
    [[nodiscard]] const Role& Get() const
    {
        return std::get<Role>(m_role);
    }

    void AppendState(Bytes& out) const;

  private:
    std::variant<UeRole, SnRole, HnRole> m_role;
    Plmn m_serving; ///< For a UE, the network of its SN
};

/// The four parties.
struct Cast
{
    /// Draws the keys from `crypto`. All parties belong to the default PLMN 001-01.
    /// \param cardSeq the initial SEQ of the USIMs; the HN's counters start at 0
    Cast(Crypto& crypto, const RoleConfig& config, Profile profile, uint64_t cardSeq = 0);

    /// Takes roles that the caller has made. Both UEs are the same.
    Cast(const UeRole& ue, const SnRole& sn, const HnRole& hn);

    /// Applies the first stimulus, and delivers in order each message that follows from it.
    ///
    /// \param handle must call Party::Handle(), and may watch or change what that gives
    void Run(const std::function<Actions(Party&, const Stimulus&)>& handle,
             const Stimulus& first = {Stimulus::Kind::START, FIRST_UE});

    std::vector<Supi> supis; ///< Indexed by PartyId, which is also the index in the HN's directory
    std::vector<Party> parties; ///< Indexed by PartyId
};

[[nodiscard]] std::string GetPartyName(PartyId party);

} // namespace ns3::aka

#endif // AKA_PARTY_H
