// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_TALLY_H
#define AKA_TALLY_H

#include "ns3/aka-applications.h"
#include "ns3/aka-columns.h"
#include "ns3/aka-latency-histogram.h"
#include "ns3/aka-recovery-meter.h"
#include "ns3/aka-resync-causes.h"
#include "ns3/aka-statistics.h"

#include <map>

namespace ns3::aka
{

/// Implements Statistics by observing the applications. An attacker's messages, and the answers to
/// them, belong to no UE, and count only in the total.
class Tally : public Statistics, private RoleObserver
{
  public:
    /// Makes a tally that lives at least until Simulator::Destroy().
    /// \param groups the names of the groups, if there are any
    /// \param groupOf for each of the UEs, the place of its group among those names
    [[nodiscard]] static Ptr<Tally> Attach(const Applications& applications,
                                           const std::vector<std::string>& groups = {},
                                           const std::vector<uint8_t>& groupOf = {});

    [[nodiscard]] Results GetSummary() const override;

    // The scenario calls these for events that no application reports.
    void CountHandover(uint32_t ue, bool changesSn);
    void CountReplay();
    void CountMissedArrival();
    void CountArrivalAtAttacker();

    /// Called for each change to the count of a resync cause.
    ResyncCauses::Counter onResyncCause;

    /// Called for each change in the census of the UEs that stay registered.
    std::function<void(const RecoveryMeter::Census&)> onCensus;

  private:
    /// The running sums of all UEs, or of one group.
    struct Counts
    {
        [[nodiscard]] Results Summarise(double end, bool hasSbi) const;

        /// Adds what the UE and its link have measured by themselves.
        void AddUsage(const UeApplication& ue);

        struct Sent
        {
            Traffic traffic{};
            uint64_t messages{0};
            uint64_t bytes{0};
        };

        Results results;
        /// By sender, link, whether it is a retransmission, and kind.
        std::array<Sent, MESSAGE_KINDS * 3 * 2 * 2> sent{};
        uint64_t arrived{0};
        uint64_t served{0};
        double waitedMs{0};
        /// The busy time of each CoreFunction, in ns-3's time steps.
        std::array<int64_t, CORE_FUNCTIONS> busySteps{};
        uint64_t transmissions{0};
        double radioWaitedMs{0};
        LatencyHistogram latencies;
        RecoveryMeter recovery;
    };

    struct Ue
    {
        Ptr<UeApplication> application; ///< Null for a UE that is not counted
        size_t key{0};                  ///< The hash of the last anchor key that the UE has derived
        bool hasSnTheKey{false};
        bool hasHnTheKey{false};
        bool hasBegun{false};
        bool isStranded{false};
        uint8_t group{0};
        // The remaining members are kept only for a UE that stays registered.
        bool isPresent{false};
        bool isRegistered{false};
        /// The SN that last accepted the UE; empty if it has restarted since.
        std::optional<uint32_t> sn;
    };

    using OptionalUe = std::optional<uint32_t>;

    Tally(const Applications& applications,
          const std::vector<std::string>& groups,
          const std::vector<uint8_t>& groupOf);

    /// Notes the end of the simulation, and drops the reference that has kept the tally alive.
    static void Release(Ptr<Tally> tally);

    [[nodiscard]] bool Covers(uint32_t ue) const;

    /// Applies `change` to the total and to the UE's group, unless the UE is not counted.
    template <typename Change>
    void Count(OptionalUe ue, Change change);
    void Add(OptionalUe ue, uint64_t Results::*counter, int64_t amount = 1);

    void OnSend(const Actor& actor, const Message& message) override;
    void OnReceive(const Actor& actor, const Arrival& arrival) override;
    void OnEvent(const Actor& actor, const Event& happened) override;
    void OnRegistrationEnded(uint32_t ue, const RegistrationRecord& record) override;
    void OnWait(const Actor& actor, const Time& wait) override;
    void OnWork(const Actor& actor,
                std::optional<CoreFunction> function,
                const Time& busy) override;
    void OnHop(const Actor& actor, const Hop& hop) override;
    void OnPresence(uint32_t ue, bool isPresent) override;

    /// Tracks which UEs are registered, and the faults that restart the recovery measurement.
    void FollowRecovery(uint32_t index, const Event& happened);
    void SetRegistered(uint32_t ue, bool isRegistered);
    void ChangeCensus(uint32_t ue, const RecoveryMeter::Census& change);
    void Disturb(int outages);

    /// Compares the keys that UE, SN and HN report.
    void FollowKeys(uint32_t index, const Event& happened);
    void FollowSqn(uint32_t ue, const Sqn& highest);

    /// For each type of event, the columns' counters and their rules.
    std::array<std::vector<std::pair<uint64_t Results::*, const ColumnSpec::EventRule*>>,
               std::variant_size_v<Event>>
        m_eventRules;
    Counts m_total;
    std::vector<Counts> m_groups;
    std::vector<Ue> m_ues; ///< m_ues, m_sns and m_hns are indexed by GetIndex()
    std::map<uint32_t, Ptr<SnApplication>> m_sns;
    std::map<uint32_t, Ptr<HnApplication>> m_hns;
    std::shared_ptr<const SubscriberDirectory> m_directory;
    ResyncCauses m_causes;
    std::optional<double> m_end; ///< In seconds; is set by Simulator::Destroy()
};

} // namespace ns3::aka

#endif // AKA_TALLY_H
