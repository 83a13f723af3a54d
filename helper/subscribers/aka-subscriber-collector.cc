// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-subscriber-collector.h"

#include "ns3/aka-milenage.h"
#include "ns3/aka-settings.h"
#include "ns3/aka-subscriber-values.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace ns3::aka
{

namespace
{

using Field = SubscriberField;

constexpr uint64_t MAX_INITIAL_SEQ = Sqn::MAX_SEQ - (uint64_t{1} << 27); // SQN fffeffffffff

bool
IsDecimal(std::string_view text)
{
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

template <typename Parse>
auto
ParseField(const std::string& text, const std::string& name, Parse parse)
{
    RefuseSpreadsheetNumber(text, name);
    return WithContext(name, [&] { return parse(text); });
}

Sqn
ParseDecimalSqn(std::string_view text)
{
    constexpr size_t MAX_DIGITS = 15;
    if (!IsDecimal(text) || text.size() > MAX_DIGITS)
    {
        throw InputError("SQN: this format has it in decimal; write a whole number such as 97");
    }
    const uint64_t value = std::stoull(std::string(text));
    return {value >> Sqn::IND_BITS, static_cast<uint8_t>(value % Sqn::SLOTS)};
}

Credentials
ParseCredentials(const SubscriberRecord& record)
{
    const auto k = ParseField(record[Field::K], "K", ParseOctets<SubscriberKey>);
    std::optional<Opc> opc;
    if (!record[Field::OPC].empty())
    {
        opc = ParseField(record[Field::OPC], "OPc", ParseOctets<Opc>);
    }
    const std::string& type = record[Field::OP_TYPE];
    if (record[Field::OP].empty())
    {
        if (!opc)
        {
            throw InputError("the subscriber has neither OP nor OPc; write one, in 32 hex digits");
        }
        if (IsAnyOf(type, {"op"}))
        {
            throw InputError("the type says OP but the name says OPc; make them agree");
        }
        return {k, *opc};
    }
    if ((record.needsOpType || !type.empty()) && !IsAnyOf(type, {"op", "opc"}))
    {
        throw InputError("the type of the operator's code is unknown; write op or opc");
    }
    const Opc fromOp =
        IsAnyOf(type, {"opc"})
            ? ParseField(record[Field::OP], "OPc", ParseOctets<Opc>)
            : Milenage::DeriveOpc(k, ParseField(record[Field::OP], "OP", ParseOctets<Op>));
    if (opc && *opc != fromOp)
    {
        throw InputError("OPc does not follow from K and OP; keep the one that is right");
    }
    return {k, fromOp};
}

/// Gives the next IMSI of a range, with as many digits.
Supi
FindNextSupi(const Supi& supi)
{
    const std::string next = std::to_string(std::stoull(supi.GetImsi()) + 1);
    const size_t zeros = supi.GetImsi().size() - std::min(next.size(), supi.GetImsi().size());
    if (const auto found = Supi::Parse(std::string(zeros, '0') + next, supi.GetHome()))
    {
        return *found;
    }
    throw InputError("the range runs past the last IMSI of its network, " + supi.GetImsi() +
                     "; write a shorter one");
}

void
Increment(SubscriberKey& key)
{
    for (auto byte = key.rbegin(); byte != key.rend() && ++*byte == 0;)
    {
        ++byte;
    }
}

} // namespace

bool
IsAnyOf(std::string_view text, std::initializer_list<std::string_view> names)
{
    return std::find(names.begin(), names.end(), FoldName(text)) != names.end();
}

bool
IsHexNumber(std::string_view text)
{
    const std::string digits = FoldName(text);
    return !digits.empty() &&
           digits.find_first_not_of("0123456789abcdef", StartsWith(digits, "0x") ? 2 : 0) ==
               std::string::npos;
}

bool
SuggestsCredential(std::string_view name)
{
    const std::string folded = FoldName(name.substr(name.rfind('.') + 1));
    const auto has = [&](const char* part) { return folded.find(part) != std::string::npos; };
    return !has("scheme") &&
           (has("sqn") || has("seq") || has("mgmt") || has("amf") || has("opc") ||
            has("managementfield") || has("permanentkey") || has("operatorkey") ||
            has("operatorcode") || has("imsicount") || has("imsirange") || has("numberofue") ||
            has("numofue") || has("numue") || IsAnyOf(folded, {"k", "ki", "key", "op", "opvalue"}));
}

SubscriberCollector::SubscriberCollector(const TextReader& text, const HomeHint& home)
    : m_text(text),
      m_home(home)
{
}

void
SubscriberCollector::Add(const SubscriberRecord& record)
{
    const auto atLine = [&](auto parse) { return WithContext(m_text.Where(record.line), parse); };
    Subscriber subscriber = atLine([&] { return Parse(record); });
    const uint64_t count = atLine([&] { return ParseRange(record, subscriber.supi); });
    const bool isRange = !record[Field::COUNT].empty() || !record[Field::LAST_IMSI].empty();
    const bool hasOp = !record[Field::OP].empty();
    const auto code = ParseOctets<Op>(record[hasOp ? Field::OP : Field::OPC]);
    Credentials& keys = subscriber.credentials;
    const bool isDerived = keys.opc != Opc::From(code);
    if (count == 0)
    {
        Warn(record.line, "the count is 0, so this record gives no subscriber");
        return;
    }
    RequireRoom(m_list.subscribers.size() + count - 1, record.line);
    Insert(subscriber, code, record.line, isRange);
    for (uint64_t made = 1; made < count; ++made)
    {
        subscriber.supi = atLine([&] { return FindNextSupi(subscriber.supi); });
        if (record.countsKeys)
        {
            Increment(keys.k);
            keys.opc = isDerived ? Milenage::DeriveOpc(keys.k, code) : keys.opc;
        }
        Insert(subscriber, code, record.line, true);
    }
}

uint64_t
SubscriberCollector::ParseRange(const SubscriberRecord& record, const Supi& first) const
{
    // A range may hold no more subscribers than the file could have listed one by one.
    const uint64_t most =
        std::min<uint64_t>(MAX_SUBSCRIBERS, m_text.GetLimits().fileBytes / MIN_SUBSCRIBER_BYTES);
    std::optional<uint64_t> count;
    if (const std::string& text = record[Field::COUNT]; !text.empty())
    {
        try
        {
            count = ParseCount(text, 0, most);
        }
        catch (const InputError&) // Its message quotes the text, which may be a key.
        {
            throw InputError("the count is not a whole number up to " + std::to_string(most));
        }
    }
    if (record[Field::LAST_IMSI].empty())
    {
        return count.value_or(1);
    }
    const std::string last = WithContext("the end of the range",
                                         [&] { return ParseImsiDigits(record[Field::LAST_IMSI]); });
    const uint64_t span = std::stoull(last) - std::stoull(first.GetImsi()) + 1;
    if (last.size() != first.GetImsi().size() || last < first.GetImsi() || span > most)
    {
        throw InputError("the range from " + first.GetImsi() + " to " + last +
                         " needs ends of equal length, in rising order, and at most " +
                         std::to_string(most) + " subscribers");
    }
    if (count.value_or(span) != span)
    {
        throw InputError("the count differs from the length of the range; keep one");
    }
    return span;
}

void
SubscriberCollector::Insert(const Subscriber& subscriber,
                            const Op& code,
                            uint64_t line,
                            bool isInRange)
{
    const std::string& imsi = subscriber.supi.GetImsi();
    const Place place{line, static_cast<uint32_t>(m_list.subscribers.size()), isInRange};
    if (const auto [first, isNew] = m_placeOfImsi.emplace(imsi, place); !isNew)
    {
        // The profiles of gnbsim often share their subscribers.
        const auto values = [](const Subscriber& s) {
            return std::tie(s.credentials.k, s.credentials.opc, s.amf, s.sqn.seq, s.sqn.ind);
        };
        if (isInRange && first->second.isInRange &&
            values(subscriber) == values(m_list.subscribers[first->second.index]))
        {
            Warn(line, "this range repeats subscribers of an earlier one, which count once");
            return;
        }
        throw m_text.Error(line,
                           "IMSI " + imsi + " is on line " + std::to_string(first->second.line) +
                               " too; keep one");
    }
    m_list.operatorCodes.push_back(code);
    const Plmn& home = subscriber.supi.GetHome();
    if (m_seenHomes.insert(home.Encode()).second)
    {
        m_list.homes.push_back(home);
    }
    m_list.subscribers.push_back(subscriber);
}

void
SubscriberCollector::Warn(uint64_t line, const std::string& cause)
{
    Warn(line, FieldWarning{cause, "", ""});
}

void
SubscriberCollector::Warn(uint64_t line, const FieldWarning& warning)
{
    constexpr size_t MAX_CAUSES = 20;
    const auto known = std::find_if(m_warnings.begin(), m_warnings.end(), [&](const Warning& w) {
        return w.cause.text == warning.text;
    });
    if (known != m_warnings.end())
    {
        known->count += std::exchange(known->lastLine, line) != line ? 1 : 0;
    }
    else if (m_warnings.size() < MAX_CAUSES)
    {
        m_warnings.push_back({warning, line, line, 1});
    }
}

void
SubscriberCollector::WarnUnread(uint64_t line, const std::string& kind, const std::string& name)
{
    // If the colon has no space after it, YAML reads the value as part of the name. The value may
    // be a secret key, so the name is cut short.
    const std::string shown = name.substr(0, std::min(name.find(':'), 2 * SubscriberKey::SIZE - 1));
    Warn(line,
         "the " + kind + " " + Quoted(shown) +
             " is not read; if it should be, name it k, op, opc, amf, sqn or count");
}

void
SubscriberCollector::RequireRoom(size_t count, uint64_t line) const
{
    if (count >= MAX_SUBSCRIBERS)
    {
        throw m_text.Error(line,
                           "the list is longer than the limit of " +
                               std::to_string(MAX_SUBSCRIBERS) + " subscribers");
    }
}

SubscriberList
SubscriberCollector::Finish(const std::string& remedy)
{
    if (m_list.subscribers.empty())
    {
        throw InputError(m_text.GetName() + " has no subscribers; " + remedy);
    }
    for (auto& [cause, firstLine, lastLine, count] : m_warnings)
    {
        const std::string more = count > 1 ? " and " + std::to_string(count - 1) + " more" : "";
        cause.text = m_text.Where(firstLine) + more + ": " + cause.text;
        if (cause.option.empty())
        {
            m_list.warnings.push_back(cause.text);
        }
        else
        {
            m_list.wishes.push_back(cause);
        }
    }
    if (m_home.given && m_seenHomes.count(m_home.given->Encode()) == 0)
    {
        m_list.warnings.push_back("--home has no effect, as " + m_text.GetName() +
                                  " gives mcc and mnc for every subscriber");
    }
    return std::move(m_list);
}

Subscriber
SubscriberCollector::Parse(const SubscriberRecord& record)
{
    if (const std::string& name = record[Field::ALGORITHM]; !IsAnyOf(name, {"", "mil", "milenage"}))
    {
        // Only a short value is quoted. A long one could be a key in the wrong column.
        throw InputError("the algorithm " + (name.size() <= 10 ? Quoted(name) + " " : "") +
                         "is not MILENAGE, the only one simulated; write milenage or remove the "
                         "subscriber");
    }
    Subscriber subscriber{ParseSupi(record), ParseCredentials(record)};
    if (!record[Field::AMF].empty())
    {
        subscriber.amf = ParseField(record[Field::AMF], "AMF", ParseAmf);
    }
    if ((subscriber.amf[0] & AMF_5G[0]) == 0)
    {
        Warn(record.line,
             "the AMF field lacks its top bit, so the USIM refuses every 5G-AKA challenge (cause "
             "#26); 5G uses 8000");
    }
    if (!record[Field::SQN].empty())
    {
        subscriber.sqn = ParseInitialSqn(record);
    }
    return subscriber;
}

Supi
SubscriberCollector::ParseSupi(const SubscriberRecord& record) const
{
    const std::string& mcc = record[Field::MCC];
    const std::string& mnc = record[Field::MNC];
    if (mcc.empty() && mnc.empty() && (record[Field::MSIN].empty() || !record[Field::IMSI].empty()))
    {
        // An IMSI of 001-01 that has lost its leading zeros must still be refused.
        const std::string digits = ParseImsiDigits(record[Field::IMSI]);
        const bool takesPrefix = m_home.isFromImsi && !Supi::Parse("00" + digits, Plmn());
        return ParseImsi(digits,
                         takesPrefix ? Plmn::Parse(digits.substr(0, 5).insert(3, "-"))
                                     : m_home.given);
    }
    const auto home = Plmn::Parse(mcc + "-" + mnc);
    if (!home)
    {
        if (mcc.empty() && mnc.empty())
        {
            throw InputError("this MSIN has no network; add mcc and mnc beside it or above it");
        }
        throw InputError("mcc needs 3 digits and mnc 2 or 3, with their leading zeros, which a "
                         "spreadsheet drops; write them as text, such as 001 and 01");
    }
    const std::string imsi =
        ParseImsiDigits(record[Field::IMSI].empty() && !record[Field::MSIN].empty()
                            ? mcc + mnc + record[Field::MSIN]
                            : record[Field::IMSI]);
    if (const auto supi = Supi::Parse(imsi, *home))
    {
        return *supi;
    }
    throw InputError("IMSI " + imsi + " does not start with its mcc and mnc, " + home->ToString() +
                     ", and then go on; check each for lost leading zeros");
}

Sqn
SubscriberCollector::ParseInitialSqn(const SubscriberRecord& record)
{
    const std::string& text = record[Field::SQN];
    if (record.sqnBase == SqnBase::DECIMAL && text.size() == 2 * SqnBytes::SIZE && text[0] == '0' &&
        text.find_first_not_of('0') < text.size() - 1)
    {
        Warn(record.line,
             "the SQN has 12 digits, as hex would, but this format has it in decimal; "
             "take its leading zeros off to show that this is meant");
    }
    const Sqn sqn = record.sqnBase == SqnBase::DECIMAL ? ParseDecimalSqn(text)
                                                       : ParseField(text, "SQN", ParseSqn);
    if (sqn.seq > MAX_INITIAL_SEQ)
    {
        throw InputError("the SQN leaves the counter no room; write at most fffeffffffff in hex");
    }
    if (record.sqnBase == SqnBase::UNSTATED && IsDecimal(text) && text.size() > 1 &&
        text.size() < 2 * SqnBytes::SIZE && text[0] != '0')
    {
        Warn(record.line, "the SQN is read as hex; write all 12 digits to show that this is meant");
    }
    return sqn;
}

} // namespace ns3::aka
