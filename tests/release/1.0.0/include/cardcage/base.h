/* What the other headers share: the version, time and errors. */
#ifndef CARDCAGE_BASE_H
#define CARDCAGE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CARDCAGE_VERSION "1.0.0"

#ifdef __cplusplus
#define CARDCAGE_LINKAGE extern "C"
#else
#define CARDCAGE_LINKAGE extern
#endif
#ifdef __GNUC__
#define CARDCAGE_API CARDCAGE_LINKAGE __attribute__((visibility("default")))
#else
#define CARDCAGE_API CARDCAGE_LINKAGE
#endif

/* Emulated nanoseconds, from 0 to CARDCAGE_TIME_LIMIT (146 years). Only the host knows the time. */
typedef int64_t cardcage_time;
#define CARDCAGE_SECOND INT64_C(1000000000)
#define CARDCAGE_TIME_LIMIT (INT64_C(1) << 62)
#define CARDCAGE_NEVER INT64_MAX

/* One line for the user, filled in by a function that returns false. */
typedef struct cardcage_error {
    char text[1024];
} cardcage_error;

/* The version of the library that is linked, in the form of CARDCAGE_VERSION. */
CARDCAGE_API const char *cardcage_version(void);

#endif
