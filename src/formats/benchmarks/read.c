/* Tells the formats apart. */
#include "formats/benchmarks/read.h"

#include "formats/benchmarks/lists.h"
#include "formats/benchmarks/vrplib.h"

/* The bare list has no keyword, so it is whatever the other two are not. */
static InstanceFormat detect_format(Lines lines)
{
    while (lines_next(&lines)) {
        if (at_solomon_customers(&lines))
            return FORMAT_SOLOMON;
        Word word = lines_word(&lines);
        if (word_is(word, "DIMENSION") || word_ends_with(word, "_SECTION"))
            return FORMAT_VRPLIB;
    }
    return FORMAT_CVRP_LIST;
}

bool instance_read(Job *job, const char *bytes, size_t length, Instance *instance, FormatError *error)
{
    static bool (*const PARSERS[])(Lines *, Instance *) = {[FORMAT_SOLOMON] = parse_solomon,
                                                           [FORMAT_VRPLIB] = parse_vrplib,
                                                           [FORMAT_CVRP_LIST] = parse_cvrp_list};
    *instance = (Instance){0};
    *error = (FormatError){0};
    Lines lines;
    bool parsed = lines_open(&lines, job, bytes, length, error);
    if (parsed) {
        instance->format = detect_format(lines);
        parsed = PARSERS[instance->format](&lines, instance);
    }
    lines_close(&lines);
    return parsed && !job_aborted(job);
}
