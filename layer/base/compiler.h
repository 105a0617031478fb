/* What the layer asks of GCC and Clang beyond C11. */
#pragma once

#define COLD __attribute__((cold))
#define EXPORTED __attribute__((visibility("default")))
#define UNSANITIZED __attribute__((no_sanitize("address", "thread")))
#define NOINLINE __attribute__((noinline))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
