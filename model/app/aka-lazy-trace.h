// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_LAZY_TRACE_H
#define AKA_LAZY_TRACE_H

#include "ns3/aka-box.h"

#include "ns3/traced-callback.h"

namespace ns3::aka::internal
{

/// \internal A TracedCallback that takes only a pointer's room until something is connected to it.
/// A UE has eight trace sources, and in a large run nothing listens to them.
template <typename... Arguments>
class LazyTrace
{
  public:
    void ConnectWithoutContext(const CallbackBase& callback)
    {
        m_trace.Provide().ConnectWithoutContext(callback);
    }

    void Connect(const CallbackBase& callback, const std::string& path)
    {
        m_trace.Provide().Connect(callback, path);
    }

    void DisconnectWithoutContext(const CallbackBase& callback)
    {
        m_trace.Provide().DisconnectWithoutContext(callback);
    }

    void Disconnect(const CallbackBase& callback, const std::string& path)
    {
        m_trace.Provide().Disconnect(callback, path);
    }

    void operator()(Arguments... arguments) const
    {
        if (m_trace)
        {
            (*m_trace)(arguments...);
        }
    }

  private:
    Box<TracedCallback<Arguments...>> m_trace;
};

} // namespace ns3::aka::internal

#endif // AKA_LAZY_TRACE_H
