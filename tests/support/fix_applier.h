/* A reader who does what a finding's fix says, to the letter. */
#pragma once

#include "base/text.h"
#include "generator.h"

/* Adds words that fix what would otherwise follow a changed image or view: the declarations and the pass. */
void fix_pin_scene(Text *words);

/* Adds the words for one way of a fix, about the attachment. False if it has nothing that a scene can express. */
bool fix_apply(Text *words, const Generated *generated, const char *way, uint32_t attachment);
