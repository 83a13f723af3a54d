// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_UE_STATE_H
#define AKA_UE_STATE_H

#include "ns3/aka-runtime.h"
#include "ns3/aka-signalling-link.h"
#include "ns3/aka-sockets.h"
#include "ns3/aka-step-pool.h"
#include "ns3/aka-ue-application.h"
#include "ns3/aka-ue-role.h"

#include <boost/crc.hpp>
#include <forward_list>

namespace ns3::aka
{

// The private types of UeApplication.

/// Gives the number by which a UePlace names the SN at that address.
[[nodiscard]] inline uint32_t
NumberSn(const Address& sn)
{
    std::array<uint8_t, Address::MAX_SIZE> bytes{};
    const uint32_t size = WithDefaultPort(sn, DEFAULT_SN_PORT).CopyTo(bytes.data());
    boost::crc_32_type crc;
    crc.process_bytes(bytes.data(), size);
    return crc.checksum();
}

/// Something that waits for the UE to handle it.
struct UeApplication::Input // NOLINT(bugprone-exception-escape): std::variant may throw
{
    struct Begin
    {
        bool isPlanned;
    };

    struct Received
    {
        Connection connection;
        Bytes bytes;
    };

    struct NewCell
    {
        UePlace place;
        Address sn;
    };

    struct NewSn
    {
        Plmn serving;
        Address sn;
    };

    struct NewArea
    {
    };

    struct LinkLost
    {
        Connection connection;
        AttemptOutcome outcome;
    };

    struct Off
    {
        bool isForGood{true};
    };

    struct Back
    {
    };

    std::variant<Begin, Received, Timer, NewCell, NewSn, NewArea, LinkLost, Off, Back> what;
};

/// The state of a UE that has started.
struct UeApplication::Running
{
    explicit Running(KeyedRandom sequence)
        : random(sequence)
    {
    }

    void Queue(Input input)
    {
        waiting.insert_after(
            std::next(waiting.before_begin(), std::distance(waiting.begin(), waiting.end())),
            std::move(input));
    }

    std::unique_ptr<UeRole> role;
    /// For the role's random draws, so that they do not affect the planned registrations.
    KeyedRandom random;
    /// The running timers, and also the timers with a random length that have run before.
    std::forward_list<TimerQueue::Entry> timers;
    StepPool::PooledStep step; ///< The step whose processing time is passing
    std::forward_list<Input> waiting;
    Ptr<Socket> socket;            ///< Keeps `link` alive after the UE has stopped
    SignallingLink* link{nullptr}; ///< The socket, if it is a SignallingLink
    Time registrationStart;
    int64_t connectedSince{0}; ///< In time steps, as are connectedTime and computingTime
    int64_t connectedTime{0};
    int64_t computingTime{0};
    unsigned requestsSent{0}; ///< In the current registration
    uint32_t plannedBegun{0};
    uint64_t sqnLead{0}; ///< sqnLead and hasWrongKey hold the attributes' values at the start
    bool hasWrongKey{false};
    bool isPlanned{false};     ///< The registration under way is a planned one
    bool isPlanDue{false};     ///< A planned registration is waiting for the current one to end
    bool isPlanPending{false}; ///< The start of a planned registration is scheduled
    bool isSwitchingOff{false};
    bool isPresent{false}; ///< The state that was last reported to the observers
};

/// Makes the role's random draws.
struct UeApplication::Draws : Chance
{
    explicit Draws(UeApplication& application)
        : ue(application)
    {
    }

    double Uniform() override
    {
        return ue.m_running->random.Uniform();
    }

    Duration Draw(Timer timer) override
    {
        const Settings& settings = ue.GetSettings();
        if (timer == Timer::T3346)
        {
            return ue.m_runtime->DrawT3346(settings.t3346Default, Uniform());
        }
        const Duration mean(settings.load.interval.GetNanoSeconds());
        return std::chrono::round<Duration>(mean * ue.m_running->random.Exponential());
    }

    UeApplication& ue;
};

} // namespace ns3::aka

#endif // AKA_UE_STATE_H
