// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_BOX_H
#define AKA_BOX_H

#include <memory>

namespace ns3::aka::internal
{

/// \internal An optional value on the heap, which is copied with its owner. It holds state that
/// most UEs lack most of the time, and takes only the size of a pointer while it is empty.
template <typename T>
class Box : public std::unique_ptr<T>
{
  public:
    Box() = default;
    Box(Box&&) noexcept = default;
    Box& operator=(Box&&) noexcept = default;
    ~Box() = default;

    Box(const Box& other)
        : std::unique_ptr<T>(other ? std::make_unique<T>(*other) : nullptr)
    {
    }

    Box& operator=(const Box& other)
    {
        *this = Box(other);
        return *this;
    }

    /// Gives the value, which is made first if there is none.
    T& Provide()
    {
        if (!*this)
        {
            this->reset(new T());
        }
        return **this;
    }
};

} // namespace ns3::aka::internal

#endif // AKA_BOX_H
