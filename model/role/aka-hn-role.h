// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_HN_ROLE_H
#define AKA_HN_ROLE_H

#include "ns3/aka-home-records.h"
#include "ns3/aka-step.h"

namespace ns3::aka
{

/// A home network, or one replica of it: vectors, resynchronisations and confirmations.
class HnRole
{
  public:
    HnRole(const Rules& rules,
           std::shared_ptr<const SubscriberDirectory> directory,
           const HomeIdentity& network);

    /// Lets the protocol of a subscriber who has just been configured write its first memory into
    /// the directory, which must be this HN's. Returns the USIM's first memory.
    [[nodiscard]] Bytes Provision(Crypto& crypto,
                                  SubscriberDirectory& directory,
                                  uint32_t subscriber) const;

    /// Handles a message from an SN, whose number must fit in 32 bits.
    void Receive(Step& step, Peer sn, ByteView bytes);

    /// Says what a message from an SN asks for. Returns nothing if it does not wait for a worker.
    [[nodiscard]] std::optional<RequestKind> FindWork(Peer sn, ByteView bytes) const;

    /// Whether the message continues an exchange whose subscriber is not known yet.
    [[nodiscard]] bool AwaitsIdentity(Peer sn, ByteView bytes) const;

    /// Answers a request that found the queue full.
    static void RefuseForCongestion(Step& step, Peer sn, ByteView bytes);

    void Expire(Step& step, uint64_t context);

    [[nodiscard]] SubscriberStore& GetStore()
    {
        return m_store;
    }

    void BackUp(Step& step);

    /// Restores every counter and memory from the last backup, or to its initial value if there is
    /// no backup.
    void Restore(Step& step);

    [[nodiscard]] size_t CountContexts() const
    {
        return m_contexts.size();
    }

    void DropContexts()
    {
        m_contexts.clear();
    }

    /// Gives the subscriber of an open context, if that is known.
    [[nodiscard]] std::optional<uint32_t> FindSubscriber(uint64_t context) const;

    /// Lists the subscriber of each open context, if that is known.
    [[nodiscard]] std::vector<std::optional<uint32_t>> ListOpenContexts() const;

    /// Appends bytes that are equal for two copies only if they will behave alike.
    void AppendState(Bytes& out) const;

  private:
    /// The SN that a request comes from, and that SN's context.
    struct Origin
    {
        Peer sn;
        ContextId context;

        [[nodiscard]] uint64_t GetKey() const
        {
            return sn << 32 | context;
        }
    };

    struct Context
    {
        std::optional<uint32_t> subscriber;
        uint8_t protocol; ///< The protocol's index in the directory's list
        bool followsResync;
        VectorRequest request;
        uint8_t round{0}; ///< The round of the last message to the SN
        uint64_t seq{0};
        Bytes session{}; ///< The state of the protocol's HN part
        std::optional<AnchorKey> keySentAhead{};
    };

    struct Requester
    {
        Revealed revealed;
        std::optional<uint32_t> subscriber; ///< Empty if a later message will name the subscriber
        uint8_t protocol;
        Bytes session{};
    };

    void OnRequest(Step& step, const Origin& origin, VectorRequest& request);
    void OnResync(Step& step, const Origin& origin, ResyncRequest& resync, uint8_t round);
    void OnConfirm(Step& step, const Origin& origin, const ConfirmRequest& request);
    void OnReport(Step& step, const Origin& origin, const ConfirmRequest& report);
    void OnAuthenticated(Step& step,
                         const Origin& origin,
                         Context& context,
                         session::Confirm& verdict);

    /// Returns the AUTS that a ConfirmRequest carries, unless the context has had one already.
    [[nodiscard]] std::optional<session::Resync> FindResync(const Context& context,
                                                            const ConfirmRequest& request) const;

    // These functions find the subscriber, and are in aka-hn-identity.cc. Identify() and
    // IdentifyLater() send the refusal if they fail.
    [[nodiscard]] std::optional<Requester> Identify(Step& step,
                                                    const Origin& origin,
                                                    const VectorRequest& request) const;
    [[nodiscard]] bool IdentifyLater(Step& step,
                                     const Origin& origin,
                                     Context& context,
                                     ByteView message) const;
    [[nodiscard]] std::optional<Requester> OpenSuci(Step& step, const Suci& suci) const;
    [[nodiscard]] std::optional<Requester> RevealAs(Crypto& crypto,
                                                    const SuciFormat& format,
                                                    const Suci& suci) const;

    /// Calls `part` with a session::Hn, and then stores the subscriber's memory if `part` has
    /// changed it.
    template <typename Part>
    auto AskProtocol(Step& step, Context& context, Part part);

    /// Gives the USIM's SQN_MS, if the UE's failure proves it. Otherwise it sends the refusal.
    [[nodiscard]] std::optional<Sqn> OpenFailure(Step& step,
                                                 const Origin& origin,
                                                 const Requester& requester,
                                                 Context& context,
                                                 const ResyncRequest& resync);
    [[nodiscard]] Profile GetProfile(const Requester& requester) const;
    void SendVector(Step& step, const Origin& origin, const Requester& requester, Context context);
    void AskSn(Step& step, const Origin& origin, Context& context, session::AskSn& move);
    [[nodiscard]] uint8_t ChooseIndex(const SqnCounter& counter, uint32_t network) const;
    [[nodiscard]] SqnCounter AdvanceForVector(SqnCounter counter, bool followsResync) const;
    void Store(Step& step, uint32_t subscriber, const SqnCounter& counter, bool isReset = false);
    void Close(Step& step, const Origin& origin);
    static void Refuse(Step& step, const Origin& origin, RefusalCause cause, Bytes eapResult = {});
    static void Reply(Step& step, const Origin& origin, MessageKind kind, CoreMessage::Body body);

    [[nodiscard]] const SubscriberDirectory& GetDirectory() const
    {
        return m_store.GetDirectory();
    }

    [[nodiscard]] const SessionProtocol& GetProtocol(uint8_t number) const
    {
        return *GetDirectory().GetProtocols()->at(number);
    }

    Rules m_rules;
    SubscriberStore m_store;
    HomeIdentity m_network;
    Subscriber m_nobody; ///< Stands in for a subscriber who has not been identified

    std::unordered_map<uint64_t, Context> m_contexts;
};

} // namespace ns3::aka

#endif // AKA_HN_ROLE_H
