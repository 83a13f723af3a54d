// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CELL_TRACKER_H
#define AKA_CELL_TRACKER_H

#include "ns3/aka-cell-model.h"
#include "ns3/aka-movement.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/node.h"
#include "ns3/simulator.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace ns3::aka
{

/// Moves UEs, and tracks which cell each of them is in. It predicts when a UE's course next leads
/// into another cell, so a UE costs one event for each handover and each change of course,
/// regardless of its traffic. It must outlive the run.
class CellTracker
{
  public:
    using Listener = std::function<void(uint32_t ue, uint32_t cell)>;

    CellTracker(CellLayout layout,
                const CellModel& model,
                std::unique_ptr<Movement> movement,
                Listener onCellChange)
        : m_layout(std::move(layout)),
          m_ratio(model.GetHandoverRatio()),
          m_pollInterval(model.GetPollInterval().GetSeconds()),
          m_stepsPerSecond(Seconds(1).GetDouble()),
          m_movement(std::move(movement)),
          m_onCellChange(std::move(onCellChange))
    {
    }

    CellTracker(const CellTracker&) = delete;
    CellTracker& operator=(const CellTracker&) = delete;

    ~CellTracker()
    {
        for (uint32_t ue = 0; ue < m_ues.size(); ++ue)
        {
            if (m_ues[ue].source != Source::MOVEMENT)
            {
                m_ues[ue].mobility->TraceDisconnectWithoutContext(
                    "CourseChange",
                    MakeBoundCallback(&CellTracker::OnCourseChange, this, ue));
            }
        }
    }

    /// Adds a UE, which gets the next index and is followed from the time `enters`. Returns its
    /// first cell. A node without a MobilityModel gets one that follows the Movement.
    uint32_t Add(Ptr<Node> node, const Time& enters)
    {
        const uint32_t index = m_ues.size();
        const double start = ToSeconds(enters);
        Ue& ue = m_ues.emplace_back();
        ue.context = node->GetId();
        ue.mobility = node->GetObject<MobilityModel>();
        if (ue.mobility)
        {
            const bool isFixed = DynamicCast<ConstantPositionMobilityModel>(ue.mobility) != nullptr;
            ue.source = isFixed ? Source::OWN_FIXED_MODEL : Source::OWN_MODEL;
            m_followsOwnModels |= !isFixed;
            ue.leg.from = ue.mobility->GetPosition();
            ue.mobility->TraceConnectWithoutContext(
                "CourseChange",
                MakeBoundCallback(&CellTracker::OnCourseChange, this, index));
        }
        else
        {
            ue.source = Source::MOVEMENT;
            ue.leg = m_movement->GetLeg(index, 0, {});
            AdvanceLeg(index, start);
            ue.mobility = CreateObject<ConstantVelocityMobilityModel>();
            ue.mobility->SetPosition(ue.leg.GetPosition(start));
            node->AggregateObject(ue.mobility);
        }
        ue.cell = m_layout.FindNearest(ue.leg.GetPosition(start));
        if (ue.source == Source::OWN_MODEL || ue.leg.end < Leg::FOR_EVER || !IsAtRest(ue.leg))
        {
            Plan(index, start);
        }
        return ue.cell;
    }

    /// Stops following the UE. A UE that the Movement controls also stops moving.
    void Stop(uint32_t index)
    {
        Ue& ue = m_ues.at(index);
        if (!ue.isStopped && ue.source == Source::MOVEMENT)
        {
            Steer(ue.mobility, ue.mobility->GetPosition(), {});
        }
        ue.isStopped = true;
        ue.isSteered = false;
    }

    /// Follows a stopped UE again, from where its path has led by now.
    void Resume(uint32_t ue)
    {
        if (std::exchange(m_ues.at(ue).isStopped, false))
        {
            Update(ue, ++m_ues[ue].plan);
        }
    }

    [[nodiscard]] Ptr<MobilityModel> GetMobility(uint32_t ue) const
    {
        return m_ues.at(ue).mobility;
    }

    /// Returns true if some node came with a MobilityModel of its own, other than a constant
    /// position. Such a model may schedule events for ever.
    [[nodiscard]] bool FollowsOwnModels() const
    {
        return m_followsOwnModels;
    }

  private:
    /// Handovers fall on whole milliseconds, so that rounding in a position cannot move them.
    static constexpr double TICKS_PER_SECOND = 1000;

    /// No update is scheduled beyond this time step, which is half the range of Time.
    static constexpr double LAST_STEP = 0x1p62;

    static bool IsAtRest(const Leg& leg)
    {
        return leg.velocity.x == 0 && leg.velocity.y == 0 && leg.velocity.z == 0;
    }

    /// Sets the position and velocity of a MobilityModel that the tracker has installed.
    static void Steer(const Ptr<MobilityModel>& model,
                      const Vector& position,
                      const Vector& velocity)
    {
        model->SetPosition(position);
        StaticCast<ConstantVelocityMobilityModel>(model)->SetVelocity(velocity);
    }

    enum class Source : uint8_t
    {
        MOVEMENT,
        OWN_MODEL,
        OWN_FIXED_MODEL,
    };

    struct Ue
    {
        Leg leg;
        uint64_t legIndex;
        Ptr<MobilityModel> mobility;
        uint32_t context;
        uint32_t cell;
        uint32_t plan; ///< The number of the newest planned update; earlier ones are ignored
        Source source;
        bool isStopped;
        bool isSteered; ///< Its MobilityModel has been set to the current leg
    };

    static void OnCourseChange(CellTracker* tracker,
                               uint32_t ue,
                               Ptr<const MobilityModel> /* model */)
    {
        // Some models fire CourseChange in the middle of an update, or while they are being read.
        // The model is therefore read in a separate event.
        if (!tracker->m_ues[ue].isStopped)
        {
            tracker->Plan(ue, 0);
        }
    }

    void Plan(uint32_t index, double time)
    {
        Ue& ue = m_ues[index];
        const uint32_t plan = ++ue.plan;
        const double step = std::ceil(time * m_stepsPerSecond);
        if (step < LAST_STEP)
        {
            const int64_t delay = static_cast<int64_t>(step) - Simulator::Now().GetTimeStep();
            Simulator::ScheduleWithContext(ue.context,
                                           TimeStep(std::max<int64_t>(delay, 0)),
                                           &CellTracker::Update,
                                           this,
                                           index,
                                           plan);
        }
    }

    void Update(uint32_t index, uint32_t plan)
    {
        Ue& ue = m_ues[index];
        if (plan != ue.plan || ue.isStopped)
        {
            return;
        }
        const double now = ToSeconds(Simulator::Now());
        if (ue.source == Source::MOVEMENT)
        {
            const bool isNewCourse = !std::exchange(ue.isSteered, true) || ue.leg.end <= now;
            AdvanceLeg(index, now);
            if (isNewCourse)
            {
                Steer(ue.mobility, ue.leg.GetPosition(now), ue.leg.velocity);
            }
        }
        else
        {
            const double end =
                ue.source == Source::OWN_MODEL ? now + m_pollInterval : Leg::FOR_EVER;
            ue.leg = {now, end, ue.mobility->GetPosition(), ue.mobility->GetVelocity()};
        }

        const Vector position = ue.leg.GetPosition(now);
        const uint32_t previous = ue.cell;
        ue.cell = m_layout.Reselect(previous, position, m_ratio);
        const double wait = m_layout.PredictReselection(ue.cell,
                                                        position,
                                                        ue.leg.velocity,
                                                        m_ratio,
                                                        ue.leg.end - now);
        const double tick = (std::floor((now + wait) * TICKS_PER_SECOND) + 1) / TICKS_PER_SECOND;
        // Make sure that the next update comes strictly later than this one, despite any rounding.
        const double soonest = now + std::max(1 / m_stepsPerSecond, now * 1e-15);
        Plan(index, std::max(std::min(tick, ue.leg.end), soonest));
        if (ue.cell != previous)
        {
            m_onCellChange(index, ue.cell);
        }
    }

    void AdvanceLeg(uint32_t index, double now)
    {
        Ue& ue = m_ues[index];
        while (ue.leg.end <= now)
        {
            ue.leg = m_movement->GetLeg(index, ++ue.legIndex, ue.leg);
        }
    }

    [[nodiscard]] double ToSeconds(const Time& time) const
    {
        return time.GetDouble() / m_stepsPerSecond;
    }

    CellLayout m_layout;
    double m_ratio;
    double m_pollInterval;
    double m_stepsPerSecond;
    std::unique_ptr<Movement> m_movement;
    Listener m_onCellChange;
    std::vector<Ue> m_ues;
    bool m_followsOwnModels{false};
};

} // namespace ns3::aka

#endif // AKA_CELL_TRACKER_H
