/* Tells the formats apart. */
#include "formats/benchmarks/read.h"

#include "formats/benchmarks/lists.h"
#include "formats/benchmarks/pairs.h"
#include "formats/benchmarks/sartori.h"
#include "formats/benchmarks/vrplib.h"

/* The fleet, the depot and a customer: enough to show a list's format though one of them is faulty. */
enum { TELLING_ROWS = 3 };

/* The bare list has no keyword, so it is whatever the others are not. */
static InstanceFormat detect_list(Lines lines)
{
    for (int rows = 0; rows < TELLING_ROWS && lines_next(&lines);) {
        if (at_sartori_keyword(&lines))
            return FORMAT_SARTORI;
        int64_t figures = lines_count_numbers(&lines);
        if (figures == PAIRED_NODE_FIGURES)
            return FORMAT_LI_LIM;
        rows += figures > 1;
    }
    return FORMAT_CVRP_LIST;
}

static InstanceFormat detect_format(const Lines *start)
{
    for (Lines lines = *start; lines_next(&lines);) {
        if (at_solomon_customers(&lines))
            return FORMAT_SOLOMON;
        Word word = lines_word(&lines);
        if (word_is(word, "DIMENSION") || word_ends_with(word, "_SECTION"))
            return FORMAT_VRPLIB;
    }
    return detect_list(*start);
}

bool instance_read(Job *job, const char *bytes, size_t length, Instance *instance, FormatError *error)
{
    static bool (*const PARSERS[])(Lines *, Instance *) = {[FORMAT_SOLOMON] = parse_solomon,
                                                           [FORMAT_VRPLIB] = parse_vrplib,
                                                           [FORMAT_CVRP_LIST] = parse_cvrp_list,
                                                           [FORMAT_LI_LIM] = parse_li_lim,
                                                           [FORMAT_SARTORI] = parse_sartori};
    *instance = (Instance){0};
    *error = (FormatError){0};
    Lines lines;
    bool parsed = lines_open(&lines, job, bytes, length, error);
    if (parsed) {
        instance->format = detect_format(&lines);
        parsed = PARSERS[instance->format](&lines, instance);
    }
    lines_close(&lines);
    return parsed && !job_aborted(job);
}
