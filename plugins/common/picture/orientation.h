/* Which way up a picture is stored: EXIF's 1 to 8, or 0 where nothing says. */
#ifndef CARDCAGE_PICTURE_ORIENTATION_H
#define CARDCAGE_PICTURE_ORIENTATION_H

#include <cardcage/base.h>

/* Of EXIF data, with or without the "Exif" before it. */
unsigned picture_exif_orientation(const uint8_t *bytes, size_t size);

/* Of a TIFF or WebP file. Most versions of ffmpeg, which decodes these for us, pass it over. */
unsigned picture_file_orientation(const char *path);

#endif
