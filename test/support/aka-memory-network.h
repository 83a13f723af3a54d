// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_MEMORY_NETWORK_H
#define AKA_MEMORY_NETWORK_H

#include "ns3/aka-party.h"

#include <functional>
#include <map>
#include <sstream>
#include <tuple>

namespace ns3::aka::test
{

constexpr std::array<const char*, 4> PROTOCOLS{"5g-aka",
                                               "5g-aka-prime",
                                               "protocol-1",
                                               "protocol-2"};
constexpr std::array<const char*, 15> EVERY_PROTOCOL{"5g-aka",
                                                     "5g-aka-prime",
                                                     "protocol-1",
                                                     "protocol-2",
                                                     "eap-aka-prime",
                                                     "eap-aka-prime-fs",
                                                     "5g-aka-fs",
                                                     "beyond-5g",
                                                     "pmsi-like",
                                                     "multi-imsi-like",
                                                     "ddaip-like",
                                                     "sqn-fix-like",
                                                     "symmetric-like",
                                                     "aka-plus-like",
                                                     "tsa-like"};
constexpr Duration RADIO_DELAY = std::chrono::milliseconds(10);
constexpr Duration CORE_DELAY = std::chrono::milliseconds(20);

/// The value that a test cannot go on without.
template <typename T>
[[nodiscard]] T
Require(std::optional<T> value)
{
    if (!value)
    {
        throw std::logic_error("a value is missing");
    }
    return std::move(*value);
}

[[nodiscard]] Bytes Hex(std::string_view text);

template <typename T>
[[nodiscard]] T
Hex(std::string_view text)
{
    return T::From(Hex(text));
}

/// A subscriber of 001-01 with the keys of MILENAGE test set 1, whose counter is at that SEQ.
[[nodiscard]] Subscriber MakeSubscriber(uint64_t seq = 0, unsigned number = 1);

/// A rule set in which a registration fails with its first attempt.
[[nodiscard]] Rules OneAttempt(RuleSet set = RuleSet::THREE_GPP);

using Party = RoleKind;

/// A message on its way.
struct Transit : Message
{
    Party sender;
    Party receiver;
    size_t ue;     ///< On the radio
    size_t number; ///< Of all messages sent, from 1
    Duration time; ///< When it was sent
};

/// The extra delay of each copy of a message that arrives.
using Fate = std::vector<Duration>;
inline const Fate DELIVER{Duration::zero()};
inline const Fate DROP{};

/// UEs, one SN and one HN, joined in memory under a clock of their own. Nothing takes time but the
/// links.
class MemoryNetwork
{
    // Before the roles, which are made from them.
    std::shared_ptr<const RoleConfig> m_config;
    std::shared_ptr<SubscriberDirectory> m_directory;
    HomePrivateKeys m_homeKeys;

  public:
    /// \param protocol a name, which may be followed by one parameter as in "sqn-fix-like fix=1"
    explicit MemoryNetwork(const std::string& protocol,
                           const Rules& rules = Rules(RuleSet::THREE_GPP),
                           const Plmn& serving = {},
                           Arithmetic arithmetic = Arithmetic::FAST);

    /// Adds a UE, and its record at the HN if there is one, and begins its first registration.
    void AddUe(const Subscriber& card = MakeSubscriber(),
               const std::optional<Subscriber>& record = MakeSubscriber(),
               Profile profile = Profile::A);

    /// Gives a UE an input at the present time.
    void Act(const std::function<void(UeRole&, Step&)>& input, size_t ue = 0);
    void Register(size_t ue = 0);

    /// Hands a message to its receiver at the present time.
    void Deliver(const Transit& message);

    /// Puts a message on its link, to arrive that much later than usual.
    void Post(const Transit& message, Duration extra);

    /// Until no message is on its way and no timer runs, or until that time.
    void Run(std::optional<Duration> until = std::nullopt);

    /// Decides what becomes of each message, and may change it. By default all arrive.
    std::function<Fate(Transit&)> fate;

    /// What that party sent of that kind over that link, before `fate` saw it.
    [[nodiscard]] std::vector<Transit> GetSent(Party sender,
                                               MessageKind kind,
                                               Link link = Link::RADIO) const;

    [[nodiscard]] const std::vector<Transit>& GetSent() const
    {
        return m_sent;
    }

    /// All but the closing messages.
    [[nodiscard]] size_t CountAuthMessages() const;

    template <typename E>
    struct Timed : E
    {
        Duration time;
        size_t actor; ///< The UE, for an event at one
    };

    template <typename E>
    [[nodiscard]] std::vector<Timed<E>> GetEvents() const
    {
        std::vector<Timed<E>> found;
        for (const auto& [event, time, actor] : m_events)
        {
            if (const auto* wanted = std::get_if<E>(&event))
            {
                found.push_back({*wanted, time, actor});
            }
        }
        return found;
    }

    [[nodiscard]] size_t CountSuccesses() const;
    [[nodiscard]] size_t CountRefusals(Cause cause) const;

    /// After Run: empty if every registration and attempt has ended, no context is left, and UE and
    /// SN agree on key and subscriber at each success. Otherwise, what is wrong.
    [[nodiscard]] std::string FindFault() const;

    /// Empty if the SN took a subscriber as authenticated only where the UE holds the same key, and
    /// the HN too if it is the judge.
    [[nodiscard]] std::string FindUnfoundedTrust() const;

    Crypto crypto;
    Chance* chance{&Chance::GetFixed()};
    std::vector<UeRole> ues;
    SnRole sn;
    HnRole hn;

  private:
    using Agenda = std::multimap<Duration, std::function<void()>>;
    using TimerName = std::tuple<Party, size_t, uint64_t>;

    void Perform(Party party, size_t ue, const std::function<void(Step&)>& input);
    void Stimulate(Party party, size_t ue, const Stimulus& stimulus);
    void Send(Party sender, size_t ue, Message message);
    void SetTimer(Party party, size_t ue, const TimerRequest& request);

    Plmn m_serving;
    Duration m_now{};
    Agenda m_agenda;
    std::map<TimerName, Agenda::iterator> m_timers;
    std::vector<Transit> m_sent;
    std::vector<std::tuple<Event, Duration, size_t>> m_events;
};

/// The times of messages or events in seconds, as in "0 6.05".
template <typename T>
[[nodiscard]] std::string
ListTimes(const std::vector<T>& items)
{
    std::ostringstream text;
    for (const T& item : items)
    {
        text << (text.tellp() > 0 ? " " : "") << std::chrono::duration<double>(item.time).count();
    }
    return text.str();
}

} // namespace ns3::aka::test

#endif // AKA_MEMORY_NETWORK_H
