// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_ROLE_APPLICATION_H
#define AKA_ROLE_APPLICATION_H

#include "ns3/aka-box.h"
#include "ns3/aka-configurable.h"
#include "ns3/aka-traces.h"

#include "ns3/application.h"
#include "ns3/node.h"
#include "ns3/socket.h"
#include "ns3/traced-callback.h"

#include <memory>
#include <optional>
#include <vector>

namespace ns3::aka
{

class RoleObserver;
class Runtime;
enum class RoleKind : uint8_t;
enum class Timer : uint8_t;

/// Declares Application::AssignStreams(), which ns-3 has only from release 3.42 on.
class StreamUser
{
  public:
    /// Fixes the random streams, from `stream` on, and returns how many are taken.
    virtual int64_t AssignStreams(int64_t stream) = 0;

  protected:
    ~StreamUser() = default;
};

/// What the UE, SN and HN applications have in common: the attributes Rules, Resync and Cpu, and
/// the trace sources Tx, Rx and Event. It is not meant as a base for other classes.
///
/// An application reads its protocol, rules, timers and ports when it starts, and refuses to have
/// them set after that.
class RoleApplication : public Application, public StreamUser, public Configurable
{
  public:
    static TypeId GetTypeId();

    ~RoleApplication() override;

    /// Gives the number that the application's trace sources pass first. UEs, SNs and HNs are each
    /// counted from 0, in the order of installation. A ScenarioHelper counts its own separately.
    [[nodiscard]] uint32_t GetIndex() const
    {
        return m_index;
    }

    /// Fixes the random streams, from `stream` on, and returns how many are taken. The base class
    /// takes none.
    int64_t AssignStreams(int64_t stream) override;

    /// \internal Adds an observer, which must live as long as the application runs.
    void AddObserver(RoleObserver& observer);

    /// \internal Is called when the timer that the application has started with that id expires.
    virtual void OnExpiry(uint64_t id) = 0;

    /// \internal Is called when a socket that the application listens on has packets.
    void ReadRadio(Ptr<Socket> socket);

    /// \internal Is called at both ends when a connection has a radio link failure.
    virtual void OnLinkFailure(const Address& peer, Connection connection);

    [[nodiscard]] bool HasFixedSettings() const override;

  protected:
    explicit RoleApplication(RoleKind role);
    RoleApplication(const RoleApplication& other);

    // Each of these functions notifies the observers, and then fires its trace source, if any.
    void ReportSend(const Message& message);
    void ReportArrival(const Arrival& arrival);
    void ReportEvent(std::optional<uint32_t> ue, const Event& happened);
    void ReportExpiry(uint32_t ue, Timer timer);

    /// Warns if the rules differ from the HN's, as when a script has set them on only one helper.
    void CompareRulesWith(const RoleApplication& hn) const;

    /// Whether the present event runs in the context of the application's node.
    [[nodiscard]] bool IsInOwnContext() const;

    /// Sends a NAS message, with the number of its connection in front of it in 4 bytes.
    void SendRadio(Socket& socket, const Address& to, const Message& message);

    /// Passes what the socket receives from now on to OnRadio().
    void ListenOnRadio(Ptr<Socket> socket);

    /// Handles a NAS message from the radio. An override must fill in `arrival.from`, and then call
    /// ReportArrival().
    virtual void OnRadio(Arrival& arrival, const Address& from);

    std::shared_ptr<Runtime> m_runtime;
    const std::vector<RoleObserver*>* m_observers; ///< The Runtime owns the list
    uint32_t m_index{0};
    bool m_hasFixedSettings{false};

  private:
    struct Traces
    {
        TracedCallback<uint32_t, const Message&> tx;
        TracedCallback<uint32_t, const Arrival&> rx;
        TracedCallback<uint32_t, const Event&> event;
    };

    RoleKind m_roleKind;
    internal::Box<Traces> m_traces;
};

} // namespace ns3::aka

#endif // AKA_ROLE_APPLICATION_H
