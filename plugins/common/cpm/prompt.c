#include "prompt.h"

#include "fail.h"
#include "fcb.h"
#include "disk/append.h"
#include "launch.h"

#include <stdlib.h>

enum { LINE = CPM_BUFFER - 2, LONGEST_LINE = 127, NAMES_IN_A_ROW = 4, PAGE = 256 };

static void ask_for_command(cpm_call *call) {
    const uint8_t room = LONGEST_LINE;
    APPEND(call->text, "%c>", 'A' + call->v.drive % 16);
    call->v.greeted = call->v.at_prompt = true;
    call->v.answer = THEN_READ_COMMAND;
    launch_reset(call);
    cpm_poke(call, LINE, &room, 1);
}

void prompt_show(cpm_call *call) {
    if (!call->v.greeted)
        APPEND(call->text, "Type a program's name, or DIR, TYPE, ERA, REN, SAVE or USER.\r\n");
    APPEND(call->text, "\r\n");
    ask_for_command(call);
}

static void end_job(cpm_call *call) {
    if (call->v.at_prompt)
        prompt_show(call);
    else
        APPEND(call->text, "\r\n");
}

static void reply(cpm_call *call, const char *text) {
    APPEND(call->text, "%.240s", text);
    end_job(call);
}

static void list_a_row(cpm_call *call) {
    cpm_variables *v = &call->v;
    const drive_file *file = drive_find(call->drive, &v->pattern, cpm_get(v->file));
    for (int i = 0; file && i < NAMES_IN_A_ROW; i++) {
        disk_name shown = file->name;
        for (char *letter = shown.letters; letter < shown.letters + DISK_LETTERS; letter++)
            *letter = (char)(*letter < ' ' ? '?' : *letter);
        APPEND(call->text, "%s%.8s %.3s", i ? " : " : "", shown.letters, shown.letters + DISK_STEM);
        file = drive_find_next(call->drive, &v->pattern, file);
    }
    if (!file) {
        reply(call, call->text[0] ? "" : "NO FILE");
        return;
    }
    APPEND(call->text, "\r\n");
    v->file = cpm_word_of((size_t)(file - call->drive->files));
    v->answer = THEN_ASK_MORE;
}

/* A line feed alone, as in a file from a folder, starts a line too. */
static void type_a_record(cpm_call *call) {
    enum { PIECE = DISK_RECORD / 2 };
    cpm_variables *v = &call->v;
    const drive_file *file = drive_find(call->drive, &v->pattern, 0);
    const uint8_t *bytes = file ? drive_bytes(file, call->error) : NULL;
    if (!bytes) {
        reply(call, file ? call->error->text : "NO FILE");
        return;
    }
    const size_t size = drive_records(file) * DISK_RECORD;
    const size_t piece = cpm_get(v->part) | cpm_get(v->file) << 16;
    for (size_t at = piece * PIECE; at < (piece + 1) * PIECE; at++) {
        if (at >= size || bytes[at] == DISK_END_OF_TEXT) {
            end_job(call);
            return;
        }
        const bool bare = bytes[at] == '\n' && (at == 0 || (bytes[at - 1] & 0x7f) != '\r');
        APPEND(call->text, "%s%c", bare ? "\r" : "", bytes[at] & 0x7f);
    }
    v->part = cpm_word_of(piece + 1);
    v->file = cpm_word_of((piece + 1) >> 16);
    v->answer = THEN_ASK_MORE;
}

void prompt_go_on(cpm_call *call) {
    (call->v.job == JOB_DIR ? list_a_row : type_a_record)(call);
}

/* The first part comes with the next request, when there is all the room for it. */
static void begin_job(cpm_call *call, cpm_job job, const disk_name *pattern) {
    call->v.job = (uint8_t)job;
    call->v.pattern = *pattern;
    call->v.file = call->v.part = cpm_word_of(0);
    call->v.answer = THEN_ASK_MORE;
}

void prompt_list(cpm_call *call, const disk_name *pattern) {
    disk_name all = *pattern;
    if (all.letters[0] == ' ')
        memset(all.letters, '?', all.letters[DISK_STEM] == ' ' ? DISK_LETTERS : DISK_STEM);
    begin_job(call, JOB_DIR, &all);
}

typedef struct argument {
    disk_name name;
    bool given, single;
    const char *rest; /* after any spaces */
} argument;

static argument parse(const cpm_call *call, const char *text) {
    cpm_fcb fcb;
    const char *end = fcb_parse(&fcb, text, false);
    const bool given = fcb.letters[0] != ' ';
    return (argument){disk_name_from_entry(call->v.user, fcb.letters), given, given && !fcb_is_ambiguous(&fcb),
                      end + strspn(end, " \t")};
}

