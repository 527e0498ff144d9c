/* Decides which vector instructions the kernels may use.
 *
 * Each *-kernel.c file is compiled once per level, and FURLONG_KERNEL gives its entry point that
 * level's suffix. The baseline build is portable C and exists on every architecture.
 */
#pragma once

#include <glib.h>

typedef enum
{
  FURLONG_CPU_BASELINE,
  FURLONG_CPU_AVX2,
  FURLONG_CPU_AVX512,
} FurlongCpuLevel;

/* Returns this processor's best level, unless FURLONG_CPU or furlong_cpu_limit asks for less. */
FurlongCpuLevel furlong_cpu_level (void);
void            furlong_cpu_limit (FurlongCpuLevel level);
const gchar    *furlong_cpu_name (FurlongCpuLevel level);

#ifndef FURLONG_LEVEL
#define FURLONG_LEVEL baseline
#endif

#define FURLONG_KERNEL(name)               G_PASTE (name##_, FURLONG_LEVEL)
#define FURLONG_DECLARE_KERNEL(Type, name) Type name##_baseline, name##_avx2, name##_avx512

#ifdef FURLONG_HAVE_X86_LEVELS
#define FURLONG_PICK_KERNEL(name)                                                                  \
  (furlong_cpu_level () == FURLONG_CPU_AVX512 ? name##_avx512                                      \
   : furlong_cpu_level () == FURLONG_CPU_AVX2 ? name##_avx2                                        \
                                              : name##_baseline)
#else
#define FURLONG_PICK_KERNEL(name) name##_baseline
#endif
