/* Puts a block's events and parameter changes back into one order. VST3 gives each controller a queue of its own,
 * so the order of those that share a frame is lost, and is rebuilt from what MIDI files do. */
#pragma once

#include "parameters.h"

typedef struct {
    int32_t frame;
    int index, step; /* A change, unless `index` is NONE. */
    Event event;
} Happening;

typedef struct {
    Queue *queue;
    int32_t next, count, frame;
    int index, step;
    int repeats; /* Earlier points of this queue on this frame. */
} Cursor;

typedef struct {
    int32_t frames;
    Events *events;
    int32_t next_event, event_count;
    bool has_event;
    Event event;
    int cursor_count;
    Cursor cursors[EVERY_COUNT];
    bool has_number[PARTS]; /* Whether data entry has an RPN or NRPN to go to. */
    int number_owed;        /* Halves of RPN 0 still to be put in. */
} Timeline;

void timeline_reset(Timeline *timeline);
void timeline_start(Timeline *timeline, const Block *block);
bool timeline_next(Timeline *timeline, Happening *happening);
