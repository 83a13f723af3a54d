// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STRATEGIES_H
#define AKA_STRATEGIES_H

#include "ns3/aka-adversary.h"
#include "ns3/aka-protocol.h"

// The moves of the attacks. They work on NAS messages, whichever protocol made them.

namespace ns3::aka
{

/// The messages of one attempt, as they were on the air. One that was not heard is empty.
struct Exchange
{
    Bytes request;
    Bytes challenge;
    Bytes response;
};

/// Lets everything through, and keeps the last exchange that got as far as a challenge.
class Eavesdropping : public Strategy
{
  public:
    Fate Intercept(Adversary& adversary, const Heard& heard) override;

    [[nodiscard]] const Exchange& GetExchange() const;

  private:
    Bytes m_lastRequest;
    Exchange m_exchange;
};

/// Keeps every UE from the network, and notes the first answer that one gives to a challenge.
class Probe : public Strategy
{
  public:
    Fate Intercept(Adversary& adversary, const Heard& heard) override;

    /// Only the card that a challenge was made for finds its MAC good.
    [[nodiscard]] bool HasFoundTarget() const;

    [[nodiscard]] std::optional<Auts> GetAuts() const;

  protected:
    /// Brings about a challenge, in return for the UE's first message.
    virtual void Provoke(Adversary& adversary, const Contact& contact) const = 0;

  private:
    std::optional<NasMessage> m_answer;
};

/// Poses as the cell, and answers a UE with the target's recorded challenge (Arapinis et al.).
class ChallengeReplay : public Probe
{
  public:
    explicit ChallengeReplay(const Exchange& recorded);

  private:
    void Provoke(Adversary& adversary, const Contact& contact) const override;

    Bytes m_challenge;
};

/// Puts the target's recorded first message in place of a UE's own (Fouque et al.).
class RequestReplay : public Probe
{
  public:
    explicit RequestReplay(const Exchange& recorded);

  private:
    void Provoke(Adversary& adversary, const Contact& contact) const override;

    Bytes m_request;
};

/// The XOR of the card's SQN at two replays of one challenge, whose AUTS have the same mask
/// (Borgaonkar et al.). Nothing unless both drew an AUTS.
[[nodiscard]] std::optional<SqnBytes> InferSqnXor(const Probe& before, const Probe& after);

/// The exchange in the form that Protocol::RecoverKey takes, if it is whole. A cell broadcasts its
/// network.
[[nodiscard]] std::optional<Recording> DecodeExchange(const Exchange& exchange,
                                                      const Plmn& serving);

} // namespace ns3::aka

#endif // AKA_STRATEGIES_H
