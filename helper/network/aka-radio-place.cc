// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/aka-radio-install.h"

#include <map>

namespace ns3::aka
{

namespace
{

class TraceMovement : public Movement
{
  public:
    explicit TraceMovement(std::shared_ptr<const MobilityTrace> trace)
        : m_trace(std::move(trace))
    {
    }

    Leg GetLeg(uint32_t ue, uint64_t index, const Leg& /* previous */) const override
    {
        return m_trace->nodes.at(ue).legs.at(index);
    }

  private:
    std::shared_ptr<const MobilityTrace> m_trace;
};

class GroupMovement : public Movement
{
  public:
    using Maker = std::function<std::unique_ptr<Movement>(const RadioSettings&)>;

    GroupMovement(SettingsOfUe ofUe, Maker make)
        : m_ofUe(std::move(ofUe)),
          m_make(std::move(make))
    {
    }

    Leg GetLeg(uint32_t ue, uint64_t index, const Leg& previous) const override
    {
        const RadioSettings& settings = m_ofUe(ue).radio;
        std::unique_ptr<Movement>& movement = m_movements[&settings];
        if (!movement)
        {
            movement = m_make(settings);
        }
        return movement->GetLeg(ue, index, previous);
    }

  private:
    SettingsOfUe m_ofUe;
    Maker m_make;
    mutable std::map<const RadioSettings*, std::unique_ptr<Movement>> m_movements;
};

} // namespace

std::shared_ptr<const MobilityTrace>
LoadTrace(const RadioSettings& settings)
{
    if (settings.traceContent || settings.trace.empty())
    {
        return settings.traceContent;
    }
    auto trace = std::make_shared<MobilityTrace>(ReadTrace(TextReader(settings.trace, LARGE_TEXT)));
    if (!settings.traceActivity.empty())
    {
        ReadNs2Activity(TextReader(settings.traceActivity, LARGE_TEXT), *trace);
    }
    return trace;
}

CellLayout
MakeLayout(const RadioSettings& settings, const MobilityTrace* trace)
{
    if (trace)
    {
        return CellLayout::Over(trace->area, settings.cells, settings.cellDistance);
    }
    return settings.mobility == MobilityKind::HIGHWAY
               ? CellLayout::Line(settings.cells, settings.cellDistance)
               : CellLayout::Grid(settings.cells, settings.cellDistance);
}

std::unique_ptr<Movement>
MakeMovement(const RadioSettings& settings,
             std::shared_ptr<const MobilityTrace> trace,
             const CellLayout& layout,
             KeyedRandom random)
{
    if (trace)
    {
        return std::make_unique<TraceMovement>(std::move(trace));
    }
    switch (settings.mobility)
    {
    case MobilityKind::WAYPOINT:
        return MakeWaypointMovement(layout, settings.speed, random);
    case MobilityKind::HIGHWAY:
        return MakeHighwayMovement(layout, settings.speed, random);
    case MobilityKind::STATIC:
        break;
    }
    return MakeStaticMovement(layout, random);
}

std::unique_ptr<Movement>
MakeGroupMovement(SettingsOfUe ofUe,
                  std::shared_ptr<const MobilityTrace> trace,
                  const CellLayout& layout,
                  KeyedRandom random)
{
    return std::make_unique<GroupMovement>(std::move(ofUe), [=](const RadioSettings& settings) {
        return MakeMovement(settings, trace, layout, random);
    });
}

RadioSettings
WithMobilityOfAll(RadioSettings settings, const SettingsOfUe& ofUe, uint32_t ues)
{
    settings.mobility = MobilityKind::STATIC;
    for (uint32_t ue = 0; ue < ues && settings.mobility != MobilityKind::HIGHWAY; ++ue)
    {
        settings.mobility = ofUe(ue).radio.mobility;
    }
    return settings;
}

} // namespace ns3::aka
