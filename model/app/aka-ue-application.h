// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_UE_APPLICATION_H
#define AKA_UE_APPLICATION_H

#include "ns3/aka-hn-application.h"
#include "ns3/aka-keyed-random.h"

namespace ns3::aka
{

class HomeNetwork;
class UeRole;
struct UePlace;
struct UeUsage;

/// A UE. It makes a number of planned registrations with random pauses between them, and then
/// switches off. With the attribute StayRegistered it instead tries to be registered until it is
/// stopped, so give it a stop time. It handles one input at a time, so a slow USIM delays whatever
/// comes next.
///
/// It reaches the SN at its attribute Remote, over IPv4 or IPv6 or over a socket that it is given.
/// Stopping it switches it off and closes its socket.
class UeApplication final : public RoleApplication
{
  public:
    static TypeId GetTypeId();

    UeApplication();
    ~UeApplication() override;

    /// Makes the UE a new subscriber of that home network, and gives it the matching USIM. Call it
    /// once, before the UE starts.
    void Subscribe(Ptr<HnApplication> hn);

    /// Makes the UE use this bound datagram socket, such as one of a RadioChannel, and not a UDP
    /// socket of its own. Call it before the UE starts.
    void SetSocket(Ptr<Socket> socket);

    /// Gives the subscriber's IMSI. The UE must have subscribed.
    [[nodiscard]] Supi GetSupi() const;

    /// Begins a registration in addition to the planned ones, unless one is under way or the UE is
    /// off. If a timer such as T3502 runs, the registration waits for it. A UE that is off only
    /// because it has no planned registrations switches on for this, and then stays on.
    void Register();

    /// Moves the UE into another serving network, where it registers again if it was registered.
    /// \param sn the address of that network's SN, as for the attribute Remote
    void Camp(const Plmn& serving, const Address& sn);

    /// Moves the UE into another tracking area of the same SN. It registers again if it was
    /// registered, and begins a new attempt at once if it was registering.
    void EnterTrackingArea();

    /// Switches the UE off permanently. A registration that is under way stays unfinished.
    void SwitchOff();

    /// Fixes the random stream from which the first registration's start and the pauses are drawn.
    /// Takes one stream.
    int64_t AssignStreams(int64_t stream) override;

    /// \internal Makes a UE with the same attributes, which is much quicker than setting each of
    /// them. Gives null if this UE belongs to an earlier simulation.
    [[nodiscard]] Ptr<UeApplication> Clone() const;
    /// \internal Does what Camp() does, for a caller that knows the tracking area and the cell.
    void EnterCell(const Plmn& serving, const Address& sn, uint32_t area, uint32_t cell);
    /// \internal Switches the UE off temporarily, or on again. A UE that is back continues with its
    /// remaining registrations, in the same way as when it starts.
    void SetAway(bool isAway);
    /// \internal Sets the UE's random sequence directly. Unlike AssignStreams(), this takes no ns-3
    /// stream.
    void SetRandom(const KeyedRandom& random);
    /// \internal Sets the USIM delay that was drawn for this UE, if the delay is a random variable.
    void SetDrawnTime(const Time& usimDelay);
    [[nodiscard]] Time GetDrawnTime() const override;
    /// \internal Gives the UE's home network, or null if it has not subscribed.
    [[nodiscard]] HomeNetwork* GetHome() const;
    /// \internal Gives the UE's state machine, which it has from its first input until it is off
    /// for good. Gives null outside that time.
    [[nodiscard]] const UeRole* GetRole() const;
    /// \internal Gives the UE's use of its radio link and its battery.
    [[nodiscard]] UeUsage GetUsage() const;
    /// \internal Whether the UE is off only because it has no planned registrations.
    [[nodiscard]] bool IsOnStandby() const;

  private:
    struct Draws;
    struct Input;
    struct Running;

    struct Traces
    {
        TracedCallback<uint32_t, const RegistrationRecord&> registration;
        TracedCallback<uint32_t, AttemptOutcome> attempt;
        TracedCallback<uint32_t, Cause> refusal;
        TracedCallback<uint32_t> switchOff;
        TracedCallback<uint32_t> switchOn;
    };

    enum class Power : uint8_t
    {
        ON,
        STANDBY, ///< Off for lack of planned registrations, until Register() is called
        OFF,
    };

    UeApplication(const UeApplication& other);

    void StartApplication() override;
    void StopApplication() override;
    void DoDispose() override;
    void OnRadio(Arrival& arrival, const Address& from) override;
    void OnLinkFailure(const Address& sn, Connection connection) override;
    void OnExpiry(uint64_t id) override;

    /// Gives the state machine, which is made when it is first needed.
    UeRole& ProvideRole();
    [[nodiscard]] Plmn GetFirstNetwork() const;

    /// Warns if the SN at Remote does not belong to `serving`, the network that the UE expects.
    void CompareWithSn(const Plmn& serving) const;

    /// Warns if the UE is to stay registered, but the script has not set up its SNs to assign
    /// GUTIs.
    void CheckGutis() const;

    void OpenSocket();
    void Move(Step& step, const UePlace& place, const Address& sn);
    void PlanRegistration(const Time& scale, double factor);
    void BeginPlanned();
    void Enqueue(Input input);
    void EnqueueInOwnContext(const Input& input);
    void ProcessInputs();
    void Handle(const Input& input);
    void Dispatch(Step& step, const Input& input);
    void FinishStep();
    void FinishStepAndGoOn();
    void SendAfterAccess(const Message& request);
    void Send(const Message& message);
    void StartTimer(Timer timer, const Time& length);
    void StopTimer(Timer timer);
    void Report(const Event& happened);
    void OnConnectionEnded(Connection connection, AttemptOutcome outcome);
    void OnRegistrationEnded(const event::RegistrationEnded& ended);
    void PowerDown(Power power);
    void ReportSwitch(bool isOn);
    void ReportPresence(bool isPresent);

    Address m_remote;
    int64_t m_drawnUsimDelay{0}; ///< In time steps
    uint64_t m_sqnLead{};

    bool m_hasWrongKey{};
    bool m_staysOn{};

    Power m_power{Power::ON};
    bool m_registersAtStart{false};
    bool m_isAway{false};
    // The network, tracking area and cell that Camp() or EnterCell() set before the UE started.
    std::optional<Plmn> m_campedOn;
    uint32_t m_firstArea{0};
    uint32_t m_firstCell{0};
    std::optional<KeyedRandom> m_random;
    std::shared_ptr<HomeNetwork> m_home;
    Ptr<Socket> m_socket;
    std::unique_ptr<Running> m_running; ///< Null until the UE starts

    internal::Box<Traces> m_traces;
};

} // namespace ns3::aka

#endif // AKA_UE_APPLICATION_H
