#include "software.h"

#include "fail.h"
#include "disk/append.h"
#include "loader/program_file.h"
#include "launch.h"
#include "system/system.h"

#include <stdlib.h>

enum { JMP = 0xc3, CALL = 0xcd, LHLD = 0x2a, STACK = CPM_BOTTOM - 2 };

/* What is being opened. */
typedef struct opening {
    software *self;
    const software_request *request;
    const char *const *words;
    cpm_system system;
    disk_order order;
    cardcage_error *error;
} opening;

static void read_image(void *context, uint16_t address, uint8_t *bytes, size_t count) {
    memcpy(bytes, ((cardcage_program *)context)->bytes + address, count);
}

static void write_image(void *context, uint16_t address, const uint8_t *bytes, size_t count) {
    cardcage_program *image = context;
    memcpy(image->bytes + address, bytes, count);
    memset(image->used + address, true, count * sizeof(bool));
}

/* 1 for "cdos", 2 for "cpm", 0 if it is left open, or -1 with an error. */
static int read_choice(const char *option, const char *text, cardcage_error *error) {
    if (!text || !strcmp(text, "auto"))
        return 0;
    if (!strcmp(text, "cdos") || !strcmp(text, "cpm"))
        return text[1] == 'd' ? 1 : 2;
    (void)FAIL(error, "%s must be cdos or cpm, not '%s'", option, text);
    return -1;
}

static bool join_words(const char *const *words, char *tail, cardcage_error *error) {
    for (size_t length = 0; *words; words++) {
        if (length + 1 + strlen(*words) > LAUNCH_LONGEST_TAIL)
            return FAIL(error, "a CP/M program's arguments cannot be longer than %d characters",
                        LAUNCH_LONGEST_TAIL - 1);
        length += (size_t)snprintf(tail + length, LAUNCH_LONGEST_TAIL + 1 - length, " %s", *words);
    }
    return true;
}

static cpm_call install(const opening *open, disk *source, const cpm_memory *memory) {
    const disk_facts *facts = disk_facts_of(source);
    cpm *system = open->self->cpm = system_allocate(sizeof *system);
    const char *keep = open->request->keep;
    system->drive.disk = source;
    if (keep && system_kind_of(keep) == SYSTEM_FOLDER && !system_same_file(keep, facts->path))
        system->drive.kept = disk_open_folder(keep);
    if (system->drive.kept && disk_files(system->drive.kept, 0))
        APPEND(open->self->notes, "the files in %s are on the disk too\n", keep);
    system->system = open->system ? open->system : facts->cdos ? RULES_CDOS : facts->cpm ? RULES_CPM : RULES_BY_PROGRAM;
    system->program_is_cdos = system->system == RULES_CDOS;
    open->self->stack = STACK;
    cpm_call call = cpm_install(system, memory, open->error);
    cpm_poke(&call, 3, (uint8_t[]){0}, 1); /* the I/O byte */
    launch_reset(&call);
    return call;
}

static bool finish(software *self, cpm_call *call) {
    (void)cpm_finish(call);
    self->cdos = self->cpm->program_is_cdos;
    if (self->cdos && self->cpm->system == RULES_BY_PROGRAM)
        APPEND(self->notes, "%s looks like a program for CDOS; if it is not, give --system cpm\n",
               self->cpm->program.text);
    return true;
}

static bool is_program(const drive_file *file) {
    const disk_name pattern = {file->name.user, "????????COM"};
    return disk_name_matches(&pattern, &file->name);
}

/* Of the lowest user that has it. */
static const drive_file *find_program(cpm_drive *drive, const char *word, cardcage_error *error) {
    disk_name name;
    const bool named = disk_name_from_text(&name, word);
    if (name.letters[DISK_STEM] == ' ')
        memcpy(name.letters + DISK_STEM, "COM", 3);
    for (; named && name.user < DISK_USERS; name.user++) {
        const drive_file *file = drive_find(drive, &name, 0);
        if (file && is_program(file))
            return file;
    }
    (void)FAIL(error, "%s has no program %.40s", disk_facts_of(drive->disk)->path, word);
    size_t listed = 0;
    for (const drive_file *file = drive_find(drive, NULL, 0); file; file = drive_find_next(drive, NULL, file)) {
        if (!is_program(file))
            continue;
        if (strlen(error->text) + 2 * sizeof(disk_name_text) > sizeof error->text) {
            APPEND(error->text, " and more, which `cardcage disk` lists");
            break;
        }
        name = file->name;
        memset(name.letters + DISK_STEM, ' ', 3);
        APPEND(error->text, "%s%s", listed++ ? ", " : "; it has ", disk_name_to_text(&name).text);
    }
    if (!listed)
        APPEND(error->text, ", nor any other .COM file");
    return NULL;
}

/* It takes the disk over. */
static bool open_disk(const opening *open, disk *source) {
    software *self = open->self;
    const software_request *request = open->request;
    const cpm_memory memory = {&self->image, read_image, write_image};
    if (!source)
        return false;
    cpm_call call = install(open, source, &memory);
    const disk_facts *facts = disk_facts_of(source);
    if (!request->can_run_cpm)
        return FAIL(open->error, "%s: a disk needs an S-100 machine, which can run CP/M", facts->path);
    if (request->load != CARDCAGE_OWN_ADDRESS)
        return FAIL(open->error, "%s: a disk's programs load at 0100H, so --load cannot be given", facts->path);
    for (const char *line = facts->notes, *end; (end = strchr(line, '\n')); line = end + 1)
        APPEND(self->notes, "%s: %.*s\n", facts->path, (int)(end - line), line);
    self->image.com = true;
    self->image.lowest = CPM_TPA;
    self->prompt = self->cpm->prompt = !open->words[0];
    if (self->prompt) {
        self->image.start = CPM_WARM_BOOT;
        return request->start == CARDCAGE_OWN_ADDRESS
                   ? finish(self, &call)
                   : FAIL(open->error, "%s: --start needs the name of a program", facts->path);
    }
    char tail[LAUNCH_LONGEST_TAIL + 1] = "";
    const drive_file *file = find_program(call.drive, open->words[0], open->error);
    call.v.user = file ? file->name.user : 0;
    self->image.start = (uint16_t)(request->start == CARDCAGE_OWN_ADDRESS ? CPM_TPA : request->start);
    return file && join_words(open->words + 1, tail, open->error) && launch_file(&call, file, tail) &&
           finish(self, &call);
}

