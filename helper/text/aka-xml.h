// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_XML_H
#define AKA_XML_H

#include "ns3/aka-text.h"

#include <functional>

namespace ns3::aka
{

/// The start of an XML element. It is valid only during the call that reports it.
class XmlElement
{
  public:
    /// \param attributes names and values in turn, followed by null
    XmlElement(std::string_view withName, unsigned withDepth, const char** attributes)
        : name(withName),
          depth(withDepth),
          m_attributes(attributes)
    {
    }

    [[nodiscard]] std::optional<std::string_view> Find(std::string_view attribute) const;

    const std::string_view name;
    const unsigned depth; ///< Is 0 for the root

  private:
    const char** m_attributes;
};

/// Reports each element of a file in order, without holding the file in memory. A document type is
/// refused, so no entity is ever expanded or opened. Throws an InputError that names the file and
/// line, and adds those to an InputError from `onElement`.
void ReadXml(TextReader& text, const std::function<void(const XmlElement&)>& onElement);

} // namespace ns3::aka

#endif // AKA_XML_H
