// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SUBSCRIBER_COLLECTOR_H
#define AKA_SUBSCRIBER_COLLECTOR_H

#include "ns3/aka-document.h"
#include "ns3/aka-subscriber-file.h"

#include <set>
#include <unordered_map>

namespace ns3::aka
{

/// The values that a file can give for a subscriber.
enum class SubscriberField : uint8_t
{
    IMSI,
    MSIN, ///< With MCC and MNC, it takes the place of the IMSI
    MCC,
    MNC,
    K,
    OP,
    OP_TYPE, ///< Says whether the value under OP is OP or OPc
    OPC,
    AMF,
    SQN,
    COUNT,     ///< The record stands for this many subscribers with consecutive IMSIs
    LAST_IMSI, ///< The record stands for consecutive IMSIs up to and including this one
    ALGORITHM,
};

/// Holds one T for each SubscriberField.
template <typename T>
struct BySubscriberField
{
    T& operator[](SubscriberField field)
    {
        return all[static_cast<size_t>(field)];
    }

    const T& operator[](SubscriberField field) const
    {
        return all[static_cast<size_t>(field)];
    }

    std::array<T, static_cast<size_t>(SubscriberField::ALGORITHM) + 1> all{};
};

/// How a file writes an SQN.
enum class SqnBase : uint8_t
{
    UNSTATED, ///< It is read as hex, with a warning where it could be decimal
    HEX,
    DECIMAL,
};

/// One subscriber as a file gives it. A value that is absent is empty.
struct SubscriberRecord : BySubscriberField<std::string>
{
    uint64_t line{0};
    bool needsOpType{false}; ///< The file has a field for OP_TYPE, which must then be filled in
    SqnBase sqnBase{SqnBase::UNSTATED};
    bool countsKeys{false}; ///< In a range, K rises with the IMSI, as it does for Amarisoft
};

/// The fewest bytes that a row of a table with one subscriber can have.
constexpr size_t MIN_SUBSCRIBER_BYTES = 6 + 4 * SubscriberKey::SIZE + 3;

/// Returns a warning for a field or column that changes the meaning of its record, but that the
/// simulation ignores.
[[nodiscard]] std::optional<FieldWarning> FindFieldWarning(const std::string& name,
                                                           std::string_view value);

/// Returns true if a column or field that is not read has a name that suggests a key, an AMF, an
/// SQN or a number of UEs.
[[nodiscard]] bool SuggestsCredential(std::string_view name);

/// Returns true if the text is a number in hex or decimal, perhaps in groups or after 0x.
[[nodiscard]] bool IsHexNumber(std::string_view text);

/// Returns true if the text is one of the names, apart from case, spaces, - and _.
[[nodiscard]] bool IsAnyOf(std::string_view text, std::initializer_list<std::string_view> names);

/// Checks the records of a file in any format, and makes the list from them. Its errors name the
/// file and line, and never show a key.
class SubscriberCollector
{
  public:
    /// The reader serves only for messages, and must outlive this object.
    SubscriberCollector(const TextReader& text, const HomeHint& home);

    /// Adds the subscriber, or each one of a range.
    void Add(const SubscriberRecord& record);

    /// Gives one warning for all the lines that have the same cause.
    void Warn(uint64_t line, const std::string& cause);
    void Warn(uint64_t line, const FieldWarning& warning);

    /// Warns that a "column" or "field" for which SuggestsCredential() holds is not read.
    void WarnUnread(uint64_t line, const std::string& kind, const std::string& name);

    /// Throws if a list with `count` subscribers has no room for the one on that line.
    void RequireRoom(size_t count, uint64_t line) const;

    /// \param remedy says what to do if there is no subscriber
    [[nodiscard]] SubscriberList Finish(const std::string& remedy);

  private:
    struct Warning
    {
        FieldWarning cause;
        uint64_t firstLine;
        uint64_t lastLine;
        size_t count;
    };

    struct Place
    {
        uint64_t line;
        uint32_t index; ///< The subscriber's index in the list
        bool isInRange;
    };

    void Insert(const Subscriber& subscriber, const Op& code, uint64_t line, bool isInRange);
    [[nodiscard]] uint64_t ParseRange(const SubscriberRecord& record, const Supi& first) const;
    [[nodiscard]] Subscriber Parse(const SubscriberRecord& record);
    [[nodiscard]] Supi ParseSupi(const SubscriberRecord& record) const;
    [[nodiscard]] Sqn ParseInitialSqn(const SubscriberRecord& record);

    const TextReader& m_text;
    HomeHint m_home;
    SubscriberList m_list;
    std::unordered_map<std::string, Place> m_placeOfImsi;
    std::set<PlmnBytes> m_seenHomes;
    std::vector<Warning> m_warnings;
};

/// Reads a table, with a header or in a layout of srsRAN or PyHSS.
[[nodiscard]] SubscriberList ReadSubscriberTable(TextReader text, const HomeHint& home);

/// Throws if a table has too many rows, without loading them into memory.
void CheckSubscriberTableLength(TextReader text);

/// Reads each map that has an IMSI in a file of nested maps.
/// \param read is ReadJson, ReadYaml or ReadAmarisoft
[[nodiscard]] SubscriberList ReadSubscriberDocument(TextReader text,
                                                    const HomeHint& home,
                                                    void (*read)(TextReader&, DocumentHandler&));

} // namespace ns3::aka

#endif // AKA_SUBSCRIBER_COLLECTOR_H
