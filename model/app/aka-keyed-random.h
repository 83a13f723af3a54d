// SPDX-License-Identifier: GPL-2.0-only

#ifndef AKA_KEYED_RANDOM_H
#define AKA_KEYED_RANDOM_H

#include <cmath>
#include <cstdint>

namespace ns3::aka
{

/// SplitMix64 (Steele, Lea and Flood, 2014), keyed from an ns-3 stream. It takes 8 bytes and no
/// set-up, so each UE can have a sequence that nothing else draws from.
class KeyedRandom
{
  public:
    /// Follows RngSeed and RngRun. A negative stream lets ns-3 choose one.
    [[nodiscard]] static KeyedRandom FromStream(int64_t stream);

    /// An unrelated sequence for each index. This one does not advance.
    [[nodiscard]] KeyedRandom Fork(uint64_t index) const
    {
        return KeyedRandom(Mix(m_state ^ Mix(index + GAMMA)));
    }

    /// In [0, 1).
    double Uniform()
    {
        m_state += GAMMA;
        return static_cast<double>(Mix(m_state) >> 11) * 0x1p-53;
    }

    /// With mean 1.
    double Exponential()
    {
        return -std::log(1 - Uniform());
    }

  private:
    static constexpr uint64_t GAMMA = 0x9e3779b97f4a7c15;

    explicit KeyedRandom(uint64_t state)
        : m_state(state)
    {
    }

    static uint64_t Mix(uint64_t z)
    {
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return z ^ (z >> 31);
    }

    uint64_t m_state;
};

} // namespace ns3::aka

#endif // AKA_KEYED_RANDOM_H
