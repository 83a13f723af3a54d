// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-completion.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-input-error.h"
#include "ns3/aka-party.h"
#include "ns3/aka-values.h"

#include <cmath>

namespace ns3::aka
{

namespace
{

constexpr double MAX_QUEUED_BYTES = 2e9;
/// The memory that ns-3 needs for a queued packet, besides the packet's bytes.
constexpr double BYTES_FOR_A_PACKET = 300;
constexpr double RADIO_HEADER = 4;
constexpr double CORE_HEADERS = 30;
/// The attacker reuses this many fake UEs in turn. That bounds the open contexts, because the SN
/// drops a UE's context when the UE connects again.
constexpr double ATTACKER_CONTEXTS = 10'000;

double
InSeconds(Duration time)
{
    return std::chrono::duration<double>(time).count();
}

/// What one replay sets off: the request, the SN's request, the vector and the challenge.
struct Replay
{
    std::vector<double> bytes;
    double hnSeconds{0};
};

/// Measures a replay by running the protocol.
Replay
MeasureReplay(const Settings& s)
{
    Crypto crypto(Seed{}, Arithmetic::FAST);
    Replay replay;
    Cast(crypto, s, s.profile).Run([&](Party& party, const Stimulus& stimulus) {
        crypto.TakeCounts();
        Actions actions = party.Handle(crypto, stimulus);
        if (stimulus.to == THE_HN && replay.bytes.size() == 2)
        {
            const Duration work =
                s.cpu.Charge(crypto.TakeCounts(), Step(crypto)) +
                s.cpu.ChargeRequest(RequestKind::VECTOR, *s.protocol, s.rules.resync);
            replay.hnSeconds = InSeconds(work) +
                               (s.rules.HasSbi() ? 2 * InSeconds(s.core.GetTime(CoreFunction::UDM))
                                                 : s.home.requestTime.GetSeconds());
        }
        for (const Message& message : actions.messages)
        {
            replay.bytes.push_back(static_cast<double>(message.bytes.size()));
        }
        return actions;
    });
    replay.bytes.resize(4);
    return replay;
}

/// Gives the length in seconds of a run in which the links are so full that every attempt times
/// out.
double
GetStarvedLength(const Settings& s)
{
    const double attempt = InSeconds(s.rules[Timer::T3510] + s.rules[Timer::T3511]);
    const double backOff = s.rules.BacksOff() ? InSeconds(s.rules[Timer::T3502]) : 0;
    return s.load.duration ? s.load.duration->GetSeconds()
                           : s.load.startWindow.GetSeconds() +
                                 s.load.registrationsPerUe * (2 * s.load.interval.GetSeconds() +
                                                              s.rules.maxAttempts * attempt) +
                                 (s.load.registrationsPerUe - 1.0) * backOff;
}

/// Gives the bytes that wait at the links and at the HN after a flood of that length in seconds. It
/// assumes the worst case, in which all replays meet in one cell and on one core link.
double
GetBacklog(const Settings& s, const Replay& replay, double rate, double length)
{
    double backlog = 0;
    const auto cross = [&](const DataRate& link, double bytes, double usefulShare) {
        const double carried =
            link.GetBitRate() == 0
                ? rate
                : std::min(rate,
                           usefulShare * static_cast<double>(link.GetBitRate()) / (8 * bytes));
        backlog += (rate - carried) * length * (bytes + BYTES_FOR_A_PACKET);
        rate = carried;
    };
    const auto crossRadio = [&](double bytes, double loss) {
        // A block that is sent again takes its air time again.
        cross(s.radio.rate,
              bytes + RADIO_HEADER,
              std::max(1 - loss, 1.0 / (s.radio.blockRetries + 1)));
    };
    // The queues of the AMF and the AUSF have no limit, and each gets a replay and its answer.
    const auto pass = [&](CoreFunction function, double workers) {
        const double carried =
            s.rules.HasSbi() ? std::min(rate, workers / (2 * InSeconds(s.core.GetTime(function))))
                             : rate;
        backlog += (rate - carried) * length * (replay.bytes[1] + BYTES_FOR_A_PACKET);
    };
    crossRadio(replay.bytes[0], s.radio.uplinkLoss);
    pass(CoreFunction::AMF, s.core.snWorkers);
    const double contextSeconds = ATTACKER_CONTEXTS / rate;
    cross(s.core.rate, replay.bytes[1] + CORE_HEADERS, 1);
    pass(CoreFunction::AUSF, 1.0 * s.home.workers * s.home.replicas);
    const double served = std::min(rate, 1.0 * s.home.workers * s.home.replicas / replay.hnSeconds);
    const double queued =
        std::min((rate - served) * length, 1.0 * s.home.queueLimit * s.home.replicas);
    const double contexts = served * std::min(length, InSeconds(s.rules[Timer::GUARD]));
    backlog += (queued + contexts) * (replay.bytes[1] + BYTES_FOR_A_PACKET);
    rate = served;
    cross(s.core.rate, replay.bytes[2] + CORE_HEADERS, 1);
    rate *= std::min(s.rules.maxRetransmissions + 1.0,
                     std::ceil(contextSeconds / InSeconds(s.rules[Timer::T3560])));
    crossRadio(replay.bytes[3], s.radio.downlinkLoss);
    return backlog;
}

} // namespace

void
CheckFlood(const Settings& settings)
{
    if (settings.faults.floodRate == 0)
    {
        return;
    }
    std::vector<Replay> replays;
    double length = 0;
    for (const Settings* own : ListPopulated(settings))
    {
        replays.push_back(MeasureReplay(*own));
        length = std::max(length, GetStarvedLength(*own));
    }
    const auto fits = [&](double rate) {
        return std::all_of(replays.begin(), replays.end(), [&](const Replay& replay) {
            return GetBacklog(settings, replay, rate, length) <= MAX_QUEUED_BYTES;
        });
    };
    if (fits(settings.faults.floodRate))
    {
        return;
    }
    double most = RoundToDigits(settings.faults.floodRate, 2);
    while (!fits(most))
    {
        most = RoundToDigits(0.9 * most, 2);
    }
    throw InputError("--floodRate: so many replays would pile up that they would take over 2 GB; "
                     "write --floodRate=" +
                     FormatNumber(most) +
                     " or less, a shorter --duration, or a higher --radioRate and --coreRate");
}

} // namespace ns3::aka
