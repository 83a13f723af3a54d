// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-group-names.h"
#include "ns3/aka-groups.h"
#include "ns3/aka-options.h"
#include "ns3/aka-radio-channel.h"
#include "ns3/aka-recorder.h"
#include "ns3/aka-strings.h"
#include "ns3/aka-table.h"

namespace ns3::aka
{

namespace
{

/// Reads the attributes of a scenario's applications and links, even after the scenario has ended.
class AttributeReader
{
  public:
    /// For each column of an option, the values that its attribute has.
    using Readings = std::map<std::string, std::set<std::string>>;

    explicit AttributeReader(const Scenario& scenario)
        : m_applications(scenario.GetApplications()),
          m_groups(ListGroupNames(scenario.GetSettings())),
          m_groupOf(scenario.GetPopulation().groupOf)
    {
        const Settings& plain = scenario.GetSettings();
        for (const auto& sn : m_applications.sns)
        {
            m_others.insert({"", Owner::SN, PeekPointer(sn)});
            for (const UeGroup& group : plain.groups)
            {
                if (!DifferIn(Owner::SN, group.settings, plain))
                {
                    m_others.insert({group.name, Owner::SN, PeekPointer(sn)});
                }
            }
        }
        for (const auto& hn : m_applications.hns)
        {
            m_others.insert({"", Owner::HN, PeekPointer(hn)});
        }
        if (const auto channel = scenario.GetRadio().GetChannel())
        {
            AddChannel("", Owner::LINK, *channel);
            AddChannel("", Owner::BAND, *channel);
            for (uint32_t ue = 0; ue < m_groupOf.size() && !plain.radio.isReplaced; ++ue)
            {
                AddChannel(m_groups[m_groupOf[ue]], Owner::LINK, channel->GetLinkHolder(ue));
                AddChannel(m_groups[m_groupOf[ue]], Owner::BAND, channel->GetBandHolder(ue));
            }
        }
    }

    [[nodiscard]] Readings Read() const
    {
        // Nearly all UEs of a group share their settings, so this set is small.
        std::set<std::pair<size_t, const Settings*>> ofUes;
        for (size_t ue = 0; ue < m_applications.ues.size(); ++ue)
        {
            ofUes.insert(
                {m_groups.empty() ? 0 : m_groupOf[ue], &m_applications.ues[ue]->GetSettings()});
        }
        Readings readings;
        for (const auto& [group, settings] : ofUes)
        {
            Note(readings, m_groups.empty() ? "" : m_groups[group], Owner::UE, *settings);
        }
        for (const auto& [group, owner, object] : m_others)
        {
            Note(readings, group, owner, object->GetSettings());
        }
        return readings;
    }

  private:
    void AddChannel(const std::string& group, Owner owner, const RadioChannel& channel)
    {
        if (m_others.insert({group, owner, &channel}).second)
        {
            m_channels.emplace_back(&channel);
        }
    }

    static void Note(Readings& readings,
                     const std::string& group,
                     Owner owner,
                     const Settings& settings)
    {
        const bool isRole = owner != Owner::LINK && owner != Owner::BAND;
        for (const Setting& setting : ListSettings())
        {
            if (setting.owner == owner || (setting.owner == Owner::ROLES && isRole))
            {
                const GroupedName column{setting.isForEachGroup && group != REST ? group : "",
                                         setting.name};
                readings[column.Format()].insert(FormatOption(setting, setting.get(settings)));
            }
        }
    }

    Applications m_applications;
    std::vector<std::string> m_groups;
    std::vector<uint8_t> m_groupOf;
    std::vector<Ptr<const RadioChannel>> m_channels; ///< Keeps the channels in m_others alive
    std::set<std::tuple<std::string, Owner, const Configurable*>>
        m_others; ///< Every object except the UEs, with its group
};

/// Writes run.csv. Where a script has changed an attribute of the installed scenario, the cell has
/// the value at the end, or "mixed" if the applications then differ in it.
class RunRow : public Recorder
{
  public:
    explicit RunRow(const Scenario& scenario)
        : Recorder("out", scenario.GetSettings().output.folder + "/run.csv"),
          m_statistics(scenario.GetTally()),
          m_attributes(scenario),
          m_row(Describe(scenario.GetSettings())),
          m_installed(m_attributes.Read())
    {
    }

  private:
    void WriteEnd() override
    {
        auto now = m_attributes.Read();
        for (auto& [name, cell] : m_row)
        {
            if (const auto& values = now[name]; values != m_installed[name])
            {
                cell = values.size() == 1 ? *values.begin() : "mixed";
            }
        }
        m_file.Write(FormatRunCsv(m_row, m_statistics->GetSummary()));
    }

    Ptr<Statistics> m_statistics;
    AttributeReader m_attributes;
    NamedValues m_row;
    AttributeReader::Readings m_installed;
};

} // namespace

std::unique_ptr<Recorder>
MakeRunRow(Scenario& scenario)
{
    return std::make_unique<RunRow>(scenario);
}

std::string
FormatRunCsv(const NamedValues& options, const Results& results)
{
    std::vector<std::string> names;
    std::vector<std::string> cells;
    for (const auto& [name, value] : options)
    {
        names.push_back(name);
        cells.push_back(value);
    }
    return FormatCsvRow(Concatenate(
               {names, ListResultNames(ListGroupNames(results)), ListNumericNames(names)})) +
           FormatCsvRow(
               Concatenate({cells, ListResultCells(results), ListNumericCells(names, cells)}));
}

} // namespace ns3::aka
