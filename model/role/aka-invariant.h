// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_INVARIANT_H
#define AKA_INVARIANT_H

#include <stdexcept>
#include <string>

/// Checks an invariant in every kind of build, because a run that went on would give wrong numbers.
#define AKA_ASSERT(condition)                                                                      \
    ((condition) ? void() : ::ns3::aka::FailInvariant(#condition, __FILE__, __LINE__))

namespace ns3::aka
{

/// Throws the std::logic_error that reports a broken invariant.
[[noreturn]] inline void
FailInvariant(const char* condition, const char* file, int line)
{
    throw std::logic_error(std::string("a fault in aka itself: ") + file + ", line " +
                           std::to_string(line) + ", expects " + condition);
}

} // namespace ns3::aka

#endif // AKA_INVARIANT_H