/* A HEX file made for CP/M starts at 0100H and calls 0005H, or looks up the BIOS at 0001H. */
static bool expects_cpm(const cardcage_program *image) {
    if (image->com || image->lowest != CPM_TPA)
        return image->com && image->lowest >= CPM_TPA;
    for (const uint8_t *at = image->bytes + CPM_TPA; at < image->bytes + CPM_BOTTOM; at++)
        if (at[2] == 0 && (((at[0] == CALL || at[0] == JMP) && at[1] == 5) || (at[0] == LHLD && at[1] == 1)))
            return true;
    return false;
}

static disk *folder_of(const char *path) {
    char *folder = system_absolute(path);
    folder[system_base_name(folder) - folder] = 0;
    disk *beside = disk_open_folder(folder);
    free(folder);
    return beside;
}

static bool open_program(const opening *open, const char *name, uint8_t *bytes, size_t size) {
    software *self = open->self;
    const software_request *request = open->request;
    cardcage_program *image = &self->image;
    program_notes notes;
    if (!program_file_read(image, request->path, name, bytes, size, request->load, &notes, open->error))
        return false;
    if (notes.assumed[0])
        APPEND(self->notes, "%s: %s\n", name, notes.assumed);
    if (request->start != CARDCAGE_OWN_ADDRESS)
        image->start = (uint16_t)request->start;
    const bool wants_cpm = expects_cpm(image) || (image->lowest == CPM_TPA && (open->words[0] || open->system));
    if (!request->can_run_cpm || !wants_cpm) {
        self->may_exit = image->lowest > 2 && image->start != 0;
        return !open->words[0] ||
               FAIL(open->error, "%s: too many arguments; only a program under CP/M takes any", name);
    }
    if (memchr(image->used + STACK, true, CPM_TOP - STACK))
        return FAIL(open->error, "%s: a CP/M program must end below %04XH", name, STACK);
    char tail[LAUNCH_LONGEST_TAIL + 1] = "";
    if (!join_words(open->words, tail, open->error))
        return false;
    const cpm_memory memory = {image, read_image, write_image};
    cpm_call call = install(open, folder_of(request->path), &memory);
    launch_loaded(&call, system_base_name(name), image->bytes + CPM_TPA, STACK - CPM_TPA, tail);
    return finish(self, &call);
}

static bool open_file(const opening *open) {
    size_t size;
    char *name;
    uint8_t *bytes = program_file_open(open->request->path, &size, &name, open->error);
    if (!bytes)
        return false;
    system_protect(open->request->path);
    const bool opened = disk_is_image(name, bytes, size)
                            ? open_disk(open, disk_open_image(name, bytes, size, open->order, open->error))
                            : open_program(open, name, bytes, size);
    free(bytes);
    free(name);
    return opened;
}

bool software_open(software *self, const software_request *request, cardcage_error *error) {
    static const char *const no_words[] = {NULL};
    memset(self, 0, sizeof *self);
    const int system = read_choice("--system", request->system, error);
    const int order = read_choice("--sector-order", request->sector_order, error);
    if (system < 0 || order < 0)
        return false;
    const opening open = {
        self, request, request->words ? request->words : no_words, (cpm_system)system, (disk_order)order, error};
    if (system_kind_of(request->path) == SYSTEM_FOLDER ? open_disk(&open, disk_open(request->path, open.order, error))
                                                       : open_file(&open))
        return true;
    software_close(self);
    return false;
}

bool software_load(const software *self, const cpm_memory *memory, const terminal_board *board, const char *machine,
                   cardcage_error *error) {
    const cardcage_program *image = &self->image;
    uint8_t stored[0x1000];
    for (size_t at = 0, count; at < sizeof image->bytes; at += count ? count : 1) {
        for (count = 0; count < sizeof stored && at + count < sizeof image->bytes && image->used[at + count];)
            count++;
        if (count) {
            memory->write(memory->context, (uint16_t)at, image->bytes + at, count);
            memory->read(memory->context, (uint16_t)at, stored, count);
        }
        for (size_t i = 0; i < count; i++)
            if (stored[i] != image->bytes[at + i])
                return FAIL(error, "the program cannot be loaded: this %s has no RAM at %04XH", machine,
                            (unsigned)(at + i));
    }
    if (self->cpm)
        cpm_wire(self->cpm, memory, board);
    return true;
}

cpm_event software_trap(software *self, unsigned pc, const cpm_memory *memory, cardcage_error *error) {
    const cpm_event event = self->cpm && cpm_is_trap(pc) ? cpm_trap(self->cpm, memory, error) : CPM_GO_ON;
    if (event == CPM_LOADED)
        memset(self->image.used + CPM_TPA, true, self->cpm->program_size * sizeof(bool));
    return event;
}

void software_close(software *self) {
    cpm_free(self->cpm);
    self->cpm = NULL;
}
