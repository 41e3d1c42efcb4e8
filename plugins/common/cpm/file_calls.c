#include "file_calls.h"

#include "fail.h"
#include "fcb.h"

#include <string.h>

enum { FAILED = 0xff, NO_DATA = 1, DISK_FULL = 2, NO_EXTENT = 4, PAST_THE_DISK = 6, CDOS_EXTENTS = 256 };

typedef struct open_file {
    cpm_fcb fcb;
    disk_name name;
    drive_file *file; /* the first of that name, or null */
} open_file;

static open_file fetch(cpm_call *call) {
    open_file open;
    cpm_peek(call, cpm_get(call->v.de), &open.fcb, sizeof open.fcb);
    open.name = disk_name_from_entry(call->v.user, open.fcb.letters);
    open.file = drive_find(call->drive, &open.name, 0);
    return open;
}

/* Only the random calls may touch the last three bytes, which older programs do not have. */
static void store(const cpm_call *call, const open_file *open, size_t size) {
    cpm_poke(call, cpm_get(call->v.de), &open->fcb, size);
}

static size_t position(const cpm_call *call, const open_file *open) {
    return fcb_extent(&open->fcb, call->v.cdos) * DRIVE_EXTENT + open->fcb.record;
}

static size_t extents_of(const drive_file *file) {
    const size_t records = drive_records(file);
    return records ? (records + DRIVE_EXTENT - 1) / DRIVE_EXTENT : 1;
}

/* Programs count an entry's blocks to find its size, so it has as many as it would, under numbers that mean nothing. */
static void describe(const cpm_call *call, cpm_fcb *fcb, const drive_file *file, size_t extent) {
    const size_t records = drive_records(file), first = extent * DRIVE_EXTENT;
    fcb_set_extent(fcb, extent, call->v.cdos);
    fcb->unused = 0;
    fcb->count = (uint8_t)(records < first ? 0 : records - first > DRIVE_EXTENT ? DRIVE_EXTENT : records - first);
    for (size_t i = 0; i < DRIVE_EXTENT / DRIVE_BLOCK; i++) {
        const bool used = drive_has_record(file, first + i * DRIVE_BLOCK);
        fcb->blocks[2 * i] = (uint8_t)(used ? i + 1 : 0);
        fcb->blocks[2 * i + 1] = used;
    }
}

static bool may_write(cpm_call *call, const open_file *open) {
    const unsigned drive = (open->fcb.drive ? open->fcb.drive - 1u : call->v.drive) % 16;
    if (!(cpm_get(call->v.read_only) >> drive & 1))
        return true;
    (void)FAIL(call->error, "the program changed %s on a drive that it had made read-only",
               disk_name_to_text(&open->name).text);
    cpm_refuse(call);
    return false;
}

static bool succeeded(cpm_call *call, drive_result result) {
    if (result == DRIVE_DAMAGED)
        cpm_refuse(call);
    return result == DRIVE_DONE;
}

static void open_extent(cpm_call *call, open_file *open, size_t extent) {
    if (fcb_is_ambiguous(&open->fcb))
        memcpy(open->fcb.letters, open->file->name.letters, DISK_LETTERS);
    describe(call, &open->fcb, open->file, extent);
    open->fcb.record = 0;
    store(call, open, call->v.cdos ? FCB_SEQUENTIAL : FCB_ENTRY);
    cpm_return(call, 0);
}

static size_t extent_to_open(const cpm_call *call, open_file *open) {
    open->fcb.module = 0;
    return open->fcb.extent == '?' ? 0 : fcb_extent(&open->fcb, call->v.cdos);
}

void file_open(cpm_call *call) {
    open_file open = fetch(call);
    const size_t extent = extent_to_open(call, &open);
    if (open.file && extent < extents_of(open.file))
        open_extent(call, &open, extent);
    else
        cpm_return(call, FAILED);
}

