// SPDX-License-Identifier: GPL-2.0-only

// Reads subscribers from JSON, YAML or Amarisoft's syntax.

#include "ns3/aka-subscriber-collector.h"
#include "ns3/aka-values.h"

#include <functional>
#include <map>

namespace ns3::aka
{

namespace
{

using Field = SubscriberField;

/// The names that UERANSIM, PacketRusher, gnbsim, Open5GS, free5GC, SD-Core, Amarisoft and PyHSS
/// give the values, as FoldName() writes them.
const std::map<std::string, Field, std::less<>> FIELD_NAMES{
    {"imsi", Field::IMSI},
    {"supi", Field::IMSI},
    {"ueid", Field::IMSI},
    {"ueidstart", Field::IMSI},
    {"startimsi", Field::IMSI},
    {"ueidend", Field::LAST_IMSI},
    {"endimsi", Field::LAST_IMSI},
    {"count", Field::COUNT},
    {"uecount", Field::COUNT},
    {"msin", Field::MSIN},
    {"initialmsisdn", Field::MSIN}, // In the Helm charts for UERANSIM
    {"mcc", Field::MCC},
    {"mnc", Field::MNC},
    {"k", Field::K},
    {"ki", Field::K},
    {"key", Field::K},
    {"permanentkey", Field::K},
    {"permanentkeyvalue", Field::K},
    {"encpermanentkey", Field::K},
    {"op", Field::OP},
    {"opvalue", Field::OP},
    {"optype", Field::OP_TYPE},
    {"opc", Field::OPC},
    {"opcvalue", Field::OPC},
    {"encopckey", Field::OPC},
    {"amf", Field::AMF},
    {"authenticationmanagementfield", Field::AMF},
    {"sqn", Field::SQN},
    {"sequencenumber", Field::SQN},
    {"algo", Field::ALGORITHM},
    {"simalgo", Field::ALGORITHM},
    {"authalgorithm", Field::ALGORITHM},
    {"algorithm", Field::ALGORITHM},
    {"algorithmid", Field::ALGORITHM},
};

/// Finds the subscribers in a document of nested maps. A subscriber is a map that has an IMSI or
/// MSIN of its own. Its other values may be in nested maps, and its MCC and MNC in an enclosing
/// map.
class SubscriberFinder : public DocumentHandler
{
  public:
    SubscriberFinder(const TextReader& text, SubscriberCollector& collector, bool isAmarisoft)
        : m_text(text),
          m_collector(collector),
          m_isAmarisoft(isAmarisoft)
    {
    }

    void OpenMap(const std::string& name) override
    {
        m_maps.push_back({FoldName(name), m_records});
    }

    void AddScalar(const std::string& name, Scalar value) override
    {
        std::string folded = FoldName(name);
        value.text = Trim(value.text);
        if (m_maps.empty())
        {
            return;
        }
        OpenedMap& map = m_maps.back();
        map.hasOpType = map.hasOpType || folded == "optype";
        if (value.text.empty())
        {
            return;
        }
        if (StartsWith(folded, "$number")) // MongoDB writes {"$numberLong": "97"}.
        {
            folded = map.name;
            value.isNumber = true;
        }
        if (const auto known = FIELD_NAMES.find(folded); known != FIELD_NAMES.end())
        {
            if (known->second == Field::SQN)
            {
                map.sqnBase = value.isNumber || map.name == "security" ? SqnBase::DECIMAL
                              : folded == "sequencenumber" || map.name == "sequencenumber"
                                  ? SqnBase::HEX
                                  : SqnBase::UNSTATED;
            }
            if (known->second == Field::AMF && m_isAmarisoft && value.isNumber)
            {
                const auto amf = WithContext(m_text.Where(value.line),
                                             [&] { return ParseAmarisoftAmf(value.text); });
                value.text = ToHex(amf);
            }
            map.hasSimAlgo = map.hasSimAlgo || folded == "simalgo";
            Set(map, known->second, std::move(value));
        }
        else if (auto warning = FindFieldWarning(name, value.text))
        {
            Note(map, {value.line, std::move(*warning), StartsWith(folded, "enable")});
        }
        else if (folded == "plmnid" && value.text.size() > MCC_SIZE)
        {
            Set(map, Field::MCC, {value.text.substr(0, MCC_SIZE), false, value.line});
            Set(map, Field::MNC, {value.text.substr(MCC_SIZE), false, value.line});
        }
        else
        {
            CheckUnread(name, value);
        }
    }

    void CloseMap() override
    {
        OpenedMap map = std::move(m_maps.back());
        m_maps.pop_back();
        for (SubscriberRecord& record : map.homeless)
        {
            TakeNetwork(record, map);
            AddOrHold(std::move(record));
        }
        const Scalar& identity =
            map.values[map.values[Field::IMSI].text.empty() ? Field::MSIN : Field::IMSI];
        if (identity.text.empty())
        {
            PassUp(map);
        }
        else if (!map.values[Field::K].text.empty() || HasOperatorCode(map))
        {
            AddSubscriber(map, identity.line);
        }
        else
        {
            // A nested part of a subscriber's record may repeat its IMSI without keys, so only the
            // enclosing map can decide whether keys are missing.
            NoteKeyless(identity.line);
        }
    }

