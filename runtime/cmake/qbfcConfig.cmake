# qbfc_add_machine(NAME [FILE]... [SHARED | EXECUTABLE] [OPTIONS option...])
#
# Makes the target NAME from a formula: by default a static library. What links it can include
# NAME.h. OPTIONS go to qbfc; machines in one program each need a --prefix of their own.
# The target qbfc::qbfc is there too, and so is qbfc::runtime where MPFR and GMP are found. A machine
# with --portable needs neither of those libraries.

# These policies hold for the functions below, whatever the project has chosen.
cmake_policy(VERSION 3.16...3.31)

# The three folders are seen from this one. `make install` edits them.
get_filename_component(_qbfc_here "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
get_filename_component(_qbfc_bindir "${_qbfc_here}/../../../bin" ABSOLUTE)
get_filename_component(_qbfc_includedir "${_qbfc_here}/../../../include" ABSOLUTE)
get_filename_component(_qbfc_libdir "${_qbfc_here}/../.." ABSOLUTE)

# A machine is C, which a C++ compiler takes too.
if(NOT CMAKE_C_COMPILER_LOADED AND NOT CMAKE_CXX_COMPILER_LOADED)
  enable_language(C)
endif()

if(NOT TARGET qbfc::qbfc)
  add_executable(qbfc::qbfc IMPORTED)
  set_target_properties(qbfc::qbfc PROPERTIES IMPORTED_LOCATION "${_qbfc_bindir}/qbfc")
endif()

find_package(Threads QUIET)
find_path(QBFC_MPFR_INCLUDE mpfr.h)
find_library(QBFC_MPFR mpfr)
find_library(QBFC_GMP gmp)
if(NOT TARGET qbfc::runtime AND Threads_FOUND AND QBFC_MPFR_INCLUDE AND QBFC_MPFR AND QBFC_GMP)
  # A plain m would mean the project's own target, if it has one of that name.
  add_library(qbfc::runtime STATIC IMPORTED)
  set_target_properties(qbfc::runtime PROPERTIES
    IMPORTED_LOCATION "${_qbfc_libdir}/libqbfc.a"
    INTERFACE_INCLUDE_DIRECTORIES "${_qbfc_includedir};${QBFC_MPFR_INCLUDE}"
    INTERFACE_LINK_LIBRARIES "${QBFC_MPFR};${QBFC_GMP};-lm;Threads::Threads")
endif()

# Two machines with one prefix export the same names, and a linker would take the first in silence.
# CMake compares this property among all that a target links. It does not look behind a private
# link, so a static machine also makes the linker load an object that clashes with its rival's.
function(_qbfc_claim_prefix name folder)
  set(prefix qbf)
  if(";${ARGN};" MATCHES "^.*;--prefix[=;]([^;]+);")
    set(prefix "${CMAKE_MATCH_1}")
  endif()
  set(claim "machine_named_${prefix}__give_each_machine_its_own_--prefix")
  set_property(TARGET ${name} APPEND PROPERTY COMPATIBLE_INTERFACE_STRING "${claim}")
  set_property(TARGET ${name} PROPERTY "INTERFACE_${claim}" "${name}")

  get_target_property(type ${name} TYPE)
  if(MSVC OR NOT "${type}" MATCHES "^STATIC_LIBRARY$")
    return()
  endif()
  string(MAKE_C_IDENTIFIER "qbfc_target_${name}" mark)
  file(GENERATE OUTPUT "${folder}/${name}-claim.c" CONTENT
    "char ${mark} = 1;\nchar ${prefix}_is_the_prefix_of_two_machines = 1;\n")
  target_sources(${name} PRIVATE "${folder}/${name}-claim.c")
  if(APPLE)
    set(mark "_${mark}")
  endif()
  target_link_libraries(${name} INTERFACE "-Wl,-u,${mark}")
endfunction()

function(qbfc_add_machine name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "SHARED;EXECUTABLE" "" OPTIONS)
  set(files)
  foreach(file IN LISTS arg_UNPARSED_ARGUMENTS)
    get_filename_component(file "${file}" ABSOLUTE)
    list(APPEND files "${file}")
  endforeach()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/qbfc-${name}")
  set(sources "${folder}/${name}.c" "${folder}/${name}.h")
  file(MAKE_DIRECTORY "${folder}")
  add_custom_command(OUTPUT ${sources} DEPENDS ${files} qbfc::qbfc VERBATIM
    COMMAND qbfc::qbfc ${arg_OPTIONS} -o "${folder}/${name}.c" --header "${folder}/${name}.h" ${files})
  if(NOT CMAKE_C_COMPILER_LOADED)
    set_source_files_properties("${folder}/${name}.c" "${folder}/${name}-claim.c"
      PROPERTIES LANGUAGE CXX)
  endif()

  if(arg_EXECUTABLE)
    add_executable(${name} ${sources})
  elseif(arg_SHARED)
    add_library(${name} SHARED ${sources})
  else()
    add_library(${name} STATIC ${sources})
    target_compile_definitions(${name} PRIVATE QBFC_NO_MAIN)
  endif()
  target_include_directories(${name} PUBLIC "${folder}")
  if("--portable" IN_LIST arg_OPTIONS)
    set_target_properties(${name} PROPERTIES WINDOWS_EXPORT_ALL_SYMBOLS ON)
    target_link_libraries(${name} PUBLIC $<$<NOT:$<BOOL:${MSVC}>>:-lm>)
  elseif(TARGET qbfc::runtime)
    target_link_libraries(${name} PUBLIC qbfc::runtime)
  else()
    message(FATAL_ERROR "qbfc needs MPFR and GMP, with their headers, or else OPTIONS --portable")
  endif()
  if(NOT arg_EXECUTABLE)
    _qbfc_claim_prefix(${name} "${folder}" ${arg_OPTIONS})
  endif()
endfunction()
