// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_DRAFT_REMOVER_H
#define AKA_DRAFT_REMOVER_H

#include "ns3/aka-recorder.h"

#include <csignal>
#include <unistd.h>

namespace ns3::aka
{

/// While an object of this class exists, a signal that ends the process first removes the
/// recorders' unfinished files. Those of a long run take gigabytes.
class DraftRemover
{
  public:
    explicit DraftRemover(const Recorders& recorders)
    {
        for (const auto& recorder : recorders)
        {
            drafts.push_back(recorder->GetFile().GetDraft());
        }
        for (const int signal : {SIGHUP, SIGINT, SIGTERM})
        {
            // A signal that is ignored, as under nohup, or that the program handles is left alone.
            if (struct sigaction old{};
                sigaction(signal, nullptr, &old) == 0 && old.sa_handler == SIG_DFL)
            {
                m_signals.push_back(signal);
                std::signal(signal, &DraftRemover::Handle);
            }
        }
    }

    ~DraftRemover()
    {
        for (const int signal : m_signals)
        {
            std::signal(signal, SIG_DFL);
        }
        drafts.clear();
    }

    DraftRemover(const DraftRemover&) = delete;
    DraftRemover& operator=(const DraftRemover&) = delete;

  private:
    static void Handle(int signal)
    {
        for (const std::string& draft : drafts)
        {
            unlink(draft.c_str());
        }
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }

    static inline std::vector<std::string> drafts;
    std::vector<int> m_signals;
};

} // namespace ns3::aka

#endif // AKA_DRAFT_REMOVER_H
