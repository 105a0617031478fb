#include "json.h"

#include "support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

cJSON *json_member(const cJSON *object, const char *key)
{
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

const char *json_string(const cJSON *object, const char *key)
{
    return cJSON_GetStringValue(json_member(object, key));
}

uint64_t json_hexadecimal(const cJSON *object, const char *key)
{
    const char *string = json_string(object, key);
    return string ? strtoull(string, NULL, 16) : 0;
}

uint64_t json_count(const cJSON *object, const char *key)
{
    double number = cJSON_GetNumberValue(json_member(object, key));
    return number >= 0 && number < 0x1p53 ? (uint64_t)number : 0;
}

cJSON *json_first(const cJSON *object, const char *key)
{
    const cJSON *array = json_member(object, key);
    return array && cJSON_IsArray(array) ? array->child : NULL;
}

bool json_is(const cJSON *object, const char *key, const char *value)
{
    const char *string = json_string(object, key);
    return string && strcmp(string, value) == 0;
}

cJSON *json_set(cJSON *object, const char *key, cJSON *value)
{
    cJSON_DeleteItemFromObjectCaseSensitive(object, key);
    return must(cJSON_AddItemToObject(object, key, value) ? value : NULL);
}

void json_set_string(cJSON *object, const char *key, const char *string)
{
    if (!string)
        return;
    size_t capacity = 3 * strlen(string) + 1;
    Text text = text_on(must(malloc(capacity)), capacity);
    text_add_as_utf8(&text, string);
    json_set(object, key, cJSON_CreateString(text.data));
    free(text.data);
}

void json_set_count(cJSON *object, const char *key, uint64_t count)
{
    json_set(object, key, cJSON_CreateNumber((double)count));
}

void json_set_hexadecimal(cJSON *object, const char *key, uint64_t value)
{
    char *digits = formatted("0x%" PRIx64, value);
    json_set_string(object, key, digits);
    free(digits);
}

cJSON *json_set_object(cJSON *object, const char *key)
{
    return json_set(object, key, cJSON_CreateObject());
}

cJSON *json_set_array(cJSON *object, const char *key)
{
    return json_set(object, key, cJSON_CreateArray());
}

cJSON *json_push(cJSON *array)
{
    cJSON *element = must(cJSON_CreateObject());
    cJSON_AddItemToArray(array, element);
    return element;
}

void json_shorten(cJSON *object, const char *key, unsigned count)
{
    cJSON *array = json_member(object, key);
    for (cJSON *item = json_first(object, key), *next; item; item = next) {
        next = item->next;
        if (count)
            count--;
        else
            cJSON_Delete(cJSON_DetachItemViaPointer(array, item));
    }
}
