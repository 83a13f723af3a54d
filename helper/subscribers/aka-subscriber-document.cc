// SPDX-License-Identifier: GPL-2.0-only

// Reads subscribers from JSON or YAML.

#include "ns3/aka-subscriber-collector.h"

#include <functional>
#include <map>

namespace ns3::aka
{

namespace
{

using Field = SubscriberField;

/// The names that UERANSIM, PacketRusher, Open5GS, free5GC and PyHSS give the values, as FoldName()
/// writes them.
const std::map<std::string, Field, std::less<>> FIELD_NAMES{
    {"imsi", Field::IMSI},
    {"supi", Field::IMSI},
    {"ueid", Field::IMSI},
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
    {"algorithm", Field::ALGORITHM},
    {"algorithmid", Field::ALGORITHM},
};

/// A subscriber is a map that has an IMSI or MSIN of its own. Its other values may lie in maps
/// within it.
class SubscriberFinder : public DocumentHandler
{
  public:
    SubscriberFinder(const TextReader& text, SubscriberCollector& collector)
        : m_text(text),
          m_collector(collector)
    {
    }

    void OpenMap(const std::string& name) override
    {
        m_maps.push_back({FoldName(name)});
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
            Set(map, known->second, std::move(value));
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
            // Parts of a subscriber's record may repeat its IMSI, so only the enclosing map can
            // tell.
            NoteKeyless(identity.line);
        }
    }

  private:
    static constexpr size_t MCC_SIZE = 3;

    struct OpenedMap
    {
        std::string name;
        BySubscriberField<Scalar> values{};
        SqnBase sqnBase{};
        bool hasOpType{false}; ///< It may be empty
        /// The lines of two values for one field.
        std::optional<std::pair<uint64_t, uint64_t>> conflict{};
        /// The line of an IMSI without keys, in a map within this one.
        std::optional<uint64_t> keylessLine{};
    };

    static bool HasOperatorCode(const OpenedMap& map)
    {
        return !map.values[Field::OP].text.empty() || !map.values[Field::OPC].text.empty();
    }

    static void Set(OpenedMap& map, Field field, Scalar value)
    {
        Scalar& known = map.values[field];
        const auto fold = [](const std::string& text) {
            const std::string folded = FoldName(text);
            return folded.substr(StartsWith(folded, "imsi") ? 4 : 0);
        };
        if (known.text.empty())
        {
            known = std::move(value);
        }
        else if (!map.conflict && fold(known.text) != fold(value.text))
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
                m_collector.Warn(value.line,
                                 "this value is not read, since it belongs to no subscriber; "
                                 "write it beside each IMSI");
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

    /// Hands the values of a map that is no subscriber to the map around it.
    void PassUp(OpenedMap& map)
    {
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
        for (size_t index = 0; index < map.values.all.size(); ++index)
        {
            // Other networks may be listed too, and only PacketRusher's hplmn is the subscriber's
            // own.
            const auto field = static_cast<Field>(index);
            const bool isOtherNetwork =
                (field == Field::MCC || field == Field::MNC) && map.name != "hplmn";
            if (!isOtherNetwork && !map.values[field].text.empty())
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
        m_collector.Add(record);
    }

    const TextReader& m_text;
    SubscriberCollector& m_collector;
    std::vector<OpenedMap> m_maps;
};

} // namespace

SubscriberList
ReadSubscriberDocument(TextReader text,
                       const std::optional<Plmn>& home,
                       void (*read)(TextReader&, DocumentHandler&))
{
    SubscriberCollector collector(text, home);
    SubscriberFinder finder(text, collector);
    read(text, finder);
    return collector.Finish("each needs a field imsi, supi, ueId or msin, with its keys");
}

} // namespace ns3::aka
