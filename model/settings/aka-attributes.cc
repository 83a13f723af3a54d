// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-configurable.h"
#include "ns3/aka-setting.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/object-base.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3::aka
{

// Only a string attribute can hold "auto" or "none". Other attributes use a negative value for
// auto, and 0 for none. A setting that follows the kind of access has no auto as an attribute,
// because only a scenario has a kind of access.

namespace
{

bool
HasAuto(const Setting& setting)
{
    return !setting.autoMeaning.empty() && !setting.followsAccess;
}

bool
IsBoolean(const Setting& setting)
{
    return !HasAuto(setting) &&
           (setting.initial == SettingValue("true") || setting.initial == SettingValue("false"));
}

Time
AsTime(const SettingValue& value)
{
    const Duration duration = std::get<Duration>(value);
    return duration == Duration::max() ? Time::Max() : NanoSeconds(duration.count());
}

/// Checks a string attribute. It stands in for ns-3's enum attributes, whose interface changed in
/// ns-3.41.
class TextChecker : public AttributeChecker
{
  public:
    explicit TextChecker(const Setting& setting)
        : m_setting(setting)
    {
    }

    bool Check(const AttributeValue& value) const override
    {
        const auto* text = dynamic_cast<const StringValue*>(&value);
        return text != nullptr &&
               (Takes(text->Get()) || (HasAuto(m_setting) && text->Get() == AUTO));
    }

    std::string GetValueTypeName() const override
    {
        return "ns3::StringValue";
    }

    bool HasUnderlyingTypeInformation() const override
    {
        return true;
    }

    std::string GetUnderlyingTypeInformation() const override
    {
        if (m_setting.kind == OptionKind::PLMN)
        {
            return "MCC-MNC, as in 208-93";
        }
        return boost::algorithm::join(m_setting.listChoices(), "|") +
               (HasAuto(m_setting) ? "|auto" : "") +
               (m_setting.kind == OptionKind::INPUT ? "|OPERATION=MICROSECONDS ..." : "");
    }

    Ptr<AttributeValue> Create() const override
    {
        return ns3::Create<StringValue>();
    }

    bool Copy(const AttributeValue& source, AttributeValue& destination) const override
    {
        return MakeStringChecker()->Copy(source, destination);
    }

  private:
    bool Takes(const std::string& text) const
    {
        if (m_setting.kind == OptionKind::CHOICE)
        {
            const auto choices = m_setting.listChoices();
            return std::find(choices.begin(), choices.end(), text) != choices.end();
        }
        return m_setting.kind == OptionKind::PLMN ? Plmn::Parse(text).has_value()
                                                  : CpuModel::Parse(text).has_value();
    }

    const Setting& m_setting;
};

Ptr<const AttributeChecker>
MakeChecker(const Setting& setting)
{
    switch (setting.kind)
    {
    case OptionKind::COUNT:
        return HasAuto(setting) ? MakeIntegerChecker<int64_t>(-1, std::get<uint64_t>(setting.max))
                                : MakeUintegerChecker<uint64_t>(
                                      setting.mayBeNone ? 0 : std::get<uint64_t>(setting.min),
                                      std::get<uint64_t>(setting.max));
    case OptionKind::NUMBER:
    case OptionKind::SHARE:
        return MakeDoubleChecker<double>(HasAuto(setting) ? -1 : std::get<double>(setting.min),
                                         std::get<double>(setting.max));
    case OptionKind::TIME:
        return MakeTimeChecker(HasAuto(setting) ? Time::Min() : AsTime(setting.min),
                               AsTime(setting.max));
    case OptionKind::RATE:
        return MakeDataRateChecker();
    default:
        return IsBoolean(setting) ? MakeBooleanChecker()
                                  : Ptr<const AttributeChecker>(Create<TextChecker>(setting));
    }
}

/// \param value is empty for auto
Ptr<AttributeValue>
ToAttribute(const Setting& setting, const std::optional<SettingValue>& value)
{
    const uint64_t count =
        value && std::holds_alternative<uint64_t>(*value) ? std::get<uint64_t>(*value) : 0;
    switch (setting.kind)
    {
    case OptionKind::COUNT:
        return HasAuto(setting) ? IntegerValue(value ? static_cast<int64_t>(count) : -1).Copy()
                                : UintegerValue(count).Copy();
    case OptionKind::NUMBER:
    case OptionKind::SHARE:
        return Create<DoubleValue>(value ? std::get<double>(*value) : -1);
    case OptionKind::TIME:
        return Create<TimeValue>(value ? AsTime(*value) : Seconds(-1));
    case OptionKind::RATE:
        return Create<DataRateValue>(DataRate(count));
    default:
        const std::string text = value ? std::get<std::string>(*value) : AUTO;
        return IsBoolean(setting) ? BooleanValue(text == "true").Copy() : StringValue(text).Copy();
    }
}

class SettingAccessor : public AttributeAccessor
{
  public:
    SettingAccessor(const Setting& setting, Ptr<const AttributeChecker> checker)
        : m_setting(setting),
          m_checker(checker)
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& attribute) const override
    {
        auto* owner = dynamic_cast<Configurable*>(object);
        if (!owner || (owner->HasFixedSettings() && !m_setting.isLive) ||
            !m_checker->Check(attribute))
        {
            return false;
        }
        const auto value = FromAttribute(m_setting, attribute);
        const bool isSet = owner->GetSettings().isSet[m_setting.index];
        if (value ? (isSet || !HasAuto(m_setting)) && *value == m_setting.get(owner->GetSettings())
                  : !isSet)
        {
            return true; // Nothing changes, so the object keeps sharing its Settings.
        }
        if (m_lastBefore.lock() != owner->ShareSettings() || m_lastValue != value)
        {
            const auto after = std::make_shared<Settings>(owner->GetSettings());
            m_setting.Assign(*after, value);
            FollowAll(*after);
            m_lastBefore = owner->ShareSettings();
            m_lastValue = value;
            m_lastAfter = after;
        }
        owner->Adopt(m_lastAfter);
        return true;
    }

    bool Get(const ObjectBase* object, AttributeValue& attribute) const override
    {
        const auto* owner = dynamic_cast<const Configurable*>(object);
        if (!owner)
        {
            return false;
        }
        std::optional<SettingValue> value = m_setting.get(owner->GetSettings());
        const bool isDrawn = m_setting.mayBeVariable && std::holds_alternative<std::string>(*value);
        if (HasAuto(m_setting) &&
            (!owner->GetSettings().isSet[m_setting.index] || value == SettingValue() || isDrawn))
        {
            value.reset();
        }
        else if (isDrawn)
        {
            value = Duration(owner->GetDrawnTime().GetNanoSeconds());
        }
        return m_checker->Copy(*ToAttribute(m_setting, value), attribute);
    }

    bool HasGetter() const override
    {
        return true;
    }

    bool HasSetter() const override
    {
        return true;
    }

  private:
    const Setting& m_setting;
    Ptr<const AttributeChecker> m_checker;
    // The last change is cached, so that many UEs that get the same change share one resulting
    // Settings object.
    mutable std::weak_ptr<const Settings> m_lastBefore;
    mutable std::optional<SettingValue> m_lastValue;
    mutable std::shared_ptr<const Settings> m_lastAfter;
};

std::string
MakeAttributeHelp(const Setting& setting)
{
    if (HasAuto(setting))
    {
        const bool isText = setting.kind == OptionKind::CHOICE || setting.kind == OptionKind::PLMN;
        return setting.help + (isText ? "; auto " : "; a negative value ") + setting.autoMeaning;
    }
    return setting.help + (setting.mayBeNone ? "; 0 " + setting.noneMeaning : "");
}

} // namespace

