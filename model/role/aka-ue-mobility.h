// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_UE_MOBILITY_H
#define AKA_UE_MOBILITY_H

#include "ns3/aka-nas-security.h"
#include "ns3/aka-step.h"

#include <bitset>
#include <forward_list>

namespace ns3::aka
{

/// Where a UE is camped. The code that runs the role chooses the numbers. Tracking area and cell
/// numbers need to be unique only within their SN.
struct UePlace
{
    Plmn serving;
    uint32_t sn{0};
    uint32_t area{0};
    uint32_t cell{0};
};

/// The part of a UE that outlives its procedures: its place, its GUTI and keys, its timers, and the
/// rules of TS 24.501 that say when it may connect.
class UeMobility
{
  public:
    /// The largest unit that a move has changed. A move to another SN of the same network counts as
    /// a change of area.
    enum class Change : uint8_t
    {
        CELL,
        AREA,
        NETWORK,
    };

    /// \param rules must outlive this object
    UeMobility(const Rules& rules, const UePlace& place)
        : m_rules(&rules),
          m_place(place)
    {
    }

    /// Starts a timer, which has the length that the rules give unless the caller gives one.
    void Start(Step& step, Timer timer, std::optional<Duration> length = std::nullopt);
    void Stop(Step& step, Timer timer);
    void StopAll(Step& step);

    /// Notes that a timer has expired. Returns false if it was not running.
    [[nodiscard]] bool NoteExpiry(Timer timer);

    [[nodiscard]] bool IsRunning(Timer timer) const
    {
        return m_running.test(static_cast<size_t>(timer));
    }

    /// Whether a timer forbids the UE to connect from where it is.
    [[nodiscard]] bool IsHeldBack() const;

    /// Makes the check of unified access control, and starts T390 if the UE fails it.
    [[nodiscard]] bool PassAccessControl(Step& step);

    /// Counts a failed attempt. Returns false if that was the last one allowed.
    [[nodiscard]] bool CountFailure();

    /// Resets the attempt counter, which also drops the stored SUCI (TS 24.501 5.5.1.1).
    void ResetAttemptCounter(Step& step);

    /// Starts the wait that follows the last failed attempt of a registration.
    void WaitAfterFailure(Step& step);

    /// Avoids the present cell, in which the network has failed the authentication check.
    void BarCell(Step& step);

    /// Gives the length of T3346 that a REGISTRATION REJECT imposes. Gives nothing if the reject is
    /// an ordinary failure.
    [[nodiscard]] std::optional<Duration> FindT3346(Step& step,
                                                    const RegistrationReject& reject,
                                                    bool isProtected) const;

    /// Starts T3346, which resets the attempt counter.
    void WaitForCongestion(Step& step, Duration t3346);

    /// Acts on a reject of the UE's identity: avoids this area under T3247, or invalidates the
    /// USIM.
    void TakeIdentityReject(Step& step, bool isProtected);

    [[nodiscard]] Change MoveTo(Step& step, const UePlace& place);

    /// Notes whether the UE is registered, and reports the loss if it is meant to stay so.
    void SetRegistered(Step& step, bool isRegistered);

    void ForgetGuti(Step& step);

    [[nodiscard]] const UePlace& GetPlace() const
    {
        return m_place;
    }

    [[nodiscard]] bool IsUsimValid() const
    {
        return m_isUsimValid;
    }

    /// Appends bytes that are equal for two copies only if they will behave alike.
    void AppendState(Bytes& out) const;

    std::optional<Guti> guti;
    /// The NAS keys from an earlier connection, which are kept along with a GUTI.
    std::optional<NasSecurity> security;
    uint8_t ngKsi{NO_NG_KSI}; ///< The ngKSI of the keys in `security`

  private:
    /// An SN, and one of its areas or cells.
    using Part = std::pair<uint32_t, uint32_t>;

    void HoldBack(Step& step, Timer timer, Duration length);

    uint8_t m_plainRejects{0};
    bool m_isUsimValid{true};
    bool m_isRegistered{false};
    unsigned m_failedAttempts{0}; ///< The registration attempt counter of TS 24.501 5.5.1.1
    const Rules* m_rules;
    UePlace m_place;
    std::bitset<UE_TIMERS> m_running;
    Part m_barredCell;                        ///< Is barred while Timer::CELL_BAR runs
    std::forward_list<Part> m_forbiddenAreas; ///< Until T3247 expires
};

} // namespace ns3::aka

#endif // AKA_UE_MOBILITY_H
