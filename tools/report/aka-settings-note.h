// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_SETTINGS_NOTE_H
#define AKA_SETTINGS_NOTE_H

#include "ns3/aka-stored-results.h"

#include <string>
#include <vector>

namespace ns3::aka::sweep
{

/// Lists the settings that every figure and table must carry, so that it can be quoted alone, as in
/// "rules=paper, ues=200, access=nr". These are the rule set, the protocol unless it is swept, and
/// each option that the study fixes and that can change a result.
[[nodiscard]] std::string ListDecidingSettings(const StoredResults& results);

/// Gives the same list as a sentence for a caption.
[[nodiscard]] std::string DescribeSettings(const StoredResults& results);

/// Names the options in a run's row that differ from what the defaults and the row's other options
/// give. A single run has no study, so this recovers the options that its user set.
/// \param names the names of the row's option columns
/// \param cells their values, in the same order
[[nodiscard]] std::vector<std::string> ListChangedOptions(const std::vector<std::string>& names,
                                                          const std::vector<std::string>& cells);

} // namespace ns3::aka::sweep

#endif // AKA_SETTINGS_NOTE_H
