#include "settings/near_misses.h"

#include "settings/settings.h"

#include <string.h>

#define WHOLE_NAME "imagelessframebuffer"

enum { COMPARED_BYTES = 128, TYPOS_IN_WHOLE_NAME = 4, TYPOS_IN_FIRST_WORD = 1 };

/* The letters and digits, in lower case. */
static char *letters_of(const char *name, size_t length, char letters[COMPARED_BYTES])
{
    size_t count = 0;
    for (size_t i = 0; i < length && count + 1 < COMPARED_BYTES; i++) {
        char letter = text_lower(name[i]);
        if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9'))
            letters[count++] = letter;
    }
    letters[count] = '\0';
    return letters;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The fewest letters to add, drop or change so that the text holds the word. `word` is no longer than WHOLE_NAME. */
static size_t typos_within(const char *text, const char *word)
{
    size_t length = strlen(word);
    size_t typos[sizeof WHOLE_NAME]; /* for each start of the word, in a match that ends at this letter of the text */
    for (size_t i = 0; i <= length; i++)
        typos[i] = i;
    size_t fewest = length;
    for (; *text; text++) {
        for (size_t i = 1, before = 0; i <= length; i++) {
            size_t changed = before + (word[i - 1] != *text);
            before = typos[i];
            typos[i] = least(changed, 1 + least(typos[i], typos[i - 1]));
        }
        fewest = least(fewest, typos[length]);
    }
    return fewest;
}

static bool letters_resemble_name(const char *letters)
{
    /* Other layers take settings under their names without the author, too. */
    return typos_within(letters, WHOLE_NAME) <= TYPOS_IN_WHOLE_NAME ||
           typos_within(letters, "imageless") <= TYPOS_IN_FIRST_WORD || strcmp(letters, "framebuffer") == 0 ||
           strcmp(letters, "vkframebuffer") == 0;
}

bool resembles_layer_name(const char *name, size_t length)
{
    char letters[COMPARED_BYTES];
    return letters_resemble_name(letters_of(name, length, letters));
}

static bool is_name_and_key(const char *name, size_t length, const char *key)
{
    char letters[COMPARED_BYTES];
    char ending[COMPARED_BYTES];
    size_t all = strlen(letters_of(name, length, letters));
    size_t last = strlen(letters_of(key, strlen(key), ending));
    if (all < last || strcmp(letters + all - last, ending) != 0)
        return false;
    letters[all - last] = '\0';
    return letters_resemble_name(letters);
}

bool resembles_variable(const char *name, size_t length)
{
    char letters[COMPARED_BYTES];
    if (text_after(name, "VK") && typos_within(letters_of(name, length, letters), WHOLE_NAME) <= TYPOS_IN_WHOLE_NAME)
        return true;
    for (size_t i = 0; i < SETTING_TABLE_SIZE; i++)
        if (is_name_and_key(name, length, setting_table[i].key))
            return true;
    return is_name_and_key(name, length, "enable") || is_name_and_key(name, length, "disable");
}
