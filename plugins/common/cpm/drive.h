/* A disk as a program sees it: the disk's own files, which never change, under those that the run has written. */
#ifndef CARDCAGE_CPM_DRIVE_H
#define CARDCAGE_CPM_DRIVE_H

#include "disk/disk.h"

enum { DRIVE_MOST_BYTES = 16 * 1024 * 1024, DRIVE_MOST_WRITTEN = 1024, DRIVE_MOST_LISTED = 30000 };
enum { DRIVE_BLOCK = 16, DRIVE_EXTENT = 128, DRIVE_FILE_RECORDS = DISK_LARGEST_FILE / DISK_RECORD };

/* What a written file holds. */
typedef struct drive_contents {
    uint8_t *bytes;
    size_t records, room;
    bool allocated[DRIVE_FILE_RECORDS / DRIVE_BLOCK];
    disk_name_text text; /* its name */
    char *kept_as;
    bool kept_by_us; /* else the same bytes were there already */
} drive_contents;

/* Until it is written, a file is one of a disk's. It never moves to another place in the drive's list. */
typedef struct drive_file {
    disk_name name;
    bool erased;
    disk *disk;
    size_t index;
    drive_contents *written;
} drive_file;

typedef struct cpm_drive {
    disk *disk;
    disk *kept;        /* a folder whose files stand in for the disk's, or null */
    drive_file *files; /* null until they are first needed */
    size_t count, written_files, written_records;
} cpm_drive;

typedef enum drive_result { DRIVE_DONE, DRIVE_NO_DATA, DRIVE_FULL, DRIVE_DAMAGED /* with an error */ } drive_result;

cpm_drive drive_copy(const cpm_drive *self);
void drive_free(cpm_drive *self);

/* The first file from an index on, of any name if the pattern is null. Null if there is none. A pointer to a file
 * holds until the drive is freed. */
drive_file *drive_find(cpm_drive *self, const disk_name *pattern, size_t from);
drive_file *drive_find_next(cpm_drive *self, const disk_name *pattern, const drive_file *file);

size_t drive_records(const drive_file *file);
bool drive_has_record(const drive_file *file, size_t record);

/* All of a file. Null, with an error, if it is damaged. */
const uint8_t *drive_bytes(const drive_file *file, cardcage_error *error);

/* An empty file, in place of any of that name. Null if the disk is full. */
drive_file *drive_create(cpm_drive *self, const disk_name *name);
void drive_erase(cpm_drive *self, drive_file *file);

drive_result drive_read(const drive_file *file, size_t record, uint8_t *bytes, cardcage_error *error);
drive_result drive_write(cpm_drive *self, drive_file *file, size_t record, const uint8_t *bytes, cardcage_error *error);
drive_result drive_rename(cpm_drive *self, drive_file *file, const disk_name *name, cardcage_error *error);
drive_result drive_cut(cpm_drive *self, drive_file *file, size_t records, cardcage_error *error);

#endif
