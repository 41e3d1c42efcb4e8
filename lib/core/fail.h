#ifndef CARDCAGE_FAIL_H
#define CARDCAGE_FAIL_H

#include <cardcage/base.h>

#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* Fills in an error, as printf would, and is false. */
#define FAIL(error, ...) ((void)snprintf((error)->text, sizeof(error)->text, __VA_ARGS__), false)

#endif
