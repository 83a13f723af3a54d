// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_LAZY_TRACE_H
#define AKA_LAZY_TRACE_H

#include "ns3/aka-box.h"

#include "ns3/object-base.h"
#include "ns3/trace-source-accessor.h"

namespace ns3::aka
{

/// Accesses a trace source in a Box, which is allocated when the first callback is connected. This
/// saves memory: a UE has eight trace sources, and in a large run nothing listens to them.
template <typename Owner, typename Traces, typename Trace>
class LazyTraceAccessor : public TraceSourceAccessor
{
  public:
    LazyTraceAccessor(internal::Box<Traces> Owner::*box, Trace Traces::*trace)
        : m_box(box),
          m_trace(trace)
    {
    }

    bool ConnectWithoutContext(ObjectBase* object, const CallbackBase& callback) const override
    {
        return Reach(object, [&](Trace& trace) { trace.ConnectWithoutContext(callback); });
    }

    bool Connect(ObjectBase* object, std::string path, const CallbackBase& callback) const override
    {
        return Reach(object, [&](Trace& trace) { trace.Connect(callback, path); });
    }

    bool DisconnectWithoutContext(ObjectBase* object, const CallbackBase& callback) const override
    {
        return Reach(object, [&](Trace& trace) { trace.DisconnectWithoutContext(callback); });
    }

    bool Disconnect(ObjectBase* object,
                    std::string path,
                    const CallbackBase& callback) const override
    {
        return Reach(object, [&](Trace& trace) { trace.Disconnect(callback, path); });
    }

  private:
    template <typename Change>
    bool Reach(ObjectBase* object, Change change) const
    {
        auto* owner = dynamic_cast<Owner*>(object);
        if (owner)
        {
            change((owner->*m_box).Provide().*m_trace);
        }
        return owner != nullptr;
    }

    internal::Box<Traces> Owner::*m_box;
    Trace Traces::*m_trace;
};

template <typename Owner, typename Traces, typename Trace>
[[nodiscard]] Ptr<const TraceSourceAccessor>
MakeLazyAccessor(internal::Box<Traces> Owner::*box, Trace Traces::*trace)
{
    return Create<LazyTraceAccessor<Owner, Traces, Trace>>(box, trace);
}

/// Fires such a trace source.
template <typename Traces, typename Trace, typename... Arguments>
void
Fire(const internal::Box<Traces>& box, Trace Traces::*trace, const Arguments&... arguments)
{
    if (box)
    {
        ((*box).*trace)(arguments...);
    }
}

} // namespace ns3::aka

#endif // AKA_LAZY_TRACE_H
