// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SQN_H
#define AKA_SQN_H

#include "ns3/aka-box.h"
#include "ns3/aka-key-types.h"

namespace ns3::aka
{

/// A sequence number SQN, which consists of a 43-bit SEQ and a 5-bit IND (TS 33.102 C.3.2).
struct Sqn
{
    static constexpr unsigned IND_BITS = 5;
    static constexpr unsigned SLOTS = 1 << IND_BITS; ///< The number of values that IND can take
    static constexpr uint64_t MAX_SEQ = (uint64_t{1} << (48 - IND_BITS)) - 1;

    uint64_t seq{0}; ///< The counter SEQ
    uint8_t ind{0};  ///< The index IND into the USIM's array of counters

    /// Splits a 48-bit big-endian SQN into SEQ and IND.
    [[nodiscard]] static Sqn Decode(const SqnBytes& bytes);
    /// Returns SEQ || IND as 48 big-endian bits.
    [[nodiscard]] SqnBytes Encode() const;
};

/// Selects which sequence numbers a USIM accepts as fresh.
enum class SqnPolicy : uint8_t
{
    STRICT, ///< Only the SEQ directly after the highest one accepted so far
    WINDOW, ///< Any SEQ up to SqnRules::delta above the highest one
    ARRAY,  ///< As WINDOW, and also a lower SEQ that is new for its IND (TS 33.102 C.2)
};

/// Selects when the HN advances its stored SEQ.
enum class SqnAdvance : uint8_t
{
    VECTOR,       ///< When it makes a vector
    CONFIRMATION, ///< When it confirms the UE's response
};

/// Selects how the HN chooses the IND of a vector.
enum class SqnIndex : uint8_t
{
    FIXED,       ///< IND does not change from one vector to the next
    CYCLIC,      ///< IND counts up with each vector of the subscriber
    PER_SN,      ///< IND follows from the serving network's MCC and MNC
    PER_REPLICA, ///< IND follows from the number of the HN replica
};

/// The rules by which the HN generates sequence numbers and the USIM checks them.
struct SqnRules
{
    SqnPolicy policy{SqnPolicy::STRICT};
    SqnAdvance advance{SqnAdvance::VECTOR};
    SqnIndex index{SqnIndex::FIXED};
    /// The largest step forward in SEQ that a USIM accepts, except under SqnPolicy::STRICT.
    uint64_t delta{uint64_t{1} << 28};
    /// If set, SqnPolicy::ARRAY refuses a SEQ that is at least this far below the highest one.
    std::optional<uint64_t> age;

    /// Returns true if a USIM whose highest SEQ is `highest` accepts `seq` as its new highest.
    [[nodiscard]] bool MayFollow(uint64_t seq, uint64_t highest) const;
};

/// A USIM's record of the sequence numbers that it has accepted (TS 33.102 C.2).
class SqnArray
{
  public:
    /// The highest accepted SEQ for each value of IND.
    using Slots = std::array<uint64_t, Sqn::SLOTS>;

    /// Starts with `at` as the highest SQN, and with its SEQ in every slot.
    explicit SqnArray(const Sqn& at);

    /// Records `sqn` and returns true if it is fresh under the rules. Otherwise nothing changes.
    [[nodiscard]] bool Accept(const Sqn& sqn, const SqnRules& rules);

    /// Returns SQN_MS, the highest sequence number accepted so far.
    [[nodiscard]] const Sqn& GetHighest() const
    {
        return m_highest;
    }

    /// Returns the highest accepted SEQ for each value of IND.
    [[nodiscard]] const Slots& GetSlots() const;

  private:
    [[nodiscard]] uint64_t GetSlot(uint8_t ind) const;
    void SetSlot(const Sqn& sqn);

    Sqn m_highest;
    uint64_t m_firstSeq;                  ///< What a slot holds until it is used
    std::vector<uint64_t> m_used;         ///< SEQ || IND for each slot that has been used
    mutable internal::Box<Slots> m_slots; ///< Exists once GetSlots() has been called
};

/// The HN's sequence number state for one subscriber.
struct SqnCounter
{
    uint64_t seq{0};
    uint8_t cyclicIndex{0}; ///< The IND of the next vector under SqnIndex::CYCLIC
};

} // namespace ns3::aka

#endif // AKA_SQN_H
