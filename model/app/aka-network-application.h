// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_NETWORK_APPLICATION_H
#define AKA_NETWORK_APPLICATION_H

#include "ns3/aka-role-application.h"

namespace ns3::aka
{

class CoreEndpoint;
struct Step;
enum class Timer : uint8_t;

/// What the SN and HN applications have in common: a timer for each of their many contexts. It is
/// not meant as a base for other classes.
class NetworkApplication : public RoleApplication
{
  public:
    static TypeId GetTypeId();

    ~NetworkApplication() override;

  protected:
    explicit NetworkApplication(RoleKind role);

    void StopApplication() override;
    void DoDispose() override;
    void OnExpiry(uint64_t id) override;

    /// Carries out the actions in a role's step. The messages leave, and the timers start, once the
    /// processing time has passed.
    /// \param cause any message of the exchange to which the step belongs
    /// \return the processing time, which includes `extra`
    Time Apply(Step& step, const MessageId& cause = {}, const Time& extra = Time());

    /// Drops the messages whose processing time has not yet passed.
    void DropUnsent();

    virtual void Expire(Timer timer, uint64_t context) = 0;
    virtual void OnEvent(const Event& happened) = 0;
    virtual void Send(const Message& message) = 0;

    bool m_isRunning{false};
    bool m_isStopped{false}; ///< If true, a later start time does not start the application

  private:
    struct Timers;

    /// The message is shared, because ns-3 copies an event's arguments several times.
    void SendUnlessDropped(const std::shared_ptr<Message>& message, uint32_t drops);

    uint32_t m_drops{0}; ///< Counts the calls of DropUnsent()
    std::unique_ptr<Timers> m_timers;
};

} // namespace ns3::aka

#endif // AKA_NETWORK_APPLICATION_H
