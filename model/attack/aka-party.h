// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_PARTY_H
#define AKA_PARTY_H

#include "ns3/aka-hn-role.h"
#include "ns3/aka-sn-role.h"
#include "ns3/aka-ue-role.h"

// Two UEs, an SN and an HN in memory, for a caller that decides the order of events itself.

namespace ns3::aka
{

/// A UE's number is also the Peer by which the SN knows it.
enum PartyId : uint8_t
{
    FIRST_UE,
    SECOND_UE,
    THE_SN,
    THE_HN,
    PARTIES,
};

/// One thing that happens to a party.
struct Stimulus
{
    enum class Kind : uint8_t
    {
        START,
        START_MISLED, ///< Camped on a cell that names another network than the SN behind it
        RADIO,
        CORE,
        EXPIRY,
    };

    Kind kind;
    PartyId to;
    PartyId from{};   ///< Of a message
    uint64_t flow{0}; ///< The connection of a radio message, the context of a timer
    Timer timer{};
    Bytes bytes{};

    /// The arrival of a message that a party has sent.
    [[nodiscard]] static Stimulus Of(PartyId from, const Message& message);

    [[nodiscard]] std::string NameMessage() const;

    /// As in "HN receives message 2 of context 1".
    [[nodiscard]] std::string Describe() const;
};

/// One of the real roles. A copy goes its own way.
class Party
{
  public:
    explicit Party(const UeRole& role);
    explicit Party(const SnRole& role);
    explicit Party(const HnRole& role);

    [[nodiscard]] Actions Handle(Crypto& crypto, const Stimulus& stimulus);

    /// For a UE, 1 while it is registering.
    [[nodiscard]] size_t CountContexts() const;

    void AppendState(Bytes& out) const;

  private:
    std::variant<UeRole, SnRole, HnRole> m_role;
};

/// The parties, with keys drawn from `crypto`. All are in the network Plmn().
struct Cast
{
    /// \param cardSeq where the cards' counters start, the HN's being at 0
    Cast(Crypto& crypto, const RoleConfig& config, Profile profile, uint64_t cardSeq = 0);

    std::vector<Supi> supis;    ///< By PartyId, and by index in the HN's directory
    std::vector<Party> parties; ///< By PartyId
};

[[nodiscard]] std::string GetPartyName(PartyId party);

} // namespace ns3::aka

#endif // AKA_PARTY_H
