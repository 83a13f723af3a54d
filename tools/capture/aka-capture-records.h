// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CAPTURE_RECORDS_H
#define AKA_CAPTURE_RECORDS_H

#include "ns3/aka-capture-reader.h"
#include "ns3/aka-latency-histogram.h"
#include "ns3/aka-subscriber.h"

#include <deque>
#include <map>
#include <set>
#include <unordered_map>

// What is learnt from a capture. It grows with the UEs, and not with their messages.

namespace ns3::aka::capture
{

/// What went wrong in an attempt. If several apply, the attempt has the first.
enum class Finding : uint8_t
{
    OP_OPC_SWAPPED,
    KEY_DIFFERS,
    SERVING_NETWORK_DIFFERS,
    AMF_BIT_CLEAR,
    SUCI_UNREADABLE,
    UNKNOWN_SUBSCRIBER,
    MAC_FAILURE,
    USIM_AHEAD,
    SQN_REUSED,
    USIM_BEHIND,
    SYNC_FAILURE,
    CONGESTION,
    CORE_SILENT,
    UE_SILENT,
    UNKNOWN,
    OK,
};

/// Returns true if a valid AUTS has shown the USIM's SQN.
[[nodiscard]] constexpr bool
ShowsUsimSqn(Finding finding)
{
    return finding >= Finding::USIM_AHEAD && finding <= Finding::USIM_BEHIND;
}

/// For each finding of an attempt, its evidence as a sentence that names the frames.
using Evidence = std::map<Finding, std::string>;

/// A UE, as far as the capture lets one be told from another.
struct CapturedUe
{
    /// The attempts that had one finding.
    struct Trouble
    {
        std::string evidence; ///< The evidence of the first such attempt
        uint64_t attempts{0};
        std::vector<uint64_t> frames; ///< The frames at which the first few such attempts begin
    };

    uint32_t number;
    std::string imsi{}; ///< Is empty if it is not known
    std::optional<Nanoseconds> firstSeen{};
    uint64_t successes{0};
    uint64_t challenges{0};
    /// Whether it answered its first challenge with a synch failure, which no loss can explain. It
    /// is empty if that challenge had no answer, or another failure.
    std::optional<bool> beganOutOfStep{};
    bool hasWrongKey{false}; ///< Its USIM does not have the core's key
    /// The highest SQN that its USIM is known to have accepted.
    std::optional<Sqn> usimSqn{};
    bool hasCounterFallen{false}; ///< An AUTS showed a lower SEQ than the USIM had accepted before
    std::optional<Sqn> offeredSqn{};      ///< The SQN of its last challenge
    std::vector<uint64_t> acceptedSeqs{}; ///< The last few SEQs that it has accepted
    /// An earlier attempt's challenge, if the UE is simulated.
    Bytes lastChallenge{};
    std::string gutiName{};
    std::map<Finding, Trouble> troubles{};
};

/// Finds UEs by any of their names, such as an IMSI or the bytes of a SUCI or a GUTI.
class UeDirectory
{
  public:
    [[nodiscard]] CapturedUe* Find(const std::string& name) const
    {
        const auto found = m_names.find(name);
        return found == m_names.end() ? nullptr : found->second;
    }

    /// Returns the UE with that name, which is a new one if there is none.
    CapturedUe& Provide(const std::string& name)
    {
        CapturedUe*& ue = m_names[name];
        if (!ue)
        {
            ue = &all.emplace_back(CapturedUe{static_cast<uint32_t>(all.size())});
        }
        return *ue;
    }

    /// Gives the UE a GUTI in place of its last one.
    void AssignGuti(CapturedUe& ue, const std::string& name)
    {
        if (Find(ue.gutiName) == &ue)
        {
            m_names.erase(ue.gutiName);
        }
        ue.gutiName = name;
        m_names[name] = &ue;
    }

    std::deque<CapturedUe> all;

  private:
    std::unordered_map<std::string, CapturedUe*> m_names;
};

/// The counts over all attempts.
struct CaptureTotals
{
    uint64_t attempts{0};
    uint64_t accepted{0};
    uint64_t rejected{0};
    uint64_t unfinished{0};
    uint64_t anonymous{0}; ///< Attempts of real UEs whose IMSI is not known
    uint64_t withGuti{0};
    uint64_t challenges{0};
    uint64_t checkedChallenges{0};
    uint64_t repeatedChallenges{0};
    uint64_t firstChallenges{0}; ///< The attempts that had a challenge
    /// The attempts whose first challenge was answered without a repeat.
    uint64_t firstAnswers{0};
    uint64_t eapChallenges{0};
    uint64_t primeChallenges{0};  ///< The challenges of 5G-AKA′
    uint64_t opaqueChallenges{0}; ///< The challenges of neither 5G-AKA nor EAP-AKA′
    uint64_t syncFailures{0};
    uint64_t ksiFailures{0};
    uint64_t macFailures{0};
    uint64_t resyncs{0};
    uint64_t concealedSucis{0}; ///< The SUCIs that are encrypted under profile A or B
    uint64_t openedSucis{0};
    bool isSimulated{false};
    std::optional<Plmn> home;              ///< The home network of the first SUCI
    std::optional<Profile> profile;        ///< The profile of the first SUCI
    std::set<std::string> servingNetworks; ///< The first few with which responses were checked
    /// For each small step, how often a subscriber's SQN rose by that step from one challenge to
    /// the next.
    std::map<uint64_t, uint64_t> sqnSteps;
    LatencyHistogram latencies;
    LatencyHistogram coreTimes; ///< From a UE's identity to the first challenge
    LatencyHistogram ueTimes;   ///< From a challenge to its answer
};

[[nodiscard]] inline uint64_t
ToInteger(const Sqn& sqn)
{
    return sqn.seq * Sqn::SLOTS + sqn.ind;
}

/// Gives an SQN in hex and decimal, as in "000000000020 (32)".
[[nodiscard]] inline std::string
FormatSqn(const Sqn& sqn)
{
    return ToHex(sqn.Encode()) + " (" + std::to_string(ToInteger(sqn)) + ")";
}

[[nodiscard]] inline std::string
InFrame(uint64_t frame)
{
    return " in frame " + std::to_string(frame);
}

} // namespace ns3::aka::capture

#endif // AKA_CAPTURE_RECORDS_H