/* Each command returns what to say before the next prompt, or null if it has begun a job. */

static const char *dir(cpm_call *call, const char *text) {
    const argument files = parse(call, text);
    prompt_list(call, &files.name);
    return NULL;
}

static const char *type(cpm_call *call, const char *text) {
    const argument file = parse(call, text);
    if (!file.single || *file.rest)
        return "TYPE needs one file's name";
    begin_job(call, JOB_TYPE, &file.name);
    return NULL;
}

static const char *era(cpm_call *call, const char *text) {
    const argument files = parse(call, text);
    if (!files.given || *files.rest)
        return "ERA needs one name, which may have * and ?";
    const char *outcome = "NO FILE";
    for (drive_file *file; (file = drive_find(call->drive, &files.name, 0)); outcome = "")
        drive_erase(call->drive, file);
    return outcome;
}

static const char *ren(cpm_call *call, const char *text) {
    const argument to = parse(call, text), from = parse(call, to.rest + (*to.rest == '='));
    if (!to.single || *to.rest != '=' || !from.single || *from.rest)
        return "REN needs NEW=OLD";
    drive_file *file = drive_find(call->drive, &from.name, 0);
    if (!file || drive_find(call->drive, &to.name, 0))
        return file ? "FILE EXISTS" : "NO FILE";
    const drive_result result = drive_rename(call->drive, file, &to.name, call->error);
    return result == DRIVE_DONE ? "" : result == DRIVE_FULL ? "NO SPACE" : call->error->text;
}

static const char *save(cpm_call *call, const char *text) {
    char *end;
    const unsigned long pages = strtoul(text, &end, 10);
    const argument to = parse(call, end);
    if (end == text || *end != ' ' || pages >= PAGE || !to.single || *to.rest)
        return "SAVE needs a number of pages, up to 255, and a name";
    drive_file *file = drive_create(call->drive, &to.name);
    for (unsigned record = 0; file && record < pages * PAGE / DISK_RECORD; record++) {
        uint8_t bytes[DISK_RECORD];
        cpm_peek(call, CPM_TPA + record * DISK_RECORD, bytes, sizeof bytes);
        if (drive_write(call->drive, file, record, bytes, call->error) != DRIVE_DONE)
            file = NULL;
    }
    return file ? "" : "NO SPACE";
}

static const char *user(cpm_call *call, const char *text) {
    char *end;
    const unsigned long number = strtoul(text, &end, 10);
    if (end == text || end[strspn(end, " ")] || number >= DISK_USERS)
        return "USER needs a number up to 15";
    call->v.user = (uint8_t)number;
    return "";
}

static const struct {
    char letters[DISK_LETTERS + 1];
    const char *(*obey)(cpm_call *call, const char *text);
} commands[] = {{"DIR        ", dir}, {"TYPE       ", type}, {"ERA        ", era},
                {"REN        ", ren}, {"SAVE       ", save}, {"USER       ", user}};

/* User 0's programs serve every user. */
static const char *run(cpm_call *call, const cpm_fcb *command, const char *tail) {
    disk_name name = disk_name_from_entry(call->v.user, command->letters);
    const disk_name_text typed = disk_name_to_text(&name);
    if (name.letters[DISK_STEM] == ' ')
        memcpy(name.letters + DISK_STEM, "COM", 3);
    const drive_file *file = drive_find(call->drive, &name, 0);
    name.user = 0;
    file = file ? file : drive_find(call->drive, &name, 0);
    if (!file || fcb_is_ambiguous(command) || memcmp(name.letters + DISK_STEM, "COM", 3) != 0)
        (void)FAIL(call->error, "%s? DIR *.COM lists the programs", typed.text);
    else if (launch_file(call, file, tail))
        return NULL;
    return call->error->text;
}

static const char *obey(cpm_call *call, const char *line) {
    cpm_fcb command;
    const char *tail = fcb_parse(&command, line, call->self->system == RULES_CDOS);
    if (command.letters[0] == ' ' && !tail[strspn(tail, " \t")]) {
        call->v.drive = command.drive ? command.drive - 1 : call->v.drive;
        return "";
    }
    for (size_t i = 0; i < COUNT(commands); i++)
        if (!memcmp(command.letters, commands[i].letters, DISK_LETTERS))
            return commands[i].obey(call, tail);
    return run(call, &command, tail);
}

void prompt_obey(cpm_call *call) {
    char line[1 + LONGEST_LINE + 1];
    cpm_peek(call, LINE + 1, line, sizeof line);
    line[1 + (line[0] & LONGEST_LINE)] = 0;
    const char *outcome = obey(call, line + 1);
    if (outcome && *outcome)
        reply(call, outcome);
    else if (outcome)
        ask_for_command(call);
}