/* Before there were random calls, a program created each later extent of a file itself. */
void file_create(cpm_call *call) {
    open_file open = fetch(call);
    const size_t extent = extent_to_open(call, &open);
    if (fcb_is_ambiguous(&open.fcb) || !may_write(call, &open))
        open.file = NULL;
    else if (!open.file || extent == 0)
        open.file = drive_create(call->drive, &open.name);
    if (open.file)
        open_extent(call, &open, extent);
    else
        cpm_return(call, FAILED);
}

void file_confirm(cpm_call *call) {
    cpm_return(call, fetch(call).file ? 0 : FAILED);
}

void file_find_first(cpm_call *call) {
    const open_file open = fetch(call);
    call->v.pattern = open.name;
    call->v.every_user = open.fcb.drive == '?';
    call->v.wanted_extent = call->v.every_user ? '?' : open.fcb.extent;
    call->v.file = call->v.part = cpm_word_of(0);
    file_find_next(call);
}

/* The entry is always the first of the four in the buffer. */
void file_find_next(cpm_call *call) {
    cpm_variables *v = &call->v;
    const disk_name *pattern = v->every_user ? NULL : &v->pattern;
    const bool all = v->wanted_extent == '?';
    drive_file *file = drive_find(call->drive, pattern, cpm_get(v->file));
    size_t extent = file && (size_t)(file - call->drive->files) == cpm_get(v->file) ? cpm_get(v->part) : 0;
    while (file && (all ? extent >= extents_of(file) : extent || v->wanted_extent >= extents_of(file))) {
        file = drive_find_next(call->drive, pattern, file);
        extent = 0;
    }
    cpm_return(call, file ? 0 : FAILED);
    if (!file)
        return;
    cpm_fcb entry = {.drive = file->name.user};
    memcpy(entry.letters, file->name.letters, DISK_LETTERS);
    describe(call, &entry, file, all ? extent : v->wanted_extent);
    uint8_t record[DISK_RECORD];
    memcpy(memset(record, DISK_BLANK, sizeof record), &entry, FCB_ENTRY);
    cpm_poke(call, cpm_get(v->buffer), record, sizeof record);
    v->file = cpm_word_of((size_t)(file - call->drive->files));
    v->part = cpm_word_of(extent + 1);
    if (v->cdos)
        v->hl = v->buffer;
}

/* CDOS gives the number of entries, which is kept positive. */
static void return_entries(cpm_call *call, size_t entries) {
    cpm_return(call, !call->v.cdos ? (entries ? 0 : FAILED) : entries < INT8_MAX ? (unsigned)entries : INT8_MAX);
}

void file_delete(cpm_call *call) {
    const open_file open = fetch(call);
    size_t entries = 0;
    for (drive_file *file = open.file; file && may_write(call, &open);) {
        entries += extents_of(file);
        drive_erase(call->drive, file);
        file = drive_find_next(call->drive, &open.name, file);
    }
    return_entries(call, entries);
}

/* A ? in the new name keeps the old letter. No file takes the name of another. */
void file_rename(cpm_call *call) {
    const open_file open = fetch(call);
    size_t entries = 0;
    for (drive_file *file = open.file; file && may_write(call, &open);) {
        disk_name name = disk_name_from_entry(call->v.user, open.fcb.blocks + 1);
        for (size_t i = 0; i < DISK_LETTERS; i++)
            if (name.letters[i] == '?')
                name.letters[i] = file->name.letters[i];
        const drive_file *holder = drive_find(call->drive, &name, 0);
        if (holder ? holder != file : !succeeded(call, drive_rename(call->drive, file, &name, call->error)))
            break;
        entries += extents_of(file);
        file = drive_find_next(call->drive, &open.name, file);
    }
    return_entries(call, entries);
}

