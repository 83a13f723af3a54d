// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-attribute-values.h"
#include "ns3/aka-group-names.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-options.h"
#include "ns3/aka-stored-results.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-study.h"

#include <algorithm>
#include <tuple>

namespace ns3::aka::sweep
{

namespace
{

/// The parts of a row, in the order in which they are written.
enum class RowPart : uint8_t
{
    OPTION,
    GROUP_OPTION,
    ATTRIBUTE,
    RELEASE, ///< The seed and the versions
    RESULT,
    GROUP_RESULT,
};

/// Sorts by part, by group with the rest last, by place in the part, and by name.
using ColumnRank = std::tuple<RowPart, bool, std::string, size_t, std::string>;

class ColumnRanker
{
  public:
    ColumnRanker()
    {
        for (const OptionInfo& option : ListOptions())
        {
            m_options.push_back(option.name);
        }
    }

    /// \param standsAmongOptions says whether a name that this release does not know is an option
    [[nodiscard]] ColumnRank Rank(const std::string& name, bool standsAmongOptions) const
    {
        const auto [group, member] = GroupedName::Parse(name).value_or(GroupedName{"", name});
        const auto rank = [&, &group = group](RowPart plain, RowPart ofGroup, size_t place) {
            return ColumnRank{group.empty() ? plain : ofGroup, group == REST, group, place, ""};
        };
        if (const auto place = FindIndex(m_options, member))
        {
            return rank(RowPart::OPTION, RowPart::GROUP_OPTION, *place);
        }
        if (const auto place = FindIndex(m_results, member))
        {
            return rank(RowPart::RESULT, RowPart::GROUP_RESULT, *place);
        }
        if (const auto place = FindIndex({"RngSeed", "aka_version", LAST_OPTION_COLUMN}, name))
        {
            return rank(RowPart::RELEASE, RowPart::RELEASE, *place);
        }
        if (name.find("::") != std::string::npos || IsGlobalValue(name))
        {
            return {RowPart::ATTRIBUTE, false, "", 0, name};
        }
        return standsAmongOptions ? rank(RowPart::OPTION, RowPart::GROUP_OPTION, SIZE_MAX)
                                  : rank(RowPart::RESULT, RowPart::GROUP_RESULT, SIZE_MAX);
    }

  private:
    std::vector<std::string> m_options{SHARE};
    std::vector<std::string> m_results{ListResultNames({})};
};

} // namespace

RunColumns::RunColumns(const std::vector<std::string>& names)
{
    const ColumnRanker ranker;
    // The column without a name is the index that pandas and R add.
    const std::vector<std::string> skipped = Concatenate({{"", "RngRun"}, ListNumericNames(names)});
    const size_t lastOption = FindIndex(names, LAST_OPTION_COLUMN).value_or(0);
    std::vector<std::pair<ColumnRank, size_t>> ranked;
    for (size_t column = 0; column < names.size(); ++column)
    {
        if (!FindIndex(skipped, names[column]))
        {
            ranked.emplace_back(ranker.Rank(names[column], column < lastOption), column);
        }
    }
    std::sort(ranked.begin(), ranked.end());
    for (const auto& [rank, column] : ranked)
    {
        (std::get<RowPart>(rank) < RowPart::RESULT ? options : results).push_back(column);
    }
}

} // namespace ns3::aka::sweep
