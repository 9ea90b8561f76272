/* Users' text, always UTF-8 inside the program. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

/* Like strcmp, but letter case is ignored, whatever the locale. */
int text_compare_folded(const char *a, const char *b);

#endif
