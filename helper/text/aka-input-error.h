// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_INPUT_ERROR_H
#define AKA_INPUT_ERROR_H

#include <stdexcept>

namespace ns3::aka
{

/// An error in the user's input. Its message is one line that says where the mistake is, why it is
/// one, and what to write instead. The commands print it and exit with status 2.
class InputError : public std::runtime_error
{
  public:
    using std::runtime_error::runtime_error;
};

} // namespace ns3::aka

#endif // AKA_INPUT_ERROR_H
