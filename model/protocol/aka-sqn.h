// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SQN_H
#define AKA_SQN_H

#include "ns3/aka-key-types.h"

namespace ns3::aka
{

/// A sequence number: SEQ in 43 bits, then IND in 5 (TS 33.102 C.3.2).
struct Sqn
{
    static constexpr unsigned IND_BITS = 5;
    static constexpr unsigned SLOTS = 1 << IND_BITS;
    static constexpr uint64_t MAX_SEQ = (uint64_t{1} << (48 - IND_BITS)) - 1;

    uint64_t seq{0};
    uint8_t ind{0};

    [[nodiscard]] static Sqn Decode(const SqnBytes& bytes);
    [[nodiscard]] SqnBytes Encode() const;
};

/// Which sequence numbers a card accepts.
enum class SqnPolicy : uint8_t
{
    STRICT, ///< Only its highest + 1
    WINDOW, ///< Any above its highest
    ARRAY,  ///< Any above that of slot IND (TS 33.102 C.2)
};

/// When the HN stores the SEQ of a new vector.
enum class SqnAdvance : uint8_t
{
    VECTOR,
    CONFIRMATION,
};

/// How the HN picks IND.
enum class SqnIndex : uint8_t
{
    FIXED,
    CYCLIC,
    PER_SN,
    PER_REPLICA,
};

struct SqnRules
{
    SqnPolicy policy{SqnPolicy::STRICT};
    SqnAdvance advance{SqnAdvance::VECTOR};
    SqnIndex index{SqnIndex::FIXED};
    uint64_t delta{uint64_t{1} << 28};
    std::optional<uint64_t> age;

    /// Whether a card whose highest SEQ is `highest` takes `seq` as the next one above it.
    [[nodiscard]] bool MayFollow(uint64_t seq, uint64_t highest) const;
};

/// A card's memory of the sequence numbers that it has accepted.
class SqnArray
{
  public:
    using Slots = std::array<uint64_t, Sqn::SLOTS>;

    /// Holds that SEQ in every slot.
    explicit SqnArray(const Sqn& at);

    /// Remembers the number only if it is fresh.
    [[nodiscard]] bool Accept(const Sqn& sqn, const SqnRules& rules);

    /// SQN_MS
    [[nodiscard]] const Sqn& GetHighest() const
    {
        return m_highest;
    }

    [[nodiscard]] const Slots& GetSlots() const
    {
        return m_slots;
    }

  private:
    Sqn m_highest;
    Slots m_slots{};
};

/// The HN's record for one subscriber.
struct SqnCounter
{
    uint64_t seq{0};
    uint8_t cyclicIndex{0}; ///< The IND of the next vector under SqnIndex::CYCLIC
};

} // namespace ns3::aka

#endif // AKA_SQN_H
