/* The compiler's x86 intrinsics, whatever CPU the build is for. */
#ifndef DR_CPU_INTRINSICS_X86_H
#define DR_CPU_INTRINSICS_X86_H

#include "../base/switches.h"

#include <immintrin.h>

/* In its Microsoft mode, Clang's header leaves out what the build's own CPU lacks. */
#ifdef _MSC_VER
#include <smmintrin.h>
#include <wmmintrin.h>
#include <avxintrin.h>
#include <avx2intrin.h>
#include <fmaintrin.h>
#include <avx512fintrin.h>
#include <avx512dqintrin.h>
#include <avx512ifmaintrin.h>
#include <vpclmulqdqintrin.h>
#endif

#endif