Configurable::Configurable()
    : m_settings(GetDefaultSettings())
{
}

TypeId
WithSettings(TypeId type)
{
    const std::string prefix = type.GetName() + "::";
    for (const Setting& setting : ListSettings())
    {
        if (setting.attribute.compare(0, prefix.size(), prefix) == 0)
        {
            const auto checker = MakeChecker(setting);
            const auto initial = HasAuto(setting) ? std::nullopt : std::optional(setting.initial);
            type.AddAttribute(setting.attribute.substr(prefix.size()),
                              MakeAttributeHelp(setting),
                              *ToAttribute(setting, initial),
                              Create<SettingAccessor>(setting, checker),
                              checker);
        }
    }
    return type;
}

std::optional<SettingValue>
FromAttribute(const Setting& setting, const AttributeValue& value)
{
    const auto unlessAuto = [](bool isAuto, const SettingValue& own) {
        return isAuto ? std::nullopt : std::optional(own);
    };
    const auto orNone = [&setting](uint64_t count) {
        return count == 0 && setting.mayBeNone ? SettingValue() : count;
    };
    if (const auto* time = dynamic_cast<const TimeValue*>(&value))
    {
        return unlessAuto(time->Get().IsStrictlyNegative(), Duration(time->Get().GetNanoSeconds()));
    }
    if (const auto* number = dynamic_cast<const DoubleValue*>(&value))
    {
        return unlessAuto(number->Get() < 0, number->Get());
    }
    if (const auto* count = dynamic_cast<const IntegerValue*>(&value))
    {
        return unlessAuto(count->Get() < 0, static_cast<uint64_t>(count->Get()));
    }
    if (const auto* count = dynamic_cast<const UintegerValue*>(&value))
    {
        return orNone(count->Get());
    }
    if (const auto* rate = dynamic_cast<const DataRateValue*>(&value))
    {
        return orNone(rate->Get().GetBitRate());
    }
    const std::string text = value.SerializeToString(nullptr);
    return unlessAuto(HasAuto(setting) && text == AUTO, text);
}

} // namespace ns3::aka
