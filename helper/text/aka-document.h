// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_DOCUMENT_H
#define AKA_DOCUMENT_H

#include "ns3/aka-text.h"

namespace ns3::aka
{

/// A value in JSON or YAML that is neither a list nor a map.
struct Scalar
{
    std::string text; ///< Is empty for null
    bool isNumber;    ///< True for a JSON number or an unquoted value of Amarisoft; never in YAML
    uint64_t line;
};

/// Receives the contents of a JSON or YAML file in order, so that the file is never held in memory.
/// Lists are not reported. An item of a list has the name of that list.
class DocumentHandler
{
  public:
    virtual ~DocumentHandler() = default;
    virtual void OpenMap(const std::string& name) = 0;
    virtual void CloseMap() = 0;
    virtual void AddScalar(const std::string& name, Scalar value) = 0;
};

// Each of these throws an InputError that names the file and line, and never quotes the file.

/// Reads one JSON value, or several in a row as mongoexport writes them.
void ReadJson(TextReader& text, DocumentHandler& handler);

/// Reads all the documents of a YAML file. Aliases are refused.
void ReadYaml(TextReader& text, DocumentHandler& handler);

/// Reads Amarisoft's syntax, which is JSON with C's comments and hex numbers, trailing commas and
/// unquoted names. Each unquoted value counts as a number, and an integer is reported in decimal.
void ReadAmarisoft(TextReader& text, DocumentHandler& handler);

} // namespace ns3::aka

#endif // AKA_DOCUMENT_H
