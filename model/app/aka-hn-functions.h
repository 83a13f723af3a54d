// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HN_FUNCTIONS_H
#define AKA_HN_FUNCTIONS_H

#include "ns3/aka-hn-application.h"
#include "ns3/aka-sbi-routes.h"
#include "ns3/aka-work-queue.h"

namespace ns3::aka
{

/// The AUSF, UDM, UDR and PCF of an HN under CoreKind::SBI. A request goes from queue to queue, and
/// holds a worker only while a function handles it. The HnRole handles the request once, at the
/// function that does the cryptography. Its reply is sent to the SN only after all the calls
/// between the functions have been answered.
class HnApplication::Functions
{
  public:
    explicit Functions(HnApplication& hn);

    /// Takes a message from an SN.
    void Receive(const Arrival& request);

    /// Loses every request that is under way.
    void Clear();

    [[nodiscard]] bool IsIdle() const;

  private:
    /// A request from an SN, and how far it has come.
    struct Call
    {
        HeldArrival request;
        uint32_t clears; ///< The value of m_clears when the request arrived
        RequestKind kind{RequestKind::OTHER};
        bool isAdmitted{false}; ///< The request counts towards the limit hnQueue
        bool isHandled{false};  ///< The HnRole has handled the request
        Time waited{};
        SbiRoute route{};
        uint8_t hopsMade{0};
        std::vector<Message> replies{};
    };

    using Job = std::shared_ptr<Call>;

    void Enter(CoreFunction function, Job job);
    Time Serve(CoreFunction function, const Job& job, const Time& wait);

    /// Does a function's work for a request that the HnRole has not handled yet, and returns the
    /// time of any cryptography.
    Time Handle(CoreFunction function, Call& call);

    /// Passes a request on once a function has finished with it, or sends the reply.
    void Leave(const Job& job);
    void SetAdmitted(size_t admitted);

    HnApplication& m_hn;
    std::deque<WorkQueue<Job>> m_queues; ///< From the AUSF on, in the order of CoreFunction
    size_t m_admitted{0};
    uint32_t m_clears{0};
};

} // namespace ns3::aka

#endif // AKA_HN_FUNCTIONS_H
