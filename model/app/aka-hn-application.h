// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HN_APPLICATION_H
#define AKA_HN_APPLICATION_H

#include "ns3/aka-network-application.h"
#include "ns3/aka-subscriber.h"

namespace ns3::aka
{

class HnRole;
class HomeNetwork;
struct HeldArrival;
template <typename Job>
class WorkQueue;
enum class CoreFunction : uint8_t;

/// A home network, or one replica of it. It holds the subscribers and the home network's keys, and
/// its workers serve the SNs' requests from a queue. With the attribute Core set to "sbi", it has
/// an AUSF, a UDM, a UDR and a PCF, each with a queue and with that many Workers. It listens on
/// IPv4 and IPv6.
///
/// Stopping it closes its sockets, and drops its queue and its open contexts.
class HnApplication final : public NetworkApplication
{
  public:
    static TypeId GetTypeId();

    HnApplication();
    ~HnApplication() override;

    /// Makes this HN a replica of `original`. Replicas share the subscribers and the keys, and each
    /// learns of the others' SQN counters and protocols' memories after ReplicationLag. Call it
    /// before anything else.
    void Replicate(Ptr<HnApplication> original);

    /// Supplies the IMSI and the keys for a UE. The UEs that subscribe take these in the order in
    /// which they were added, and any further UEs get a new IMSI and random keys. Throws
    /// std::invalid_argument for an IMSI of another network.
    void AddSubscriber(const Subscriber& subscriber);

    /// Replaces the private key that decrypts SUCIs of the profile, which is otherwise random. Call
    /// it before the applications start. Throws std::invalid_argument if the key is not valid for
    /// the profile's curve.
    void SetPrivateKey(Profile profile, const PrivateKey& key);

    /// Empties the queue, and loses every message until EndOutage(). The counters survive.
    void BeginOutage();

    /// Lets the HN receive and send again after BeginOutage().
    void EndOutage();

    /// Keeps a copy of the SQN counters, and of the protocols' memories, for RestoreCounters().
    void BackUpCounters();

    /// Restores the SQN counters and the protocols' memories from the last backup. Without a
    /// backup, they return to their initial values.
    void RestoreCounters();

    /// Fixes the stream from which the keys and the challenges are drawn. Takes one stream.
    int64_t AssignStreams(int64_t stream) override;

    /// \internal Gives the state that the replicas of this home network share.
    [[nodiscard]] const std::shared_ptr<HomeNetwork>& GetHome();
    /// \internal Gives the HN's endpoint on the core links. If the caller sets it before the HN
    /// starts, the HN opens no socket.
    [[nodiscard]] std::unique_ptr<CoreEndpoint>& GetCoreEndpoint();
    /// \internal Lets the subscriber's protocol initialise its memory at the HN, and returns the
    /// initial memory for the USIM.
    [[nodiscard]] Bytes ProvisionMemory(uint32_t subscriber);
    /// \internal Lists the subscriber of each open context, if that is known.
    [[nodiscard]] std::vector<std::optional<uint32_t>> ListOpenContexts() const;
    /// \internal Whether no worker is busy.
    [[nodiscard]] bool IsIdle() const;

  private:
    class Functions;

    void StartApplication() override;
    void StopApplication() override;
    void DoDispose() override;
    void Expire(Timer timer, uint64_t context) override;
    void OnEvent(const Event& happened) override;
    void Send(const Message& message) override;

    [[nodiscard]] HnRole& GetRole();

    /// If the current event does not run in the context of the HN's node, schedules `member` in
    /// that context and returns true.
    bool DeferToOwnContext(void (HnApplication::*member)());

    void OnCore(Peer from, ByteView bytes, const MessageId& id);
    Time Serve(const Arrival& request, const Time& wait);

    /// Gives the time that cpu=paper charges for a request for a vector, or for a resync.
    [[nodiscard]] Time ChargeRequest(const Step& step, RequestKind kind) const;
    void ReportWait(const MessageId& id, const Time& wait);
    void ReportWork(const MessageId& id, std::optional<CoreFunction> function, const Time& busy);
    void DropRequests();

    /// Calls Apply() for the step that has handled `request`, after giving the replies the
    /// request's MessageId.
    Time Answer(Step& step, const Arrival& request, const Time& extra = Time());

    template <typename Change>
    void TellReplicas(const Change& change, uint64_t stamp = 0);

    std::shared_ptr<HomeNetwork> m_home;
    std::unique_ptr<HnRole> m_role;
    std::unique_ptr<CoreEndpoint> m_core;
    std::unique_ptr<WorkQueue<HeldArrival>> m_queue; ///< Used only in the simple core
    std::unique_ptr<Functions> m_functions;          ///< Null in the simple core
    bool m_isDown{false};

    TracedCallback<uint32_t, uint32_t> m_resyncTrace;
    TracedCallback<uint32_t, RefusalCause> m_refusalTrace;
    TracedCallback<uint32_t, uint32_t> m_queueTrace;
    TracedCallback<uint32_t, Time> m_waitTrace;
    TracedCallback<uint32_t, Time> m_busyTrace;
};

} // namespace ns3::aka

#endif // AKA_HN_APPLICATION_H
