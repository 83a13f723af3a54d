// SPDX-License-Identifier: GPL-2.0-only

// Compares stored results: the paired differences, and the points at which curves cross.

#include "ns3/aka-main.h"

int
main(int argc, char* argv[])
{
    return ns3::aka::Main("compare", argc, argv);
}
