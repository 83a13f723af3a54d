#!/usr/bin/env bash
# The launcher on other systems, with stand-ins for /etc/os-release and the package tools.
# shellcheck source=test/commands/common.sh
source "$(dirname "$0")/common.sh"
command -v dpkg >/dev/null || skip "dpkg is not installed"
unshare --map-root-user --mount true 2>/dev/null || skip "mount namespaces are not allowed"

mkdir mock
printf '#!/bin/sh\nexit 1\n' >mock/dpkg-query
printf '#!/bin/sh\necho "$*" >>apt.log\n' >mock/apt-get
printf '#!/bin/sh\ncat policy\n' >mock/apt-cache
printf '#!/bin/sh\n' | tee mock/cmake >mock/ninja
chmod +x mock/*

# launch OS_RELEASE NS3_VERSION [COMMAND]: runs ./aka build or that command, and prints its messages.
launch() {
  printf '%b\n' "$1" >os-release
  echo "  Candidate: $2" >policy
  : >apt.log
  # shellcheck disable=SC2016 # The inner shell expands it.
  PATH=$PWD/mock:$PATH AKA_BUILD_DIR=$PWD/build unshare --map-root-user --mount \
    sh -c 'mount --bind os-release /etc/os-release && "$AKA_SOURCE/aka" "$0"' "${3:-build}" 2>&1 || true
}

unset CMAKE_PREFIX_PATH
for system in 'ID=debian' 'ID=ubuntu\nID_LIKE=debian' 'ID=linuxmint\nID_LIKE="ubuntu debian"' 'ID=elementary\nID_LIKE=ubuntu'; do
  launch "$system" 3.41-1 >/dev/null
  grep -q 'install.* libns3-dev' apt.log || fail "nothing was installed on $system"
done
if grep tshark apt.log; then fail "tshark was installed before it was needed"; fi
launch 'ID=debian' 3.41-1 capture >/dev/null
grep -q 'install.* tshark' apt.log || fail "tshark was not installed for capture"
launch 'ID=fedora' 3.41-1 >/dev/null
[[ ! -s apt.log ]] || fail "apt was run on Fedora"

[[ $(launch 'ID=ubuntu' 3.35+dfsg-1ubuntu1) == *"3.35+dfsg-1ubuntu1, which has no CMake package"* ]] || fail "an old ns-3"
if grep install apt.log; then fail "packages were installed for an ns-3 that cannot serve"; fi
[[ $(launch 'ID=ubuntu' '(none)') == *"offers no libns3-dev"* ]] || fail "a missing ns-3"

mkdir -p own/lib/cmake/ns3
touch own/lib/cmake/ns3/ns3Config.cmake
CMAKE_PREFIX_PATH=$PWD/own launch 'ID=ubuntu' 3.35 >/dev/null
grep -q 'install.* libcrypto++-dev' apt.log || fail "nothing was installed beside the user's own ns-3"
if grep libns3 apt.log; then fail "a second ns-3 was installed"; fi
