// SPDX-License-Identifier: GPL-2.0-only

// The attributes and accessors of UeApplication, and the functions that connect it to its networks
// and start it.

#include "ns3/aka-home-network.h"
#include "ns3/aka-invariant.h"
#include "ns3/aka-lazy-trace.h"
#include "ns3/aka-profiles.h"
#include "ns3/aka-setting.h"
#include "ns3/aka-sn-application.h"
#include "ns3/aka-sockets.h"
#include "ns3/aka-ue-application.h"
#include "ns3/aka-ue-state.h"

#include "ns3/boolean.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/uinteger.h"

namespace ns3::aka
{

NS_OBJECT_ENSURE_REGISTERED(UeApplication);

TypeId
UeApplication::GetTypeId()
{
    static TypeId tid =
        WithSettings(
            TypeId("ns3::aka::UeApplication").SetParent<RoleApplication>().SetGroupName("Aka"))
            .AddConstructor<UeApplication>()
            .AddAttribute("Remote",
                          "The address of the SN; an IP address without a port gets the default of "
                          "the SN's Port",
                          AddressValue(),
                          MakeAddressAccessor(&UeApplication::m_remote),
                          MakeAddressChecker())
            .AddAttribute("StayOn",
                          "Whether the UE stays on after its last planned registration",
                          BooleanValue(false),
                          MakeBooleanAccessor(&UeApplication::m_staysOn),
                          MakeBooleanChecker())
            .AddAttribute("SqnLead",
                          "How far the USIM's SEQ is ahead of the HN's when the UE starts",
                          UintegerValue(0),
                          MakeUintegerAccessor(&UeApplication::m_sqnLead),
                          MakeUintegerChecker<uint64_t>(0, Sqn::MAX_SEQ))
            .AddAttribute("WrongKey",
                          "Whether the USIM starts with a key that differs from the HN's",
                          BooleanValue(false),
                          MakeBooleanAccessor(&UeApplication::m_hasWrongKey),
                          MakeBooleanChecker())
            .AddTraceSource("RegistrationEnded",
                            "A registration has ended, whether or not it succeeded",
                            MakeLazyAccessor(&UeApplication::m_traces, &Traces::registration),
                            "ns3::aka::RegistrationCallback")
            .AddTraceSource("AttemptEnded",
                            "An attempt has ended, whether or not it succeeded",
                            MakeLazyAccessor(&UeApplication::m_traces, &Traces::attempt),
                            "ns3::aka::AttemptCallback")
            .AddTraceSource("ChallengeRefused",
                            "The UE sends AUTHENTICATION FAILURE",
                            MakeLazyAccessor(&UeApplication::m_traces, &Traces::refusal),
                            "ns3::aka::FailureCallback")
            .AddTraceSource("SwitchedOff",
                            "The UE has switched off",
                            MakeLazyAccessor(&UeApplication::m_traces, &Traces::switchOff),
                            "ns3::aka::SwitchOffCallback")
            .AddTraceSource("SwitchedOn",
                            "Register() has switched on a UE that has no planned registrations",
                            MakeLazyAccessor(&UeApplication::m_traces, &Traces::switchOn),
                            "ns3::aka::SwitchOffCallback");
    return tid;
}

UeApplication::UeApplication()
    : RoleApplication(RoleKind::UE)
{
}

UeApplication::UeApplication(const UeApplication& other)
    : RoleApplication(other),
      m_remote(other.m_remote),
      m_sqnLead(other.m_sqnLead),
      m_hasWrongKey(other.m_hasWrongKey),
      m_staysOn(other.m_staysOn)
{
}

UeApplication::~UeApplication() = default;

void
UeApplication::Subscribe(Ptr<HnApplication> hn)
{
    if (m_home)
    {
        throw std::logic_error("a UE can subscribe only once");
    }
    m_index = hn->GetHome()->Provision();
    m_home = hn->GetHome();
    m_runtime->uesOn += m_power == Power::ON;
}

void
UeApplication::SetSocket(Ptr<Socket> socket)
{
    m_socket = socket;
}

Supi
UeApplication::GetSupi() const
{
    if (!m_home)
    {
        throw std::logic_error("a UE has no IMSI until it subscribes");
    }
    return m_home->directory->Get(m_index).supi;
}

int64_t
UeApplication::AssignStreams(int64_t stream)
{
    m_random = KeyedRandom::FromStream(stream);
    return 1;
}

Ptr<UeApplication>
UeApplication::Clone() const
{
    return {m_runtime == Runtime::Get() ? new UeApplication(*this) : nullptr, false};
}

void
UeApplication::SetRandom(const KeyedRandom& random)
{
    m_random = random;
}

void
UeApplication::SetDrawnTime(const Time& usimDelay)
{
    m_drawnUsimDelay = usimDelay.GetTimeStep();
}

Time
UeApplication::GetDrawnTime() const
{
    return TimeStep(m_drawnUsimDelay);
}

HomeNetwork*
UeApplication::GetHome() const
{
    return m_home.get();
}

const UeRole*
UeApplication::GetRole() const
{
    return m_running ? m_running->role.get() : nullptr;
}

bool
UeApplication::IsOnStandby() const
{
    return m_power == Power::STANDBY;
}

UeUsage
UeApplication::GetUsage() const
{
    const SignallingLink* link = m_running ? m_running->link : nullptr;
    UeUsage usage{link ? link->usage : LinkUsage(), std::nullopt};
    if (link && link->MeasuresAirTime())
    {
        const auto seconds = [](int64_t steps) { return TimeStep(steps).GetSeconds(); };
        const UePowers& powers = GetSettings().powers;
        usage.energyMj = powers.transmit * seconds(usage.link.airTime[0]) +
                         powers.receive * seconds(usage.link.airTime[1]) +
                         powers.wait * seconds(m_running->connectedTime) +
                         powers.compute * seconds(m_running->computingTime);
    }
    return usage;
}

Plmn
UeApplication::GetFirstNetwork() const
{
    return m_campedOn.value_or(GetSettings().serving.ofUe.value_or(m_home->plmn));
}

UeRole&
UeApplication::ProvideRole()
{
    Running& ue = *m_running;
    if (!ue.role)
    {
        const Settings& settings = GetSettings();
        // A faulty USIM differs from the HN's record.
        Subscriber usim = m_home->directory->Get(m_index);
        usim.sqn.seq = std::min(usim.sqn.seq + ue.sqnLead, Sqn::MAX_SEQ);
        usim.credentials.k[0] ^= ue.hasWrongKey ? 1 : 0;
        ue.role = std::make_unique<UeRole>(
            ShareSettings(),
            usim,
            m_home->GetPublicKey(ChooseProfile(settings.protocol->GetTraits(), settings.profile)),
            UePlace{GetFirstNetwork(), NumberSn(m_remote), m_firstArea, m_firstCell},
            m_index);
    }
    return *ue.role;
}

void
UeApplication::CompareWithSn(const Plmn& serving) const
{
    const Address remote = WithDefaultPort(m_remote, DEFAULT_SN_PORT);
    if (!IsIpEndpoint(remote))
    {
        return;
    }
    for (const SnApplication* sn : m_home->servingNetworks)
    {
        if (sn->GetPlmn() != serving && sn->GetNode() && HasAddress(sn->GetNode(), remote) &&
            sn->GetSettings().serving.port == GetPort(remote))
        {
            m_runtime->WarnOnce("serving network",
                                "a UE takes its SN for " + serving.ToString() +
                                    ", but that SN is " + sn->GetPlmn().ToString() +
                                    ", so their keys will differ; set the UE's ServingNetwork");
        }
    }
}

void
UeApplication::CheckGutis() const
{
    if (!GetSettings().rules.staysRegistered)
    {
        return;
    }
    for (const SnApplication* sn : m_home->servingNetworks)
    {
        const Settings& own = sn->GetSettings();
        if (own.rules.identity != Identity::GUTI && !own.WasChanged("identity"))
        {
            m_runtime->WarnOnce("no GUTI",
                                "a UE stays registered, but its SN assigns no GUTI, so it can send "
                                "no service request; set StayRegistered on the SN too");
        }
    }
}

void
UeApplication::OpenSocket()
{
    if (!m_socket)
    {
        const Address sn = WithDefaultPort(m_remote, DEFAULT_SN_PORT);
        if (sn.IsInvalid() || !IsIpEndpoint(sn))
        {
            throw std::invalid_argument(
                "a UE needs the IP address of its SN as Remote, or else a socket from SetSocket()");
        }
        m_socket = OpenClientSocket(GetNode(), UdpSocketFactory::GetTypeId(), sn);
    }
    ListenOnRadio(m_socket);
}

void
UeApplication::StartApplication()
{
    if (!m_home)
    {
        m_runtime->WarnOnce("no subscriber",
                            "a UE has no home network, so it stays off; install it with UeHelper, "
                            "or call Subscribe()");
        PowerDown(Power::OFF);
    }
    if (m_power == Power::OFF)
    {
        return;
    }
    m_hasFixedSettings = true;
    const Settings& settings = GetSettings();
    const ProtocolTraits& traits = settings.protocol->GetTraits();
    if (const auto conflict = FindProfileConflict(traits, settings.profile))
    {
        throw std::invalid_argument(*conflict + "; set Profile to A");
    }
    if (const HnApplication* hn = m_home->replicas.front())
    {
        CompareRulesWith(*hn);
    }
    m_home->directory->Configure(m_index, settings);
    if (!m_random)
    {
        m_random = m_runtime->GetDefaultRandom(m_index);
    }
    m_running = std::make_unique<Running>(m_random->Fork(0));
    m_running->sqnLead = m_sqnLead;
    m_running->hasWrongKey = m_hasWrongKey;
    m_startEvent = EventId(); // This frees the event, which has run.
    // Make the HN draw its keys now. It draws them when they are first needed, and that moment
    // affects all its later draws.
    std::ignore = m_home->GetPublicKey(ChooseProfile(traits, settings.profile));
    if (traits.hasMemory)
    {
        AKA_ASSERT(m_home->replicas.front());
        ProvideRole().Provision(m_home->replicas.front()->ProvisionMemory(m_index));
    }
    OpenSocket();
    if (auto* link = dynamic_cast<SignallingLink*>(PeekPointer(m_socket)))
    {
        m_running->socket = m_socket;
        m_running->link = link;
    }
    CompareWithSn(GetFirstNetwork());
    CheckGutis();
    ReportPresence(!m_isAway);
    if (settings.load.registrationsPerUe > 0)
    {
        PlanRegistration(settings.load.startWindow, m_random->Uniform());
    }
    if (m_registersAtStart)
    {
        Register();
    }
    else if (settings.load.registrationsPerUe == 0 && !m_staysOn)
    {
        PowerDown(Power::STANDBY);
    }
}

} // namespace ns3::aka
