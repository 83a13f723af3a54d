// SPDX-License-Identifier: GPL-2.0-only

// Warns about the fields of a lab's records that change what a record means, but that the
// simulation ignores.

#include "ns3/aka-subscriber-collector.h"

namespace ns3::aka
{

std::optional<FieldWarning>
FindFieldWarning(const std::string& name, std::string_view value)
{
    const std::string folded = FoldName(name.substr(name.rfind('.') + 1));
    const auto is = [&](std::initializer_list<std::string_view> names) {
        return std::find(names.begin(), names.end(), folded) != names.end();
    };
    const auto warning = [&](const std::string& text) {
        return FieldWarning{"the field " + Quoted(name) + " " + text, "", ""};
    };
    const auto askFor = [&](const std::string& what, const char* option, const char* choice) {
        FieldWarning wish =
            warning("asks for " + what + ", which only an option chooses; write --" + option + "=" +
                    choice);
        wish.option = option;
        wish.choice = choice;
        return wish;
    };
    if (value.empty())
    {
        return std::nullopt;
    }
    const bool isMethod =
        is({"authenticationmethod", "authmethod", "authenticationtype", "method"});
    if ((isMethod && IsAnyOf(value, {"eapakaprime", "eapaka'"})) ||
        (is({"eapakaprime"}) && !IsAnyOf(value, {"false", "0"})))
    {
        return askFor("EAP-AKA′", "protocol", "eap-aka-prime");
    }
    // A field named "method" may describe something other than a subscriber, such as an HTTP
    // request.
    if (isMethod && !IsAnyOf(value, {"5gaka"}) &&
        (folded != "method" || StartsWith(FoldName(value), "eap")))
    {
        return warning("names a method that is not simulated, so --protocol applies");
    }
    if (is({"protectionscheme"}) && IsAnyOf(value, {"0", "1", "2"}))
    {
        const char* profile = std::array{"null", "A", "B"}.at(FoldName(value)[0] - '0');
        return askFor(std::string("the SUCI profile ") + profile, "profile", profile);
    }
    if (is({"enable", "enabled"}) && IsAnyOf(value, {"false", "no", "off", "0"}))
    {
        return warning("is false, but the subscriber is read; delete it to leave it out");
    }
    if (is({"encryptionalgorithm", "encryptionkey"}) && !IsAnyOf(value, {"0"}))
    {
        return warning("says that a key is encrypted, but it is read as it stands");
    }
    if (is({"top", "topc", "enctopckey", "keccakiter"}))
    {
        return warning("belongs to TUAK, but only MILENAGE is simulated");
    }
    if (is({"r", "c", "r1", "r2", "r3", "r4", "r5", "c1", "c2", "c3", "c4", "c5"}) ||
        (is({"reslen"}) && !IsAnyOf(value, {"8"})))
    {
        return warning("is not obeyed; MILENAGE has its standard constants and a RES of 8 bytes");
    }
    if ((is({"sqnscheme"}) && IsAnyOf(value, {"timebased"})) ||
        (is({"indlength"}) && !IsAnyOf(value, {"5"})))
    {
        return warning("is not obeyed; an SQN is a counter with an IND of 5 bits");
    }
    return std::nullopt;
}

} // namespace ns3::aka
