// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-log-text.h"

#include "ns3/aka-message-names.h"

namespace ns3::aka
{

namespace
{

using std::to_string;

std::string
DescribeMessage(Link link, ByteView bytes, const MessageId& id)
{
    return NameMessage(link, bytes) + " (" + to_string(bytes.size()) + " bytes" +
           (id.registration > 0 ? ", UE " + to_string(id.ue) : "") + ")";
}

/// Writes a timer's name as its attribute is written.
std::string
NameTimer(std::string_view name)
{
    return static_cast<char>(name[0] - 'a' + 'A') + std::string(name.substr(1));
}

std::string
DescribeSqn(const Sqn& sqn)
{
    return "SEQ " + to_string(sqn.seq) + " with IND " + to_string(sqn.ind);
}

std::string
DescribeRefusal(const event::ChallengeRefused& refused)
{
    const std::string start =
        "refuses the challenge with cause #" + to_string(static_cast<int>(refused.cause));
    switch (refused.cause)
    {
    case Cause::SYNCH_FAILURE:
        return start + ": the USIM was offered " + DescribeSqn(refused.offered) +
               ", and its highest is " + DescribeSqn(refused.highest);
    case Cause::MAC_FAILURE:
        return start + ": its MAC is wrong";
    case Cause::NGKSI_ALREADY_IN_USE:
        return start + ": its ngKSI is in use already";
    default:
        return start;
    }
}

std::string
DescribeRefusalCause(RefusalCause cause)
{
    switch (cause)
    {
    case RefusalCause::IDENTITY:
        return "the SUCI cannot be decrypted or names no subscriber";
    case RefusalCause::MAC:
        return "a MAC is wrong";
    case RefusalCause::RESPONSE:
        return "the response is wrong or too late";
    case RefusalCause::CONGESTION:
        return "the queue is full";
    case RefusalCause::ALIAS:
        return "its alias is unknown";
    case RefusalCause::FAILURE:
        return "the UE's failure holds no valid SQN";
    }
    return "";
}

} // namespace

std::string
NameMessage(Link link, ByteView bytes)
{
    return link == Link::RADIO ? NameNasMessage(bytes) : NameCoreMessage(bytes);
}

std::string
DescribeForLog(const Message& message)
{
    return DescribeMessage(message.link, message.bytes, message.id) +
           (message.isRetransmission ? " again" : "");
}

std::string
DescribeForLog(const Arrival& arrival)
{
    return DescribeMessage(arrival.link, arrival.bytes, arrival.id);
}

std::string
DescribeForLog(const Event& happened)
{
    using namespace event;
    using Text = std::string;
    const auto ofUe = [](uint32_t subscriber) { return " UE " + to_string(subscriber); };
    return std::visit(
        Overloaded{
            [](const RegistrationStarted&) -> Text { return "starts a registration"; },
            [](const AttemptStarted& e) {
                return "starts an attempt on connection " + to_string(e.connection);
            },
            [](const ChallengeAccepted&) -> Text { return "accepts the challenge"; },
            [](const ChallengeRefused& e) { return DescribeRefusal(e); },
            [](const LateChallenge& e) {
                return "gets a challenge for closed connection " + to_string(e.connection);
            },
            [](const BadNasMac&) -> Text { return "finds a wrong NAS MAC"; },
            [](const AttemptEnded& e) {
                return "ends the attempt, " + Text(Describe(e.outcome).clause);
            },
            [](const RegistrationEnded& e) {
                return "ends the registration, " + Text(Describe(e.outcome).clause) +
                       " at attempt " + to_string(e.attempts);
            },
            [](const ChallengeSent& e) {
                return "gets a vector and sends its challenge for context " +
                       to_string(e.name.context);
            },
            [](const LateVector& e) {
                return "gets a vector too late for context " + to_string(e.name.context);
            },
            [](const ResponseChecked&) -> Text { return "checks the response"; },
            [](const ServingAuthenticated& e) {
                return "has authenticated IMSI " + e.supi.GetImsi();
            },
            [&](const VectorMade& e) { return "makes a vector for" + ofUe(e.subscriber); },
            [](const RequestRefused& e) {
                return "refuses a request, because " + DescribeRefusalCause(e.cause);
            },
            [&](const Resynchronised& e) { return "accepts the AUTS of" + ofUe(e.subscriber); },
            [&](const CounterChanged& e) {
                return (e.isReset ? "resets the counter of" : "advances the counter of") +
                       ofUe(e.subscriber) + " to SEQ " + to_string(e.counter.seq);
            },
            [&](const MemoryChanged& e) {
                return "changes the protocol's stored state for" + ofUe(e.subscriber);
            },
            [](const CountersRestored&) -> Text { return "restores its counters"; },
            [](const CountersBackedUp&) -> Text { return "backs up its counters"; },
            [](const OutageChanged& e) -> Text { return e.isDown ? "goes down" : "is up again"; },
            [](const BackOffStarted& e) {
                const auto seconds = std::chrono::round<std::chrono::seconds>(e.length);
                return "starts " + NameTimer(e.timer) + ", for " + to_string(seconds.count()) +
                       " s";
            },
            [](const BackOffEnded&) -> Text { return "may register again"; },
            [](const RegistrationLost&) -> Text { return "is no longer registered"; },
            [](const ServiceStarted& e) {
                return "starts a service request on connection " + to_string(e.connection);
            },
            [](const ServiceEnded& e) {
                return "ends the service request, " + Text(Describe(e.outcome).clause);
            },
            [](const LimitReached&) -> Text {
                return "rejects a registration, because too many are under way";
            },
            [](const ServiceGranted& e) {
                return "accepts the service request of IMSI " + e.supi.GetImsi();
            },
            [](const GutisLost&) -> Text { return "loses its contexts and GUTIs"; },
            [&](const HomeAuthenticated& e) { return "has authenticated" + ofUe(e.subscriber); }},
        happened);
}

std::string
DescribeForLog(Timer timer)
{
    return NameTimer(Describe(timer).name);
}

} // namespace ns3::aka
