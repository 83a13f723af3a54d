// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_CONFIGURABLE_H
#define AKA_CONFIGURABLE_H

#include "ns3/nstime.h"

#include <memory>

namespace ns3::aka
{

// A script that uses our namespace may well have a type of this name.
namespace internal
{
struct Settings;
}

/// The base of each class whose attributes are settings. Objects with the same values share them.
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

    /// Whether the object has started, and so takes only those attributes that are live.
    [[nodiscard]] virtual bool HasFixedSettings() const
    {
        return false;
    }

    /// Gives the time that this object has drawn, where a setting is a random variable.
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