  private:
    static constexpr size_t MCC_SIZE = 3;
    static constexpr const char* BELONGS_TO_NONE =
        "this value is not read, since it belongs to no subscriber; write it beside each IMSI";

    struct PlacedWarning
    {
        uint64_t line;
        FieldWarning warning;
        bool isOfOwnMap; ///< The warning is not passed on to the enclosing map
    };

    struct OpenedMap
    {
        std::string name;
        size_t recordsBefore; ///< The number of subscribers' records that came before this map
        BySubscriberField<Scalar> values{};
        SqnBase sqnBase{};
        bool hasOpType{false}; ///< The map has a field for the OP type, even if it is empty
        /// The lines of two values for one field.
        std::optional<std::pair<uint64_t, uint64_t>> conflict{};
        /// The line of an IMSI without keys, in a map within this one.
        std::optional<uint64_t> keylessLine{};
        bool hasSimAlgo{false};
        std::vector<PlacedWarning> warnings{};
        /// The subscribers within this map that have an MSIN, but no MCC and MNC yet.
        std::vector<SubscriberRecord> homeless{};
    };

    static std::array<uint8_t, 2> ParseAmarisoftAmf(const std::string& number)
    {
        if (number.size() > 5 || number.find_first_not_of("0123456789") != std::string::npos ||
            std::stoul(number) > UINT16_MAX)
        {
            throw InputError("the AMF field is not a number up to 0xffff");
        }
        return BigEndian16(std::stoul(number));
    }

    static void Note(OpenedMap& map, PlacedWarning placed)
    {
        constexpr size_t MAX_WARNINGS = 20;
        if (map.warnings.size() < MAX_WARNINGS)
        {
            map.warnings.push_back(std::move(placed));
        }
    }

    void ReportWarnings(const OpenedMap& map)
    {
        for (const PlacedWarning& placed : map.warnings)
        {
            m_collector.Warn(placed.line, placed.warning);
        }
    }

    /// Gives a subscriber without an MCC and MNC those of an enclosing map, which is where Helm
    /// values put them. They are not taken if they contradict the IMSI, since a file may also name
    /// other networks.
    static void TakeNetwork(SubscriberRecord& record, const OpenedMap& around)
    {
        const std::string& mcc = around.values[Field::MCC].text;
        const std::string& mnc = around.values[Field::MNC].text;
        const std::string imsi = FoldIdentity(record[Field::IMSI]);
        if (record[Field::MCC].empty() && record[Field::MNC].empty() &&
            (imsi.empty() || (Plmn::Parse(mcc + "-" + mnc) && StartsWith(imsi, mcc + mnc))))
        {
            record[Field::MCC] = mcc;
            record[Field::MNC] = mnc;
        }
    }

    /// Adds the subscriber, or holds it back if it has only an MSIN. The MCC and MNC may come later
    /// in an enclosing map.
    void AddOrHold(SubscriberRecord record)
    {
        if (record[Field::IMSI].empty() && record[Field::MCC].empty() && !m_maps.empty())
        {
            m_maps.back().homeless.push_back(std::move(record));
        }
        else
        {
            m_collector.Add(record);
        }
    }

    static std::string FoldIdentity(const std::string& text)
    {
        const std::string folded = FoldName(text);
        return folded.substr(StartsWith(folded, "imsi") ? 4 : 0);
    }

    static bool HasOperatorCode(const OpenedMap& map)
    {
        return !map.values[Field::OP].text.empty() || !map.values[Field::OPC].text.empty();
    }

    static void Set(OpenedMap& map, Field field, Scalar value)
    {
        Scalar& known = map.values[field];
        if (known.text.empty())
        {
            known = std::move(value);
        }
        else if (!map.conflict && FoldIdentity(known.text) != FoldIdentity(value.text))
        {
            map.conflict = {known.line, value.line};
        }
    }

    void CheckUnread(const std::string& name, const Scalar& value)
    {
        const std::string& mapName = m_maps.back().name;
        if (value.text.find("\nsupi:") != std::string::npos || StartsWith(value.text, "supi:"))
        {
            throw m_text.Error(
                value.line,
                "this text holds the settings of a UE; save it as a file of its own");
        }
        if (IsHexNumber(value.text) && SuggestsCredential(name))
        {
            m_collector.WarnUnread(value.line, "field", name);
        }
        else if (IsHexNumber(value.text) && SuggestsCredential(mapName) &&
                 IsAnyOf(name, {"value", "low", "hex"}))
        {
            m_collector.WarnUnread(value.line, "field", mapName + "." + name);
        }
    }

