/* JSON that may come from anywhere. A member that is missing or of another type reads as null or 0. */
#pragma once

#include <cjson/cJSON.h>
#include <stdbool.h>
#include <stdint.h>

cJSON *json_member(const cJSON *object, const char *key);
const char *json_string(const cJSON *object, const char *key);
uint64_t json_hexadecimal(const cJSON *object, const char *key);
uint64_t json_count(const cJSON *object, const char *key);
/* The first element of an array; `next` leads to the others. */
cJSON *json_first(const cJSON *object, const char *key);
bool json_is(const cJSON *object, const char *key, const char *value);

/* Replaces or adds a member, and takes the value over. */
cJSON *json_set(cJSON *object, const char *key, cJSON *value);
/* Bytes that are not UTF-8 become U+FFFD. A null string sets nothing. */
void json_set_string(cJSON *object, const char *key, const char *string);
void json_set_count(cJSON *object, const char *key, uint64_t count);
void json_set_hexadecimal(cJSON *object, const char *key, uint64_t value);
cJSON *json_set_object(cJSON *object, const char *key);
cJSON *json_set_array(cJSON *object, const char *key);
/* Adds an object to an array. */
cJSON *json_push(cJSON *array);
/* Deletes the elements of an array that follow the first `count`. */
void json_shorten(cJSON *object, const char *key, unsigned count);
