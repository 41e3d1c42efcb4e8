/* The catalogue of cards, terminal boards and patterns. */
#include "tools.h"

#include "card_list.h"
#include "terminal/boards.h"
#include "fail.h"
#include "monitor.h"
#include "scene/scenes.h"

#include <cardcage/layout.h>
#include <cardcage/scene.h>

static void print_option(buffer *to, const cardcage_option *option) {
    char text[32];
    buffer_print(to, "{");
    buffer_field(to, "name", option->name);
    buffer_field(to, "help", option->help);
    buffer_print(to, "initial=%d,named=%s,settings={", (option->initial - option->min) / option->step + 1,
                 truth(option->choices));
    for (int32_t value = option->min; value <= option->max; value += option->step)
        buffer_field(to, "", cardcage_setting(option, value, text, sizeof text));
    buffer_print(to, "}},");
}

static void print_pictures(buffer *to, const cardcage_type *type) {
    const cardcage_video *video = type->video;
    if (video)
        buffer_print(to, "video={width=%u,height=%u,aspect=%u/%u,margin=%u,field=%u*%u/%u,keyed=%s},", video->width,
                     video->height, video->aspect_x, video->aspect_y, video->margin, video->total_dots,
                     video->total_lines, video->dot_clock, truth(monitor_has_key(video)));
    if (type->sensor) {
        const scene_shape view = scene_viewfinder(type->sensor);
        buffer_print(to, "cameras=%u,view={width=%u,height=%u,aspect=%u/%u,margin=0},", type->sensor->cameras,
                     view.width, view.height, view.aspect_x, view.aspect_y);
    }
    buffer_print(to, "layouts={");
    const cardcage_layout *layout;
    for (size_t i = 0; (layout = cardcage_layouts(type, i)); i++)
        buffer_print(to, "{name='%s',width=%u,height=%u,bytes=%u},", layout->name, layout->width, layout->height,
                     layout->bytes);
    buffer_print(to, "},");
}

static void print_type(buffer *to, const cardcage_type *type) {
    static const char *const buses[] = {"s100", "multibus", "rs232"}, *const controls[] = {"x", "y", "button"};
    const unsigned traits = cardcage_traits(type);
    buffer_print(to, "{");
    buffer_field(to, "name", type->name);
    buffer_field(to, "title", type->title);
    buffer_print(to, "bus='%s',fits={%s=true,apple2=%s,isa=%s},", buses[type->bus], buses[type->bus],
                 truth(traits & CARDCAGE_ON_APPLE2), truth(traits & CARDCAGE_ON_ISA));
    buffer_print(to, "usually_z80=%s,default=%s,speakers=%u,options={", truth(traits & CARDCAGE_USUALLY_Z80),
                 truth(traits & CARDCAGE_DEFAULT_CARD), type->speakers);
    for (unsigned i = 0; i < type->option_count; i++)
        print_option(to, &type->options[i]);
    buffer_print(to, "},inputs={");
    for (unsigned i = 0; i < type->input_count; i++)
        buffer_print(to, "{control='%s',player=%u,button=%u},", controls[type->inputs[i].control],
                     type->inputs[i].player, type->inputs[i].button);
    buffer_print(to, "},");
    print_pictures(to, type);
    buffer_print(to, "},");
}

static void print_terminal(buffer *to, const terminal_board *board) {
    static const char *const chips[] = {"com2502", "mc6850", "tms5501", "i8251"};
    buffer_print(to, "{name='%s',chip='%s',first_port=%d,ports=%d,status=%d,data=%d,", board->name, chips[board->chip],
                 board->first_port, board->ports, board->status, board->data);
    buffer_print(to, "key=%d,ready=%d,invert=%d,idle=%d,s100=%s},", board->key_mask, board->ready_mask, board->invert,
                 board->idle, truth(board->s100));
}

static bool catalogue(const tool_call *call) {
    buffer *to = call->result;
    buffer_print(to, "{version='%s',types={", cardcage_version());
    for (size_t i = 0; cardcage_catalogue(i); i++)
        print_type(to, cardcage_catalogue(i));
    buffer_print(to, "},terminals={");
    for (size_t i = 0; terminal_boards(i); i++)
        print_terminal(to, terminal_boards(i));
    buffer_print(to, "},patterns={");
    for (size_t i = 0; cardcage_patterns(i); i++) {
        buffer_print(to, "{");
        buffer_field(to, "name", cardcage_patterns(i)->name);
        buffer_field(to, "help", cardcage_patterns(i)->help);
        buffer_print(to, "},");
    }
    buffer_print(to, "}}");
    return true;
}

static void print_ports(buffer *to, const char *key, unsigned first, uint16_t mask) {
    buffer_print(to, "%s={", key);
    for (unsigned i = 0; i < 16; i++)
        if (mask >> i & 1)
            buffer_print(to, "%u,", first + i);
    buffer_print(to, "},");
}

/* CARDS, a line each */
static bool cards(const tool_call *call) {
    card_list list;
    if (!read_cards(&list, text_at(call, 0), call->error))
        return false;
    buffer *to = call->result;
    buffer_print(to, "{");
    for (const cardcage_config *config = list.config; config < list.config + list.count; config++) {
        const cardcage_ports ports = cardcage_ports_of(config);
        buffer_print(to, "{name='%s',guns=%u,", config->type->name, (unsigned)cardcage_guns(config));
        print_ports(to, "reads", ports.first, ports.reads);
        print_ports(to, "writes", ports.first, ports.writes);
        buffer_print(to, "settings={");
        for (unsigned i = 0; i < config->type->option_count; i++)
            buffer_print(to, "%d,",
                         (config->option[i] - config->type->options[i].min) / config->type->options[i].step + 1);
        buffer_print(to, "}},");
    }
    buffer_print(to, "}");
    return true;
}

/* TEXT -> its value; nothing if it is no number */
static bool number(const tool_call *call) {
    int32_t value;
    if (cardcage_number(text_at(call, 0), &value))
        buffer_print(call->result, "%d", (int)value);
    return true;
}

const tool catalogue_tools[] = {{"catalogue", 0, catalogue}, {"cards", 1, cards}, {"number", 1, number}, {0}};