    /// Reports the values that are left over when the outermost map ends.
    void CheckStrays(const OpenedMap& map)
    {
        if (const Scalar& key = map.values[Field::K];
            key.text.size() == 2 * SubscriberKey::SIZE && IsHexNumber(key.text))
        {
            throw m_text.Error(key.line, "this key belongs to no IMSI; add imsi or supi beside it");
        }
        for (const Field field : {Field::OP, Field::OP_TYPE, Field::OPC, Field::AMF, Field::SQN})
        {
            const Scalar& value = map.values[field];
            if (IsHexNumber(value.text) || IsAnyOf(value.text, {"op", "opc"}))
            {
                m_collector.Warn(value.line, BELONGS_TO_NONE);
            }
        }
    }

    void NoteKeyless(uint64_t line)
    {
        if (m_maps.empty())
        {
            throw m_text.Error(
                line,
                "this subscriber has no key; export it with its keys, or add k and opc");
        }
        m_maps.back().keylessLine = m_maps.back().keylessLine.value_or(line);
    }

    /// Warns about the values in an enclosing map that concern the subscribers within it, but are
    /// not applied to them.
    void CheckAround(const OpenedMap& map)
    {
        ReportWarnings(map);
        const std::string within = std::to_string(m_records - map.recordsBefore);
        for (const Field field : {Field::COUNT, Field::LAST_IMSI, Field::ALGORITHM})
        {
            // A count that equals the number of subscribers is only the list's length.
            if (const Scalar& value = map.values[field];
                !IsAnyOf(value.text, {"", within, "mil", "milenage"}))
            {
                m_collector.Warn(value.line, BELONGS_TO_NONE);
            }
        }
    }

    /// Passes the values of a map that is not a subscriber to the enclosing map.
    void PassUp(OpenedMap& map)
    {
        const bool holdsSubscribers = m_records > map.recordsBefore;
        if (holdsSubscribers)
        {
            CheckAround(map);
        }
        if (map.keylessLine)
        {
            NoteKeyless(*map.keylessLine);
        }
        if (m_maps.empty())
        {
            CheckStrays(map);
            return;
        }
        OpenedMap& outer = m_maps.back();
        outer.conflict = outer.conflict ? outer.conflict : map.conflict;
        outer.sqnBase = map.values[Field::SQN].text.empty() ? outer.sqnBase : map.sqnBase;
        for (PlacedWarning& placed : map.warnings)
        {
            if (!holdsSubscribers && !placed.isOfOwnMap)
            {
                Note(outer, std::move(placed));
            }
        }
        for (size_t index = 0; index < map.values.all.size(); ++index)
        {
            // A nested map may name another network or count something else, so its MCC, MNC and
            // count are not passed on. Only PacketRusher's hplmn, gnbsim's plmnId and Helm's global
            // hold the subscriber's own network.
            const auto field = static_cast<Field>(index);
            const bool isOtherNetwork = (field == Field::MCC || field == Field::MNC) &&
                                        !IsAnyOf(map.name, {"hplmn", "plmnid", "global"});
            const bool isReported = holdsSubscribers && field == Field::ALGORITHM;
            if (!isOtherNetwork && !isReported && field != Field::COUNT &&
                field != Field::LAST_IMSI && !map.values[field].text.empty())
            {
                Set(outer, field, std::move(map.values[field]));
            }
        }
    }

    void AddSubscriber(const OpenedMap& map, uint64_t line)
    {
        if (map.conflict)
        {
            throw m_text.Error(map.conflict->second,
                               "the subscriber has another value for this on line " +
                                   std::to_string(map.conflict->first) + "; keep one");
        }
        SubscriberRecord record;
        record.line = line;
        record.needsOpType = map.hasOpType;
        record.sqnBase = map.sqnBase;
        std::transform(map.values.all.begin(),
                       map.values.all.end(),
                       record.all.begin(),
                       std::mem_fn(&Scalar::text));
        record.countsKeys = m_isAmarisoft || map.hasSimAlgo;
        if (m_isAmarisoft && !map.hasSimAlgo)
        {
            m_collector.Warn(line,
                             "this is read as MILENAGE, though Amarisoft takes a UE without "
                             "sim_algo as xor; add sim_algo: \"milenage\"");
        }
        for (auto around = m_maps.rbegin(); around != m_maps.rend(); ++around)
        {
            TakeNetwork(record, *around);
        }
        ReportWarnings(map);
        ++m_records;
        AddOrHold(std::move(record));
    }

    const TextReader& m_text;
    SubscriberCollector& m_collector;
    bool m_isAmarisoft;
    size_t m_records{0};
    std::vector<OpenedMap> m_maps;
};

} // namespace

SubscriberList
ReadSubscriberDocument(TextReader text,
                       const HomeHint& home,
                       void (*read)(TextReader&, DocumentHandler&))
{
    SubscriberCollector collector(text, home);
    SubscriberFinder finder(text, collector, read == ReadAmarisoft);
    read(text, finder);
    return collector.Finish("each needs a field imsi, supi, ueId or msin, with its keys");
}

} // namespace ns3::aka
