/* For libFuzzer: any bytes, to every parser of ours but the sheets'. */
#include <stdlib.h>
#include <string.h>

#include "formats/benchmarks/read.h"
#include "formats/typed/header.h"
#include "formats/typed/window.h"
#include "formats/wkb.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

static void require(bool holds)
{
    if (!holds)
        abort();
}

/* A pair's ends name each other, and only its delivery has a demand. */
static void check_pair(const Instance *instance, const InstanceNode *node)
{
    int32_t index = instance_find_node(instance, node->pickup_id + node->delivery_id);
    require(index != NONE && !node->is_depot && !(node->pickup_id && node->delivery_id));
    const InstanceNode *other = &instance->nodes[index];
    require(node->pickup_id ? other->delivery_id == node->id
                            : other->pickup_id == node->id && node->demand == 0);
}

static void parse_instance(const char *bytes, size_t length)
{
    Job *job = job_create(64 << 20);
    Instance instance;
    FormatError error = {0};
    if (instance_read(job, bytes, length, &instance, &error)) {
        require(instance.depot_count > 0 && instance.vehicle_count > 0);
        for (int32_t i = 0; i < instance.vehicle_count; i++)
            require(instance.nodes[(int32_t)instance.vehicles[i].depot].is_depot);
        for (int32_t i = 0; i < instance.node_count; i++)
            require(instance.nodes[i].demand >= 0 && instance.nodes[i].open <= instance.nodes[i].close &&
                    instance_distance(&instance, 0, i, ROUND_TENTHS) >= 0);
        for (int32_t i = 0; i < instance.node_count; i++)
            if (instance.nodes[i].pickup_id || instance.nodes[i].delivery_id)
                check_pair(&instance, &instance.nodes[i]);
    } else {
        require(job_aborted(job) || error.message[0]);
    }
    job_destroy(job);
}

/* These are slow under the sanitizers, so longer ones are left to fuzz_sheet. */
enum { LONGEST_PHRASE = 32 };

static void parse_phrase(const char *text)
{
    Quantity quantity;
    TypedTime time;
    TypedWindow windows[3];
    require(!read_quantity(text, &quantity) || !isnan(quantity.number));
    require(!read_time(text, &time) || time.seconds >= 0);
    require(read_windows_text(text, windows, 3) <= 3);
    require(header_read(text).per_count > 0);
}

static void parse_cell(char *text)
{
    double figure = 0;
    bool flag = false;
    TypedTimestamp timestamp;
    text = trim_spaces(text);
    require(read_number(text, &figure) == READ_NOTHING || !isnan(figure));
    require(!read_clock(text, &figure) || figure >= 0);
    require(!read_dotted_clock(text, &figure) || figure >= 0);
    require(!read_duration(text, &figure) || figure >= 0);
    require(read_timestamp(text, &timestamp) == READ_NOTHING || timestamp.month <= 12);
    read_flag(text, &flag);
    if (strlen(text) <= LONGEST_PHRASE)
        parse_phrase(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    parse_instance((const char *)bytes, length);
    char *copy = calloc(length + 1, 1);
    parse_cell(memcpy(copy, bytes, length));
    require(wkb_read(bytes, length, (double *)(void *)copy).point_count * 2 * sizeof(double) <= length);
    free(copy);
    return 0;
}
