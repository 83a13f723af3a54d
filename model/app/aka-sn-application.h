// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SN_APPLICATION_H
#define AKA_SN_APPLICATION_H

#include "ns3/aka-hn-application.h"
#include "ns3/aka-keyed-random.h"

#include <functional>

namespace ns3::aka
{

class PeerTable;
class SnRole;
class SubscriberDirectory;
struct RequestTerms;
struct Rules;

/// A serving network. It takes NAS messages from UEs, over IPv4 and IPv6 or over a socket that it
/// is given, and asks each UE's home network to authenticate it. In the simple core it has no
/// queue: each message takes its processing time, and none waits for another. With the attribute
/// Core set to "sbi" it is the AMF, at which every message waits for one of its Workers.
///
/// Stopping it closes its sockets and drops its open contexts.
class SnApplication final : public NetworkApplication
{
  public:
    static TypeId GetTypeId();

    SnApplication();
    ~SnApplication() override;

    /// Tells the SN where a home network is, before the SN starts. The SN takes the Plmn, the
    /// Transport and the Port from the HN's attributes. If several replicas of one home network are
    /// added, they get the authentications in turn.
    /// \param address an Ipv4Address or Ipv6Address of the HN's node, with or without a port
    void AddHomeNetwork(Ptr<HnApplication> hn, const Address& address);

    /// Makes the SN reach its UEs through this bound datagram socket, such as one of a
    /// RadioChannel, and not through UDP sockets of its own. Call it before the SN starts.
    void SetSocket(Ptr<Socket> socket);

    /// Gives the SN's network, which a UE needs for its attribute ServingNetwork and for Camp().
    [[nodiscard]] Plmn GetPlmn() const;

    /// Makes the SN lose all its contexts and GUTIs. A UE finds out at its next request.
    void Restart();

    /// Fixes the random stream that decides which known UEs are authenticated. Takes one stream if
    /// Reauthenticate leaves that to chance, and otherwise none.
    int64_t AssignStreams(int64_t stream) override;

    /// \internal Gives the SubscriberDirectory whose indices identify the UEs in the SN's messages.
    /// Gives null if the SN has no home network.
    [[nodiscard]] const SubscriberDirectory* GetDirectory() const;
    /// \internal Gives the SN's endpoint for one of its home networks. If the caller sets it before
    /// the SN starts, the SN opens no socket to that network.
    [[nodiscard]] std::unique_ptr<CoreEndpoint>& GetCoreEndpoint(size_t home);
    /// \internal Overrides T3550 and T3560 for some UEs. `find` returns the rules that hold a UE's
    /// timers, or null if the SN's own timers apply.
    void SetTimersOfUe(std::function<const Rules*(uint32_t ue)> find);
    /// \internal Lists the attempt to which each open context belongs.
    [[nodiscard]] std::vector<MessageId> ListOpenContexts() const;
    /// \internal Whether no worker is busy.
    [[nodiscard]] bool IsIdle() const;

  private:
    struct Draws;

    /// How one home network is reached.
    struct Route
    {
        Ptr<HnApplication> hn;
        std::vector<Address> replicas;
        std::unique_ptr<CoreEndpoint> endpoint;
    };

    void StartApplication() override;
    void StopApplication() override;
    void DoDispose() override;
    void OnRadio(Arrival& arrival, const Address& from) override;
    void OnLinkFailure(const Address& ue, Connection connection) override;
    void Expire(Timer timer, uint64_t context) override;
    void OnEvent(const Event& happened) override;
    void Send(const Message& message) override;

    void OpenRoute(Route& route);
    void ForgetRoutes();

    /// Handles a message from the radio or the core, at once or when its turn comes.
    void Receive(const Arrival& arrival);

    /// Lets the role handle a message, and returns how long that takes.
    Time Handle(const Arrival& arrival, const Time& extra = Time());
    Time Serve(const Arrival& arrival);
    [[nodiscard]] RequestTerms FindTerms(const Arrival& arrival) const;

    std::vector<Route> m_routes;
    std::shared_ptr<HomeNetwork> m_firstHome; ///< The SN uses this home network's StepPool
    std::unique_ptr<SnRole> m_role;
    std::unique_ptr<WorkQueue<HeldArrival>> m_queue; ///< Null in the simple core
    std::vector<Ptr<Socket>> m_sockets;
    std::unique_ptr<PeerTable> m_ues;
    std::optional<KeyedRandom> m_random; ///< Set only if Reauthenticate needs random draws
    std::function<const Rules*(uint32_t ue)> m_findTimers;
    TracedCallback<uint32_t, const Supi&> m_authenticatedTrace;
};

} // namespace ns3::aka

#endif // AKA_SN_APPLICATION_H
