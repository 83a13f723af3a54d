# Looks for ML-KEM, which libsodium has from 1.0.22 on. It sets aka_sodium to the library to link, or
# leaves that empty. Only one source file depends on the result.
option(AKA_ML_KEM "Use libsodium for ML-KEM if it is found" ON)
set(aka_sodium)

# The module's error message tells users to install libsodium here. The glob makes the next build
# notice when they have.
set(aka_sodium_home "$ENV{HOME}/.local/share/aka-libsodium")
set(aka_sodium_header sodium/crypto_kem_mlkem768.h)
file(GLOB aka_sodium_watched CONFIGURE_DEPENDS "${aka_sodium_home}/include/${aka_sodium_header}")
if(NOT EXISTS "${AKA_SODIUM_INCLUDE_DIR}/${aka_sodium_header}")
  unset(AKA_SODIUM_INCLUDE_DIR CACHE)
  unset(AKA_SODIUM_LIBRARY CACHE)
endif()
find_path(AKA_SODIUM_INCLUDE_DIR ${aka_sodium_header} PATHS "${aka_sodium_home}/include")
if(AKA_SODIUM_INCLUDE_DIR)
  # The library must be the one beside that header, and not an older one of the system.
  find_library(
    AKA_SODIUM_LIBRARY sodium PATHS "${AKA_SODIUM_INCLUDE_DIR}/.."
    PATH_SUFFIXES lib lib64 "lib/${CMAKE_LIBRARY_ARCHITECTURE}" NO_DEFAULT_PATH)
endif()
if(NOT (AKA_ML_KEM AND AKA_SODIUM_LIBRARY))
  message(STATUS "aka: built without libsodium 1.0.22, so ML-KEM runs only with crypto=fast")
  return()
endif()

set(aka_sodium "${AKA_SODIUM_LIBRARY}")
get_filename_component(aka_sodium_folder "${aka_sodium}" DIRECTORY)
get_filename_component(aka_sodium_name "${aka_sodium}" NAME)
if(NOT aka_sodium_folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
  # A conda folder on the run path would bring its own libgcc_s along, so a copy is linked.
  set(aka_sodium_copy "${CMAKE_CURRENT_BINARY_DIR}/libsodium")
  file(GLOB aka_sodium_files "${aka_sodium_folder}/libsodium.*")
  file(COPY ${aka_sodium_files} DESTINATION "${aka_sodium_copy}")
  set(aka_sodium "${aka_sodium_copy}/${aka_sodium_name}")
endif()
set_source_files_properties(
  model/crypto/aka-kem.cc PROPERTIES COMPILE_DEFINITIONS AKA_HAVE_ML_KEM
                                     COMPILE_OPTIONS "-idirafter${AKA_SODIUM_INCLUDE_DIR}")
