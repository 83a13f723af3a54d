// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_RESYNC_CAUSES_H
#define AKA_RESYNC_CAUSES_H

#include "ns3/aka-events.h"
#include "ns3/aka-results.h"
#include "ns3/aka-subscriber-directory.h"

#include <memory>
#include <unordered_set>

namespace ns3::aka
{

/// Follows each card and its counters, to say why a resync was needed.
///
/// A card refuses a SEQ that is too far ahead, and then the cause is the fate of the first vector
/// that it missed; or one that is stale, and then the cause is why the HN's counter was behind.
class ResyncCauses
{
  public:
    /// UE i has the card of subscriber i.
    /// Counts each resync under its cause in `results`.
    ResyncCauses(std::shared_ptr<const SubscriberDirectory> directory, Results& results);

    void SetCard(uint32_t ue, const Sqn& highest);

    /// `index` is that of the application.
    void Observe(uint32_t index, const Event& happened);

    void NoteReplay(const Suci& suci);

  private:
    using Cause = uint64_t Results::*;

    /// A vector that the card has not taken yet.
    struct Issued
    {
        uint64_t seq;
        uint64_t context;
        Cause fate;            ///< If it never is
        Connection connection; ///< 0 until the SN sends it
        uint32_t resyncs{0};   ///< Counted under its fate so far
    };

    struct Track
    {
        uint64_t cardSeq{0};
        uint64_t storedSeq{0}; ///< The highest at any replica
        std::vector<Issued> issued;
        Connection accepted{0};  ///< Where the card last took a challenge
        Connection movedFrom{0}; ///< The last that a change of SN cut short
        bool isAcceptedCut{false};
        Cause setback{nullptr}; ///< A start or a restore that the counter has not made up for
        Cause ifStale{&Results::resyncsOutOfStep}; ///< For the newest vector
        /// What the last #21 is put down to. A vector that counts as lost may yet turn up.
        Issued blamed{0, 0, &Results::resyncsOutOfStep, 0};
    };

    void OnVector(const event::VectorMade& vector);
    void OnRefused(Track& track, const event::ChallengeRefused& refused);
    void Blame(Track& track, const Issued& issued);
    void OnMoved(Track& track, Connection connection);
    void SetFate(Issued& issued, Cause fate);
    void OnRestored(const Plmn& home);
    void ForgetUpTo(Track& track, uint64_t seq);

    /// The newest vector for that context, and its subscriber's track.
    std::pair<Issued*, Track*> Find(const ContextName& name);

    std::shared_ptr<const SubscriberDirectory> m_directory;
    Results& m_results;
    std::vector<Track> m_tracks;
    std::unordered_map<uint64_t, uint32_t> m_ueOfContext;
    std::unordered_set<size_t> m_replayed;
};

} // namespace ns3::aka

#endif // AKA_RESYNC_CAUSES_H
