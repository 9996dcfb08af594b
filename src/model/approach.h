/* The ways to time one leg, with the breaks on it and the service at its end. Private to the scheduler. */
#ifndef CVRPTW_MODEL_APPROACH_H
#define CVRPTW_MODEL_APPROACH_H

#include "model/drive.h"
#include "model/itinerary.h"
#include "model/pause.h"
#include "model/timing.h"

/* On each leg. Four breaks that all overlap need fewer; sixteen have trillions of orders. */
enum { MOST_BREAKS_OUT_OF_TURN = 400, MOST_RESTS_OUT_OF_TURN = 4000 };

/* The pauses of every timing that has been kept. */
typedef struct PauseLog {
    Job *job;
    int32_t count, room;
    struct LoggedPause {
        Pause pause;
        int32_t previous;
    } * items;
} PauseLog;

typedef struct Approach {
    const Vehicle *vehicle;
    int32_t position; /* of the stop: -1 for the start */
    Drive drive;
    Appointment stop;
    bool is_end;
    int tries_left; /* at breaks out of turn */
    Timings *served;
    PauseLog *log; /* or NULL */
} Approach;

static inline int tries_for(const Vehicle *vehicle)
{
    return vehicle->rest_count > 0 ? MOST_RESTS_OUT_OF_TURN : MOST_BREAKS_OUT_OF_TURN;
}

/* Both add to `served`: the timings that go on from one at the stop before, or from one that is there. */
void approach_stop(Approach *way, const Timing *departed);
void approach_serve(const Approach *way, const Timing *arrived);

#endif
