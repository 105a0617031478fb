/* What the layer asks of GCC, Clang and MSVC beyond C11. */
#pragma once

#include <stdint.h>

#if defined(__GNUC__) || defined(__clang__)

#define COLD __attribute__((cold))
#define UNSANITIZED __attribute__((no_sanitize("address", "thread")))
#define NOINLINE __attribute__((noinline))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define UNROLLED _Pragma("GCC unroll 8")
#define NO_TAIL_CALL __asm__ volatile("")
#define swap_bytes __builtin_bswap64
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(gnu_printf, format_at, first_at)))
#else
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#endif

/* The number of the lowest bit that is set. There must be one. */
static inline uint32_t lowest_bit(uint64_t bits)
{
    return (uint32_t)__builtin_ctzll(bits);
}

#else

#include <intrin.h>
#include <stdlib.h>

#define COLD
#define UNSANITIZED __declspec(no_sanitize_address)
#define NOINLINE __declspec(noinline)
#define ALWAYS_INLINE __forceinline
#define LIKELY(condition) (!!(condition))
#define UNLIKELY(condition) (!!(condition))
#define UNROLLED
#define NO_TAIL_CALL __nop()
#define swap_bytes _byteswap_uint64
#define PRINTF_LIKE(format_at, first_at)

static inline uint32_t lowest_bit(uint64_t bits)
{
    unsigned long index;
    _BitScanForward64(&index, bits);
    return index;
}

#endif

/* On Windows by loader/exports.def, since the Vulkan headers declare the function without an attribute. GCC's link-time
 * optimisation does not read that file. */
#if defined(_MSC_VER)
#define EXPORTED
#elif defined(_WIN32)
#define EXPORTED __attribute__((used))
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

#if defined(_WIN32) && !defined(_WIN64)
#error "On Windows the layer is for 64-bit processes only"
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
