// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CONFIGURABLE_H
#define AKA_CONFIGURABLE_H

#include "ns3/nstime.h"

#include <memory>

namespace ns3::aka
{

// Settings is in a namespace of its own, because a script that uses ns3::aka may well define a type
// of the same name.
namespace internal
{
struct Settings;
}

/// The base of each class whose attributes are settings. Objects with equal values share one
/// Settings object.
/// \internal Scripts use the attributes, and nothing of this class.
class Configurable
{
  public:
    [[nodiscard]] const internal::Settings& GetSettings() const
    {
        return *m_settings;
    }

    [[nodiscard]] const std::shared_ptr<const internal::Settings>& ShareSettings() const
    {
        return m_settings;
    }

    /// Sets all attributes at once.
    void Adopt(std::shared_ptr<const internal::Settings> settings)
    {
        m_settings = std::move(settings);
    }

    /// Whether the object has started. From then on, an attribute can be set only if its Setting
    /// has `isLive`.
    [[nodiscard]] virtual bool HasFixedSettings() const
    {
        return false;
    }

    /// Gives the time that was drawn for this object, for a setting that is a random variable.
    [[nodiscard]] virtual Time GetDrawnTime() const
    {
        return {};
    }

  protected:
    Configurable();
    Configurable(const Configurable&) = default;
    ~Configurable() = default;

  private:
    std::shared_ptr<const internal::Settings> m_settings;
};

} // namespace ns3::aka

#endif // AKA_CONFIGURABLE_H
