// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-tshark-fields.h"

#include "ns3/aka-recorder.h"
#include "ns3/aka-strings.h"

#include <arpa/inet.h>
#include <charconv>

namespace ns3::aka::capture
{

namespace
{

using Texts = std::vector<std::string_view>;

enum TsharkField : uint8_t
{
    NUMBER,
    SIZE,
    CAPTURED_SIZE,
    RELATIVE_TIME,
    EPOCH_TIME,
    SOURCE,
    DESTINATION,
    SOURCE_6,
    DESTINATION_6,
    SOURCE_PORT,
    DESTINATION_PORT,
    TAG,
    PDU_KINDS,
    PROCEDURES,
    ELEMENT_IDS,
    RAN_IDS,
    ID_CHOICES,
    NAS_PDUS,
    NETWORKS,
    AMF_NAME,
    GNB_NAME,
    EXPORTED_PDU,
};

constexpr std::array<const char*, EXPORTED_PDU + 1> TSHARK_FIELDS{"frame.number",
                                                                  "frame.len",
                                                                  "frame.cap_len",
                                                                  "frame.time_relative",
                                                                  "frame.time_epoch",
                                                                  "ip.src",
                                                                  "ip.dst",
                                                                  "ipv6.src",
                                                                  "ipv6.dst",
                                                                  "sctp.srcport",
                                                                  "sctp.dstport",
                                                                  "sctp.verification_tag",
                                                                  "ngap.NGAP_PDU",
                                                                  "ngap.procedureCode",
                                                                  "ngap.id",
                                                                  "ngap.RAN_UE_NGAP_ID",
                                                                  "ngap.UE_NGAP_IDs",
                                                                  "ngap.NAS_PDU",
                                                                  "ngap.pLMNIdentity",
                                                                  "ngap.AMFName",
                                                                  "ngap.RANNodeName",
                                                                  "exported_pdu.exported_pdu"};

// The ids of information elements, and the procedure codes, are those of TS 38.413 9.4.7.
constexpr uint64_t ID_AMF_UE = 10;
constexpr uint64_t ID_NAS_PDU = 38;
constexpr uint64_t ID_RAN_UE = 85;
constexpr uint64_t ID_UE_IDS = 114;

constexpr std::array<uint64_t, 16>
    PROCEDURES_WITHOUT_UE{0, 1, 5, 6, 20, 21, 22, 23, 24, 32, 33, 34, 35, 47, 48, 51};

std::optional<Carrier>
FindCarrier(uint64_t procedure, bool isInitiating)
{
    static const std::map<uint64_t, Carrier> carriers{{4, Carrier::DOWNLINK},
                                                      {14, Carrier::CONTEXT_SETUP},
                                                      {15, Carrier::INITIAL},
                                                      {46, Carrier::UPLINK}};
    const auto found = carriers.find(procedure);
    return found != carriers.end() && isInitiating ? std::optional(found->second) : std::nullopt;
}

Texts
SplitAt(std::string_view text, char separator)
{
    Texts parts;
    for (size_t start = 0, end = 0; !text.empty() && end != std::string_view::npos; start = end + 1)
    {
        end = text.find(separator, start);
        parts.push_back(text.substr(start, end - start));
    }
    return parts;
}

uint64_t
ToNumber(std::string_view digits)
{
    uint64_t number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return number;
}

/// Reads seconds with decimals, for which a double has too few digits.
Nanoseconds
ToNanoseconds(std::string_view text)
{
    constexpr uint64_t MAX_SECONDS = UINT32_MAX;
    const bool isNegative = StartsWith(text, "-");
    Texts parts = SplitAt(text.substr(isNegative ? 1 : 0), '.');
    parts.resize(2);
    std::string decimals(parts[1]);
    decimals.resize(9, '0');
    const auto time = std::chrono::seconds(std::min(ToNumber(parts[0]), MAX_SECONDS)) +
                      Nanoseconds(ToNumber(decimals));
    return isNegative ? -time : time;
}

/// The values that one NGAP message about a UE has.
struct UeElements
{
    std::optional<uint32_t> ranId;
    std::string_view nas;
};

/// Assigns a frame's field values to the frame's UE-associated NGAP messages. tshark lists each
/// field for the whole frame, but each such message starts with its UE ids, so the order of the
/// elements shows where it begins. Returns nothing if the values do not fit the elements.
std::optional<std::vector<UeElements>>
SplitMessages(const Texts& ids, const Texts& ranIds, const Texts& choices, const Texts& pdus)
{
    // Some releases of tshark also list the RAN id from the pair of ids in a release command among
    // `ranIds`.
    const bool pairsCount =
        ranIds.size() != static_cast<size_t>(std::count_if(ids.begin(), ids.end(), [](auto id) {
            return ToNumber(id) == ID_RAN_UE;
        }));
    std::vector<UeElements> messages;
    size_t nextRanId = 0;
    size_t nextChoice = 0;
    size_t nextPdu = 0;
    uint64_t loneId = 0; // The last message's only element so far, if that is a UE id
    for (const std::string_view text : ids)
    {
        const uint64_t id = ToNumber(text);
        const bool isUeId = id == ID_AMF_UE || id == ID_RAN_UE;
        const bool begins = id == ID_UE_IDS || (isUeId && (loneId == 0 || loneId == id));
        loneId = begins && isUeId ? id : 0;
        if (begins)
        {
            messages.emplace_back();
        }
        if (id == ID_RAN_UE && nextRanId++ < ranIds.size())
        {
            messages.back().ranId = ToNumber(ranIds[nextRanId - 1]);
        }
        else if (id == ID_UE_IDS && pairsCount && nextChoice < choices.size())
        {
            nextRanId += choices[nextChoice++] == "0" ? 1 : 0;
        }
        else if (id == ID_NAS_PDU && !messages.empty() && nextPdu++ < pdus.size())
        {
            messages.back().nas = pdus[nextPdu - 1];
        }
    }
    return nextRanId == ranIds.size() && nextPdu == pdus.size() ? std::optional(messages)
                                                                : std::nullopt;
}

/// A user location names the network of its cell, and then that of its tracking area.
std::optional<Plmn>
FindServing(const Texts& networks, size_t messages)
{
    const bool areEqual =
        std::equal(networks.begin() + (networks.empty() ? 0 : 1), networks.end(), networks.begin());
    if (networks.empty() || (!areEqual && messages > 1))
    {
        return std::nullopt;
    }
    const auto bytes = FromHex(networks[areEqual ? 0 : 1]);
    return bytes && bytes->size() == PlmnBytes::SIZE ? Plmn::Decode(PlmnBytes::From(*bytes))
                                                     : std::nullopt;
}

} // namespace

class FrameDecoder::Frame
{
  public:
    explicit Frame(std::string_view line)
        : m_fields(SplitAt(line, '\t'))
    {
        m_fields.resize(TSHARK_FIELDS.size());
    }

