// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-resync-causes.h"

namespace ns3::aka
{

namespace
{

/// The number of unaccepted vectors that are remembered for each USIM. Only the first ones that it
/// misses can cause a resync, and a flood makes thousands.
constexpr size_t MAX_ISSUED = 8;

uint64_t
ToKey(const ContextName& name)
{
    return uint64_t{name.network} << 32 | name.context;
}

/// Visits the vectors that were sent on that connection.
template <typename Track, typename Visit>
void
ForEachOn(Track& track, Connection connection, Visit visit)
{
    for (auto& issued : track.issued)
    {
        if (issued.connection == connection)
        {
            visit(issued);
        }
    }
    if (track.blamed && track.blamed->connection == connection)
    {
        visit(*track.blamed);
    }
}

} // namespace

ResyncCauses::ResyncCauses(Counter count)
    : m_count(std::move(count))
{
}

void
ResyncCauses::Follow(const std::shared_ptr<const SubscriberDirectory>& directory,
                     uint32_t ue,
                     const Sqn& highest,
                     bool countsWholeSqn)
{
    m_directory = directory;
    m_tracks.resize(directory->GetSize());
    Track& track = m_tracks.at(ue);
    track.isFollowed = true;
    track.countsWholeSqn = countsWholeSqn;
    track.usimSeq = highest.seq;
    const Sqn& start = directory->Get(ue).sqn;
    track.stored = track.backup = track.ToPosition(start.seq, start.ind);
    track.setback = track.usimSeq == start.seq ? nullptr : &Results::resyncsOutOfStep;
}

ResyncCauses::Track*
ResyncCauses::FindTrack(uint32_t ue)
{
    return ue < m_tracks.size() && m_tracks[ue].isFollowed ? &m_tracks[ue] : nullptr;
}

void
ResyncCauses::Observe(uint32_t index, const Event& happened)
{
    const auto onHnEvent =
        Overloaded{[&](const event::VectorMade& e) {
                       if (Track* track = FindTrack(e.subscriber))
                       {
                           OnVector(*track, e);
                       }
                   },
                   [&](const event::CounterChanged& e) {
                       if (Track* track = FindTrack(e.subscriber))
                       {
                           const Position now =
                               track->ToPosition(e.counter.seq, e.counter.cyclicIndex);
                           track->stored = e.isReset ? now : std::max(track->stored, now);
                       }
                   },
                   [&](const event::CountersBackedUp& e) { OnBackedUp(e.home); },
                   [&](const event::CountersRestored& e) { OnRestored(e.home); },
                   [&](const event::Resynchronised& e) {
                       if (Track* track = FindTrack(e.subscriber))
                       {
                           m_count(e.subscriber, track->blamed.Provide().fate, 1);
                           ++track->blamed->resyncs;
                           ForgetUpTo(*track, Sqn::MAX_SEQ);
                       }
                   }};
    const auto onSnEvent = Overloaded{[&](const event::ChallengeSent& e) {
                                          if (const auto [issued, track] = Find(e.name); issued)
                                          {
                                              issued->connection = e.connection;
                                              OnMoved(*track, track->movedFrom);
                                          }
                                      },
                                      [&](const event::LateVector& e) {
                                          if (const auto [issued, track] = Find(e.name); issued)
                                          {
                                              MarkLate(*track, *issued);
                                          }
                                      }};
    const auto onUeEvent = Overloaded{
        [&](const event::LateChallenge& e) {
            if (Track* track = FindTrack(index))
            {
                ForEachOn(*track, e.connection, [&](Issued& issued) { MarkLate(*track, issued); });
            }
        },
        [&](const event::AttemptEnded& e) {
            if (Track* track = FindTrack(index);
                track && e.outcome == AttemptOutcome::CHANGED_NETWORK)
            {
                OnMoved(*track, e.connection);
            }
        },
        [&](const event::ChallengeAccepted& e) {
            if (Track* track = FindTrack(index))
            {
                track->usimSeq = std::max(track->usimSeq, e.sqn.seq);
                track->accepted = e.connection;
                track->isAcceptedCut = false;
                ForgetUpTo(*track, track->usimSeq);
            }
        },
        [&](const event::ChallengeRefused& e) {
            if (Track* track = FindTrack(index))
            {
                OnRefused(*track, e);
            }
        }};
    std::visit(Overloaded{onHnEvent, onSnEvent, onUeEvent, [](const auto&) {}}, happened);
}

void
ResyncCauses::NoteReplay(const ContextName& name)
{
    std::vector<bool>& isReplay = m_isReplay[name.network];
    isReplay.resize(std::max(isReplay.size(), size_t{name.context} + 1));
    isReplay[name.context] = true;
}

bool
ResyncCauses::IsReplay(const ContextName& name) const
{
    const auto found = m_isReplay.find(name.network);
    return found != m_isReplay.end() && name.context < found->second.size() &&
           found->second[name.context];
}

ResyncCauses::Position
ResyncCauses::Track::ToPosition(uint64_t seq, uint8_t ind) const
{
    return seq << Sqn::IND_BITS | (countsWholeSqn ? ind : 0);
}

bool
ResyncCauses::Track::IsSetBack() const
{
    return setback && stored >> Sqn::IND_BITS < usimSeq;
}

void
ResyncCauses::OnVector(Track& track, const event::VectorMade& vector)
{
    const uint64_t seq = vector.sqn.seq;
    const bool isAhead = seq > track.usimSeq;
    if (isAhead)
    {
        track.setback = nullptr;
    }
    if (track.IsSetBack())
    {
        track.ifStale = track.setback;
    }
    else if (track.ToPosition(seq - 1, vector.sqn.ind) < track.stored)
    {
        track.ifStale = &Results::resyncsReplicaLag;
    }
    else if (isAhead)
    {
        // Only a later vector can make this one stale.
        track.ifStale = &Results::resyncsChallengeLate;
    }
    else
    {
        track.ifStale =
            track.isAcceptedCut ? &Results::resyncsSnChange : &Results::resyncsCounterNotAdvanced;
    }
    if (isAhead && track.issued.size() < MAX_ISSUED)
    {
        track.issued.push_back(
            {seq,
             ToKey(vector.name),
             IsReplay(vector.name) ? &Results::resyncsReplay : &Results::resyncsChallengeLost,
             0});
        m_ueOfContext.Set(ToKey(vector.name), vector.subscriber);
    }
}

void
ResyncCauses::OnRefused(Track& track, const event::ChallengeRefused& refused)
{
    if (refused.cause != aka::Cause::SYNCH_FAILURE)
    {
        return;
    }
    const Issued& blamed = track.blamed.Provide();
    const bool isStillBlamed = blamed.resyncs == 0 && blamed.seq > refused.highest.seq;
    if (refused.wasAccepted)
    {
        Blame(track, {0, 0, &Results::resyncsChallengeRepeated, 0});
    }
    else if (refused.offered.seq <= refused.highest.seq)
    {
        Blame(track, {0, 0, track.ifStale, 0});
    }
    else if (!isStillBlamed && !track.issued.empty() &&
             track.issued.front().seq < refused.offered.seq)
    {
        Blame(track, track.issued.front());
        track.issued.erase(track.issued.begin());
    }
    // Otherwise the same missed vector explains this refusal and the previous one, so the blame
    // stays where it is.
}

void
ResyncCauses::Blame(Track& track, const Issued& issued)
{
    m_ueOfContext.Erase(track.blamed->context);
    *track.blamed = issued;
}

void
ResyncCauses::MarkLate(const Track& track, Issued& issued)
{
    if (issued.fate == &Results::resyncsChallengeLost)
    {
        SetFate(track, issued, &Results::resyncsChallengeLate);
    }
}

void
ResyncCauses::SetFate(const Track& track, Issued& issued, Cause fate)
{
    const uint32_t ue = &track - m_tracks.data();
    m_count(ue, issued.fate, -int64_t{issued.resyncs});
    m_count(ue, fate, issued.resyncs);
    issued.fate = fate;
}

void
ResyncCauses::OnMoved(Track& track, Connection connection)
{
    if (connection == 0)
    {
        return;
    }
    track.movedFrom = connection;
    track.isAcceptedCut |= connection == track.accepted;
    ForEachOn(track, connection, [&](Issued& issued) {
        if (issued.fate != &Results::resyncsReplay)
        {
            SetFate(track, issued, &Results::resyncsSnChange);
        }
    });
}

void
ResyncCauses::OnBackedUp(const Plmn& home)
{
    for (uint32_t ue = 0; ue < m_tracks.size(); ++ue)
    {
        if (m_directory->Get(ue).supi.GetHome() == home)
        {
            m_tracks[ue].backup = m_tracks[ue].stored;
        }
    }
}

void
ResyncCauses::OnRestored(const Plmn& home)
{
    for (uint32_t ue = 0; ue < m_tracks.size(); ++ue)
    {
        Track& track = m_tracks[ue];
        if (track.isFollowed && m_directory->Get(ue).supi.GetHome() == home &&
            track.stored != track.backup)
        {
            track.setback = track.IsSetBack() ? track.setback : &Results::resyncsRestore;
            track.stored = track.backup;
            ForgetUpTo(track, Sqn::MAX_SEQ);
        }
    }
}

void
ResyncCauses::ForgetUpTo(Track& track, uint64_t seq)
{
    const auto isPassed = [&](const Issued& issued) {
        if (issued.seq <= seq)
        {
            m_ueOfContext.Erase(issued.context);
        }
        return issued.seq <= seq;
    };
    track.issued.erase(std::remove_if(track.issued.begin(), track.issued.end(), isPassed),
                       track.issued.end());
    if (track.issued.empty())
    {
        track.issued = std::vector<Issued>(); // Frees the memory, so that an idle UE holds none.
    }
}

std::pair<ResyncCauses::Issued*, ResyncCauses::Track*>
ResyncCauses::Find(const ContextName& name)
{
    const uint64_t context = ToKey(name);
    const auto owner = m_ueOfContext.Find(context);
    if (!owner)
    {
        return {};
    }
    Track& track = m_tracks[*owner];
    const auto issued = std::find_if(track.issued.rbegin(),
                                     track.issued.rend(),
                                     [&](const Issued& i) { return i.context == context; });
    if (issued != track.issued.rend())
    {
        return {&*issued, &track};
    }
    return {track.blamed && track.blamed->context == context ? track.blamed.get() : nullptr,
            &track};
}

} // namespace ns3::aka
