// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_STRATEGIES_H
#define AKA_STRATEGIES_H

#include "ns3/aka-adversary.h"
#include "ns3/aka-protocol.h"

// The strategies that the attacks use. They work on NAS messages, so they apply to any protocol.

namespace ns3::aka
{

/// The encoded NAS messages of one attempt. A message that was not heard is empty.
struct Exchange
{
    Bytes request;
    Bytes challenge; ///< The last round's challenge
    Bytes response;  ///< The last round's response
    /// The challenge and the response of each earlier round, except for challenges that the UE
    /// refused.
    std::vector<std::pair<Bytes, Bytes>> earlierRounds{};
    Bytes command{}; ///< The SECURITY MODE COMMAND, with its security header
};

/// Lets every message pass, and records the last attempt that got as far as a challenge.
class Eavesdropping : public Strategy
{
  public:
    Fate Intercept(Adversary& adversary, const Heard& heard) override;

    /// Returns the recorded messages, which are all empty until a challenge has been heard.
    [[nodiscard]] const Exchange& GetExchange() const;

  private:
    Bytes m_lastRequest;
    bool m_isNewAttempt{false}; ///< No challenge has been heard since m_lastRequest
    Exchange m_exchange;
};

/// The base of the linkability attacks. It blocks all uplink messages, provokes a challenge that
/// was made for the target, and records the first answer that a UE gives.
class Probe : public Strategy
{
  public:
    Fate Intercept(Adversary& adversary, const Heard& heard) override;

    /// Returns true if the UE answered with anything but a MAC failure. That identifies the target,
    /// because only the USIM for which a challenge was made finds its MAC valid.
    [[nodiscard]] bool HasFoundTarget() const;

    /// Returns the AUTS in the UE's answer, or else the first bytes of an opaque failure, if any.
    [[nodiscard]] std::optional<Auts> GetAuts() const;

  protected:
    /// Is called for a blocked REGISTRATION REQUEST, and must cause the UE to receive a challenge.
    virtual void Provoke(Adversary& adversary, const Contact& contact) const = 0;

    /// Is called when the UE has responded in a round, counted from 0. If the recording has a
    /// further round, it causes the UE to receive that challenge and returns true. The default
    /// returns false.
    virtual bool ProvokeAgain(Adversary& adversary, const Heard& response, size_t round) const;

  private:
    size_t m_round{0};
    bool m_hasAnswer{false};
    std::optional<AuthenticationFailure> m_failure;
};

/// Poses as the cell, and sends the target's recorded AUTHENTICATION REQUEST to a UE that tries to
/// register (Arapinis et al.).
class ChallengeReplay : public Probe
{
  public:
    /// Takes the challenge to replay from a recording of the target.
    explicit ChallengeReplay(const Exchange& recorded);

  private:
    void Provoke(Adversary& adversary, const Contact& contact) const override;
    bool ProvokeAgain(Adversary& adversary, const Heard& response, size_t round) const override;

    std::vector<Bytes> m_challenges; ///< One for each round
};

/// Replaces a UE's REGISTRATION REQUEST with one recorded from the target (Fouque et al.).
class RequestReplay : public Probe
{
  public:
    /// Takes the request to replay from a recording of the target.
    explicit RequestReplay(const Exchange& recorded);

  private:
    void Provoke(Adversary& adversary, const Contact& contact) const override;
    bool ProvokeAgain(Adversary& adversary, const Heard& response, size_t round) const override;

    Bytes m_request;
    size_t m_earlierRounds;
};

/// Returns the XOR of the USIM's SQN_MS at two replays of the same challenge (Borgaonkar et al.).
/// Both AUTS are masked with the same anonymity key, which cancels out. Returns nothing unless both
/// probes received an AUTS.
[[nodiscard]] std::optional<SqnBytes> InferSqnXor(const Probe& before, const Probe& after);

/// Decodes an exchange into the form that Protocol::RecoverKey() takes, or returns nothing if a
/// message is missing. `serving` is the PLMN that the cell broadcasts.
[[nodiscard]] std::optional<Recording> DecodeExchange(const Exchange& exchange,
                                                      const Plmn& serving);

} // namespace ns3::aka

#endif // AKA_STRATEGIES_H
