// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_INPUT_ERROR_H
#define AKA_INPUT_ERROR_H

#include <stdexcept>

namespace ns3::aka
{

/// A user's mistake, in one line: where, why, and what to write. Commands print it and exit 2.
class InputError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

} // namespace ns3::aka

#endif // AKA_INPUT_ERROR_H