static unsigned transfer(cpm_call *call, const open_file *open, size_t record, bool writing) {
    uint8_t bytes[DISK_RECORD];
    if (!open->file)
        return NO_DATA;
    if (call->v.cdos && record >= CDOS_EXTENTS * DRIVE_EXTENT - 1)
        return writing ? DISK_FULL : NO_DATA;
    if (writing) {
        cpm_peek(call, cpm_get(call->v.buffer), bytes, sizeof bytes);
        return may_write(call, open) &&
                       succeeded(call, drive_write(call->drive, open->file, record, bytes, call->error))
                   ? 0
                   : DISK_FULL;
    }
    if (!succeeded(call, drive_read(open->file, record, bytes, call->error)))
        return NO_DATA;
    cpm_poke(call, cpm_get(call->v.buffer), bytes, sizeof bytes);
    return 0;
}

/* After reading an extent's last record, CP/M stays in that extent, at record 128. */
static void sequential(cpm_call *call, bool writing, size_t step) {
    open_file open = fetch(call);
    const size_t record = position(call, &open);
    const unsigned result = open.fcb.record > DRIVE_EXTENT ? NO_DATA : transfer(call, &open, record, writing);
    if (result == 0) {
        const size_t extent = (record + (writing || call->v.cdos ? step : 0)) / DRIVE_EXTENT;
        describe(call, &open.fcb, open.file, extent);
        open.fcb.record = (uint8_t)(record + step - extent * DRIVE_EXTENT);
        cpm_poke(call, cpm_get(call->v.de) + offsetof(cpm_fcb, extent), &open.fcb.extent,
                 FCB_SEQUENTIAL - offsetof(cpm_fcb, extent));
    }
    cpm_return(call, result);
}

void file_read(cpm_call *call) {
    sequential(call, false, 1);
}

void file_write(cpm_call *call) {
    sequential(call, true, 1);
}

void file_read_in_place(cpm_call *call) {
    sequential(call, false, 0);
}

void file_write_in_place(cpm_call *call) {
    sequential(call, true, 0);
}

static bool has_extent(const drive_file *file, size_t extent) {
    for (size_t record = 0; record < DRIVE_EXTENT; record += DRIVE_BLOCK)
        if (drive_has_record(file, extent * DRIVE_EXTENT + record))
            return true;
    return extent == 0;
}

/* A sequential call that follows has the same record again. */
static void at_random(cpm_call *call, bool writing) {
    open_file open = fetch(call);
    const size_t record = cpm_get((cpm_word){open.fcb.random[0], open.fcb.random[1]}), extent = record / DRIVE_EXTENT;
    unsigned result = open.fcb.random[2] ? PAST_THE_DISK : transfer(call, &open, record, writing);
    if (open.file && result != PAST_THE_DISK) {
        if (result == NO_DATA && !has_extent(open.file, extent))
            result = NO_EXTENT;
        describe(call, &open.fcb, open.file, extent);
        open.fcb.record = record % DRIVE_EXTENT;
        store(call, &open, FCB_SEQUENTIAL);
    }
    cpm_return(call, result);
}

void file_read_random(cpm_call *call) {
    at_random(call, false);
}

void file_write_random(cpm_call *call) {
    at_random(call, true);
}

static void set_random(const cpm_call *call, size_t record) {
    const uint8_t bytes[] = {(uint8_t)record, (uint8_t)(record >> 8), (uint8_t)(record >> 16)};
    cpm_poke(call, cpm_get(call->v.de) + offsetof(cpm_fcb, random), bytes, sizeof bytes);
}

void file_size(cpm_call *call) {
    const open_file open = fetch(call);
    set_random(call, open.file ? drive_records(open.file) : 0);
    cpm_return(call, open.file ? 0 : FAILED);
}

void file_note_position(cpm_call *call) {
    const open_file open = fetch(call);
    set_random(call, position(call, &open));
}

void file_test_record(cpm_call *call) {
    const open_file open = fetch(call);
    cpm_return(call, open.file && drive_has_record(open.file, position(call, &open)) ? 0 : FAILED);
}

/* A guess: the file ends before the record that would be read next. */
void file_cut(cpm_call *call) {
    const open_file open = fetch(call);
    cpm_return(call, open.file && may_write(call, &open) &&
                         succeeded(call, drive_cut(call->drive, open.file, position(call, &open), call->error)));
}
