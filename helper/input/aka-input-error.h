// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_INPUT_ERROR_H
#define AKA_INPUT_ERROR_H

#include <stdexcept>

namespace ns3::aka
{

/// A user's mistake. Its one line names the option or the file and line, the cause, and what to
/// write. The commands print it and exit 2.
class InputError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

} // namespace ns3::aka

#endif // AKA_INPUT_ERROR_H
