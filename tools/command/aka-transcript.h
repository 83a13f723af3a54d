// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TRANSCRIPT_H
#define AKA_TRANSCRIPT_H

#include "ns3/aka-crypto.h"
#include "ns3/aka-rules.h"
#include "ns3/aka-subscriber.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace ns3::aka
{

/// All the inputs that determine the messages of one attempt.
struct ExchangeInput
{
    RoleConfig config;
    Subscriber record; ///< The HN's record of the subscriber; the USIM differs only in its SQN
    Sqn cardSqn;
    Plmn serving;
    PrivateKey homeKey;
    Seed seed;
    std::vector<std::pair<Draw, Bytes>> draws; ///< The first random value for each purpose
};

/// What one role computed and sent in one step.
struct TranscriptPart
{
    std::string title;
    std::vector<std::pair<std::string, std::string>> values;
};

/// The steps of an attempt in order. Value names are unique: a repeated one gets the suffix _2.
using Transcript = std::vector<TranscriptPart>;

/// Runs one attempt through the three roles, with no loss and no delay.
[[nodiscard]] Transcript Transcribe(const ExchangeInput& input);

[[nodiscard]] std::optional<std::string> FindValue(const Transcript& transcript,
                                                   const std::string& name);

} // namespace ns3::aka

#endif // AKA_TRANSCRIPT_H
