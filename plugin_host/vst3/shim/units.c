/* Groups of parameters. Some hosts send program changes only to a channel that has a unit with a program list. */
#include "plugin.h"

DEFINE_UNKNOWN(units)

/* A channel's program list has the id of its unit. */
static bool is_channel(int32_t unit) { return unit >= FIRST_CHANNEL_UNIT && unit < FIRST_CHANNEL_UNIT + PARTS; }

static int32_t unit_count(void *self) { return UNIT_COUNT; }
static int32_t list_count(void *self) { return PARTS; }

static Result unit_info(void *self, int32_t index, UnitInfo *info)
{
    if (!info || index < 0 || index >= UNIT_COUNT) return BAD_ARGUMENT;
    *info = (UnitInfo){index, UNITS[index].parent, .program_list = is_channel(index) ? index : NO_PROGRAM_LIST};
    widen(info->name, 128, UNITS[index].name);
    return OK;
}

static Result list_info(void *self, int32_t index, ProgramListInfo *info)
{
    if (!info || index < 0 || index >= PARTS) return BAD_ARGUMENT;
    *info = (ProgramListInfo){FIRST_CHANNEL_UNIT + index, .count = 128};
    widen(info->name, 128, UNITS[info->id].name);
    return OK;
}

static Result program_name(void *self, int32_t list, int32_t program, Text name)
{
    if (!name || !is_channel(list) || program < 0 || program > 127) return BAD_ARGUMENT;
    widen(name, 128, PROGRAM_NAMES[program]);
    return OK;
}

static Result program_detail(void *self, int32_t list, int32_t program, const char *key, Text value) { return REFUSED; }
static Result has_key_names(void *self, int32_t list, int32_t program) { return REFUSED; }
static Result key_name(void *self, int32_t list, int32_t program, int16_t key, Text name) { return REFUSED; }
static Result set_program_data(void *self, int32_t list, int32_t program, Stream *stream) { return NOT_IMPLEMENTED; }
static int32_t selected_unit(void *self) { return PLUGIN_OF(self, units)->selected_unit; }

static Result select_unit(void *self, int32_t unit)
{
    if (unit < 0 || unit >= UNIT_COUNT) return BAD_ARGUMENT;
    PLUGIN_OF(self, units)->selected_unit = unit;
    return OK;
}

static Result unit_of_bus(void *self, int32_t medium, int32_t direction, int32_t bus, int32_t channel, int32_t *unit)
{
    if (!unit || medium != MIDI || direction != INPUT || bus != 0 || channel < 0 || channel >= PARTS) return REFUSED;
    *unit = FIRST_CHANNEL_UNIT + channel;
    return OK;
}

const UnitsMethods UNITS_METHODS = {
    UNKNOWN(units), unit_count, unit_info,     list_count,  list_info,   program_name,     program_detail,
    has_key_names,  key_name,   selected_unit, select_unit, unit_of_bus, set_program_data,
};
