// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RESYNC_CAUSES_H
#define AKA_RESYNC_CAUSES_H

#include "ns3/aka-events.h"
#include "ns3/aka-results.h"
#include "ns3/aka-subscriber-directory.h"

#include <functional>
#include <unordered_map>

namespace ns3::aka
{

/// Follows each USIM and its counters at the HN, in order to say why a resync was needed.
///
/// If the USIM refuses a SEQ that is too far ahead, the cause is what happened to the first vector
/// that it missed. If it refuses a stale one, the cause is why the HN's counter was behind.
class ResyncCauses
{
  public:
    /// The column of the results in which a cause is counted.
    using Cause = uint64_t Results::*;

    /// Adds `amount` resyncs of one UE to a cause's count. The amount is negative when resyncs move
    /// to another cause, as when a challenge that seemed lost arrives late.
    using Counter = std::function<void(uint32_t ue, Cause cause, int64_t amount)>;

    explicit ResyncCauses(Counter count);

    /// Starts to follow a UE, before its first request. Events of other UEs are ignored.
    /// \param directory holds the UE's subscriber under the UE's index, and is the same for all UEs
    /// \param highest the highest sequence number that its USIM has accepted
    /// \param countsWholeSqn see Rules::CountsWholeSqn()
    void Follow(const std::shared_ptr<const SubscriberDirectory>& directory,
                uint32_t ue,
                const Sqn& highest,
                bool countsWholeSqn);

    /// Takes note of an event at the application with that index.
    void Observe(uint32_t index, const Event& happened);

    /// Notes that an attacker's request, and not the subscriber's own, has opened that context.
    void NoteReplay(const ContextName& name);

  private:
    /// The value of an HN's counter, for comparison: SEQ || IND, in which IND is 0 unless the rules
    /// let several vectors share a SEQ.
    using Position = uint64_t;

    /// A vector that the USIM has not accepted yet.
    struct Issued
    {
        uint64_t seq{0};
        uint64_t context{0};
        /// The cause to count for a resync if the USIM never accepts this vector.
        Cause fate{&Results::resyncsOutOfStep};
        Connection connection{0}; ///< 0 until the SN sends the challenge
        /// How many resyncs have been counted under the cause in `fate`.
        uint32_t resyncs{0};
    };

    /// What is known of one subscriber.
    struct Track
    {
        [[nodiscard]] Position ToPosition(uint64_t seq, uint8_t ind) const;

        /// Whether the stored counter is behind the USIM for the reason in `setback`.
        [[nodiscard]] bool IsSetBack() const;

        uint64_t usimSeq{0};
        Position stored{0}; ///< The highest counter value that any replica has stored
        Position backup{0}; ///< The value that a restore gives to `stored`
        std::vector<Issued> issued;
        Connection accepted{0};    ///< The connection on which the USIM last accepted a challenge
        Connection movedFrom{0};   ///< The last connection that ended because the UE changed SN
        bool isAcceptedCut{false}; ///< The connection `accepted` ended because the UE changed SN
        bool isFollowed{false};
        bool countsWholeSqn{false};
        /// The reason why the HN's counter is behind the USIM's, if it started behind or was
        /// restored, and otherwise null.
        Cause setback{nullptr};
        /// The cause of a resync if the USIM finds the newest vector stale.
        Cause ifStale{&Results::resyncsOutOfStep};
        /// The vector that is blamed for the last synch failure (#21). Its fate may still change,
        /// since a challenge that counts as lost can arrive late.
        internal::Box<Issued> blamed;
    };

    /// Gives null for a UE that is not followed.
    [[nodiscard]] Track* FindTrack(uint32_t ue);

    /// Gives the newest vector for that context, and its subscriber's track. Either may be null.
    [[nodiscard]] std::pair<Issued*, Track*> Find(const ContextName& name);

    [[nodiscard]] bool IsReplay(const ContextName& name) const;
    void OnVector(Track& track, const event::VectorMade& vector);
    void OnRefused(Track& track, const event::ChallengeRefused& refused);
    void OnMoved(Track& track, Connection connection);
    void OnBackedUp(const Plmn& home);
    void OnRestored(const Plmn& home);
    void Blame(Track& track, const Issued& issued);
    void MarkLate(const Track& track, Issued& issued);
    void SetFate(const Track& track, Issued& issued, Cause fate);
    void ForgetUpTo(Track& track, uint64_t seq);

    Counter m_count;
    std::shared_ptr<const SubscriberDirectory> m_directory;
    std::vector<Track> m_tracks;
    NumberMap<uint64_t, uint32_t> m_ueOfContext;
    /// For each serving network and context, whether an attacker's replay opened it.
    std::unordered_map<uint32_t, std::vector<bool>> m_isReplay;
};

} // namespace ns3::aka

#endif // AKA_RESYNC_CAUSES_H
