/* Each hint says where the rule belongs, or what can stand in for it. */
#include "pg/tables/stray_rules.h"

#include "pg/cells/column.h"

static const StrayRule RULES[] = {
    {"customers depots vehicles places roads", "curb kerb curb_side kerb_side curb_approach driving_side",
     "curb is a key of options", "Give options.curb, which holds for every place and vehicle."},
    {"customers depots vehicles places roads restrictions",
     "u_turn_time uturn_time u_turn_cost u_turn_penalty", "u_turn_time is a key of options",
     "Give options.u_turn_time, which holds for every place and vehicle."},
    {"customers depots vehicles places", "max_snap_distance", "max_snap_distance is a key of options",
     "Give options.max_snap_distance, which holds for every place and vehicle."},
    {"customers depots vehicles", "traffic_class", "traffic goes by the class of a leg",
     "Give the rows of matrix or roads a traffic_class. Those of one profile may have their own."},
    {"customers depots matrix", "no_stopping", "no_stopping is a column of roads",
     "Give it there, or leave the column out."},
    {"customers depots matrix roads", "speed_factor", "speed_factor is a column of vehicles and of traffic",
     "To slow some legs or edges, divide their times by it, and leave the column out."},
    {"matrix roads",
     "max_height max_weight max_width max_length max_axle_load maxheight maxweight maxwidth maxlength "
     "maxaxleload height_limit weight_limit",
     "vehicles have no size",
     "Give the large vehicles a profile that has no row there, and leave the column out."},
    {"restrictions", "profile", "a restriction holds for all that drive its edges",
     "To restrict one profile, give its rows of roads ids of their own."},
    {"matrix roads restrictions", "from_time to_time tw_open tw_close time_window weekday",
     "its rows hold at every hour",
     "Select the rows for the hours of the plan, without it. For speeds by the hour, give options.traffic."},
    {"traffic", "to_time time_to end_time until tw_close", "a row holds until the next of its class",
     "End a jam with a row whose speed_factor is 1."},
    {"traffic", "weekday day_of_week dow", "times of day recur every day",
     "Select one day's rows without it, or give timestamps."},
    {"traffic", "profile", "traffic goes by the class of a leg",
     "Give a profile's rows of matrix or roads a traffic_class of their own."}};

const StrayRule *find_stray_rule(const char *input, const char *header)
{
    for (size_t i = 0; i < lengthof(RULES); i++)
        if (place_among(RULES[i].inputs, input) && place_among(RULES[i].headers, header))
            return &RULES[i];
    return NULL;
}