    [[nodiscard]] Texts List(TsharkField field) const
    {
        return SplitAt(m_fields[field], ',');
    }

    /// Returns the field's last value, which in a tunnel is that of the inner packet.
    [[nodiscard]] std::string Get(TsharkField field) const
    {
        return std::string(m_fields[field].substr(m_fields[field].rfind(',') + 1));
    }

  private:
    Texts m_fields;
};

std::vector<std::string>
FrameDecoder::ListFields()
{
    return {TSHARK_FIELDS.begin(), TSHARK_FIELDS.end()};
}

std::vector<CapturedMessage>
FrameDecoder::Decode(std::string_view line)
{
    constexpr size_t MAX_NAMES = 1000;
    const Frame frame(line);
    const bool isTruncated = frame.Get(SIZE) != frame.Get(CAPTURED_SIZE);
    if (frame.Get(PDU_KINDS).empty() && !isTruncated)
    {
        return DecodeSimulated(frame);
    }
    ++ngapFrames;
    if (nodeNames.size() < MAX_NAMES)
    {
        nodeNames += ToLower(frame.Get(AMF_NAME) + frame.Get(GNB_NAME));
    }
    auto messages = DecodeNgap(frame);
    if ((!messages || isTruncated) && unreadableFrames++ == 0)
    {
        firstUnreadable = ToNumber(frame.Get(NUMBER));
    }
    return std::move(messages).value_or(std::vector<CapturedMessage>());
}

std::vector<CapturedMessage>
FrameDecoder::DecodeSimulated(const Frame& frame)
{
    const auto read = [&frame](TsharkField field) {
        return ntohl(inet_addr(frame.Get(field).c_str()));
    };
    const auto isSn = [](uint32_t address) { return address - PCAP_FIRST_SN < UINT8_MAX; };
    const bool isUplink = isSn(read(DESTINATION));
    const uint32_t ue = read(isUplink ? SOURCE : DESTINATION);
    const auto nas = FromHex(frame.Get(EXPORTED_PDU));
    if (isUplink == isSn(read(SOURCE)) || !nas || nas->empty())
    {
        return {};
    }
    if (ue == PCAP_ATTACKER)
    {
        ++replays;
        return {};
    }
    return {{ToNumber(frame.Get(NUMBER)),
             ToNanoseconds(frame.Get(EPOCH_TIME)),
             0,
             ue - PCAP_FIRST_UE,
             isUplink ? Carrier::UPLINK : Carrier::DOWNLINK,
             *nas}};
}

std::optional<std::vector<CapturedMessage>>
FrameDecoder::DecodeNgap(const Frame& frame)
{
    const Texts kinds = frame.List(PDU_KINDS);
    const Texts procedures = frame.List(PROCEDURES);
    std::vector<std::optional<Carrier>> carriers; // One for each message about a UE
    for (size_t i = 0; i < std::min(kinds.size(), procedures.size()); ++i)
    {
        const uint64_t procedure = ToNumber(procedures[i]);
        if (std::count(PROCEDURES_WITHOUT_UE.begin(), PROCEDURES_WITHOUT_UE.end(), procedure) == 0)
        {
            carriers.push_back(FindCarrier(procedure, kinds[i] == "0"));
        }
    }
    std::vector<CapturedMessage> messages;
    const Texts ranIds = frame.List(RAN_IDS);
    const Texts pdus = frame.List(NAS_PDUS);
    const bool isAligned = kinds.size() == 1 || kinds.size() == procedures.size();
    if (std::none_of(carriers.begin(), carriers.end(), [](auto c) { return c.has_value(); }) &&
        (isAligned || pdus.empty()))
    {
        return messages;
    }
    // A lone message may have its elements in any order.
    const auto elements =
        kinds.size() == 1 && !ranIds.empty()
            ? std::vector<UeElements>{{ToNumber(ranIds[0]), pdus.empty() ? "" : pdus[0]}}
            : SplitMessages(frame.List(ELEMENT_IDS), ranIds, frame.List(ID_CHOICES), pdus);
    if (!isAligned || !elements || elements->size() != carriers.size())
    {
        return std::nullopt;
    }
    for (size_t i = 0; i < carriers.size(); ++i)
    {
        const auto& [ranId, hex] = (*elements)[i];
        const auto carrier = carriers[i];
        const auto nas = FromHex(hex);
        if (!carrier)
        {
            continue;
        }
        if (!ranId || !nas || (nas->empty() && carrier != Carrier::CONTEXT_SETUP))
        {
            return std::nullopt;
        }
        CapturedMessage& message =
            messages.emplace_back(CapturedMessage{ToNumber(frame.Get(NUMBER)),
                                                  ToNanoseconds(frame.Get(RELATIVE_TIME)),
                                                  0,
                                                  *ranId,
                                                  *carrier,
                                                  *nas});
        message.association = FindAssociation(frame, message);
        if (message.IsUplink())
        {
            message.serving = FindServing(frame.List(NETWORKS), kinds.size());
        }
    }
    return messages;
}

// An association's addresses can change, and many associations can have the same ports, so each
// direction is identified by its verification tag. A new downlink must then be matched to its
// uplink.
uint32_t
FrameDecoder::FindAssociation(const Frame& frame, const CapturedMessage& message)
{
    const bool isUplink = message.IsUplink();
    const std::string from = frame.Get(SOURCE) + frame.Get(SOURCE_6);
    const std::string to = frame.Get(DESTINATION) + frame.Get(DESTINATION_6);
    const std::string addresses = isUplink ? from + ' ' + to : to + ' ' + from;
    const std::string tag = frame.Get(TAG);
    const Half half{isUplink,
                    frame.Get(isUplink ? SOURCE_PORT : DESTINATION_PORT),
                    frame.Get(isUplink ? DESTINATION_PORT : SOURCE_PORT),
                    tag.find_first_not_of("0x") == std::string::npos ? addresses : tag};
    if (isUplink)
    {
        constexpr size_t MAX_IDS = 1000;
        const auto [known, isNew] = m_associations.emplace(half, m_associations.size() + 1);
        const auto waiting =
            isNew ? m_unanswered.emplace(known->second, Unanswered{half, addresses, {}}).first
                  : m_unanswered.find(known->second);
        if (waiting != m_unanswered.end() && waiting->second.ueIds.size() < MAX_IDS)
        {
            waiting->second.ueIds.insert(message.ueId);
        }
        return known->second;
    }
    if (const auto known = m_associations.find(half); known != m_associations.end())
    {
        return known->second;
    }
    const auto rank = [&](const auto& entry) {
        const Unanswered& uplink = entry.second;
        const bool hasPorts =
            uplink.half.gnbPort == half.gnbPort && uplink.half.amfPort == half.amfPort;
        return hasPorts ? (uplink.addresses == addresses ? 2 : 0) + uplink.ueIds.count(message.ueId)
                        : 0;
    };
    const auto best =
        std::max_element(m_unanswered.rbegin(),
                         m_unanswered.rend(),
                         [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    if (best == m_unanswered.rend() || rank(*best) == 0)
    {
        return UINT32_MAX; // Its uplink may still come.
    }
    const uint32_t association = best->first;
    m_unanswered.erase(association);
    return m_associations[half] = association;
}

} // namespace ns3::aka::capture
