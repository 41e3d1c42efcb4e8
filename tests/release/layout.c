/* Prints all that a compiled program takes from the headers: sizes, offsets and constants. */
#include <cardcage/cardcage.h>
#if __has_include(<cardcage/layout.h>)
#include <cardcage/layout.h>
#endif

#include <stdio.h>

#define VALUE(name) printf("%s %lld\n", #name, (long long)(name))
#define FIELD(type, field)                                                                                             \
    printf("%s of %zu: %s of %zu at %zu\n", #type, sizeof(cardcage_##type), #field,                                    \
           sizeof(((cardcage_##type *)0)->field), offsetof(cardcage_##type, field))

int main(void) {
#include "layout.inc" /* the test lists here each field and constant that the release's headers have */
    return 0;
}
