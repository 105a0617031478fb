#include "findings/stable_names.h"

#include "base/bounds.h"
#include "base/hash.h"

#include <string.h>

#define DIGITS "0123456789"
#define HEXADECIMAL DIGITS "abcdefABCDEF"

enum { SHORTEST_ADDRESS = 6, UUID_LENGTH = 36 };

static bool is_letter_or_digit(char byte)
{
    return (byte >= '0' && byte <= '9') || (text_lower(byte) >= 'a' && text_lower(byte) <= 'z');
}

/* Each of these returns the length of what starts at `at`, or 0. */

/* With its fractions and separators: "16.7", "1,024" and "12:00:01" are one number each. */
static size_t number_length(const char *at)
{
    size_t length = strspn(at, DIGITS);
    while (length && at[length] && strchr(".,:", at[length]) && strspn(at + length + 1, DIGITS))
        length += 1 + strspn(at + length + 1, DIGITS);
    return length;
}

static size_t prefixed_length(const char *at)
{
    const char *digits = text_after(at, "0x");
    return digits && strspn(digits, HEXADECIMAL) ? 2 + strspn(digits, HEXADECIMAL) : 0;
}

/* A whole word, as %p gives on Windows. Without a digit it may be English, such as "facade". */
static size_t bare_address_length(const char *at)
{
    size_t length = strspn(at, HEXADECIMAL);
    if (length == 8 && strspn(at, HEXADECIMAL "-") == UUID_LENGTH)
        return UUID_LENGTH;
    bool address = length >= SHORTEST_ADDRESS && (strcspn(at, DIGITS) < length || length >= 8);
    return address && !is_letter_or_digit(at[length]) && number_length(at) <= length ? length : 0;
}

void text_add_stable_name(Text *text, const char *name)
{
    const char *kept = name; /* the start of what has not been added yet */
    for (const char *at = name; *at;) {
        size_t length = prefixed_length(at);
        if (!length && (at == name || !is_letter_or_digit(at[-1])))
            length = bare_address_length(at);
        if (!length)
            length = number_length(at);
        if (!length) {
            at++;
            continue;
        }
        text_add_bytes(text, kept, (size_t)(at - kept));
        text_add(text, "#");
        kept = at += length;
    }
    text_add_bytes(text, kept, strlen(kept));
}

uint64_t stable_name_hash(const char *name, uint64_t seed)
{
    char buffer[MAX_NAME_BYTES + 1];
    Text stable = text_on(buffer, sizeof buffer);
    text_add_stable_name(&stable, name);
    return hash_bytes(stable.data, stable.length, seed);
}
