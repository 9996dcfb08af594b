/* Finds PostGIS's types and functions in the catalogue, and calls them. */
#include "pg/values/postgis.h"

#include <signal.h>

#include "access/detoast.h"
#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "access/transam.h"
#include "catalog/pg_extension.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/call/thread_storage.h"
#include "pg/values/geojson.h"

typedef enum Function {
    LINE_MERGE,
    CURVE_TO_LINE,
    FROM_GEOGRAPHY,
    FROM_TEXT,
    FROM_WKB,
    TO_WKB,
    TRANSFORM,
    FUNCTION_COUNT
} Function;

struct Postgis {
    Oid schema, geometry, geography;
    FmgrInfo functions[FUNCTION_COUNT];
};

static Oid find_schema(void)
{
    Relation extensions = table_open(ExtensionRelationId, AccessShareLock);
    ScanKeyData key;
    ScanKeyInit(&key, Anum_pg_extension_extname, BTEqualStrategyNumber, F_NAMEEQ, CStringGetDatum("postgis"));
    SysScanDesc scan = systable_beginscan(extensions, ExtensionNameIndexId, true, NULL, 1, &key);
    HeapTuple tuple = systable_getnext(scan);
    if (!HeapTupleIsValid(tuple))
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_OBJECT), errmsg("extension \"postgis\" is not installed"));
    Oid schema = ((Form_pg_extension)GETSTRUCT(tuple))->extnamespace;
    systable_endscan(scan);
    table_close(extensions, AccessShareLock);
    return schema;
}

static Oid find_type(Oid schema, const char *name)
{
    return GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum(name), ObjectIdGetDatum(schema));
}

static Postgis *postgis_of(Call *call)
{
    if (!call->postgis) {
        Oid schema = find_schema();
        call->postgis = CALL_NEW(call, Postgis, 1);
        call->postgis->schema = schema;
        call->postgis->geometry = find_type(schema, "geometry");
        call->postgis->geography = find_type(schema, "geography");
    }
    return call->postgis;
}

static FmgrInfo *function_of(Call *call, Function function)
{
    Postgis *postgis = postgis_of(call);
    FmgrInfo *info = &postgis->functions[function];
    if (OidIsValid(info->fn_oid))
        return info;
    const struct {
        const char *name;
        int count;
        Oid arguments[4];
    } signatures[] = {
        [LINE_MERGE] = {"st_linemerge", 1, {postgis->geometry}},
        [CURVE_TO_LINE] = {"st_curvetoline", 4, {postgis->geometry, FLOAT8OID, INT4OID, INT4OID}},
        [FROM_GEOGRAPHY] = {"geometry", 1, {postgis->geography}},
        [FROM_TEXT] = {"geometry", 1, {TEXTOID}},
        [FROM_WKB] = {"st_geomfromewkb", 1, {BYTEAOID}},
        [TO_WKB] = {"st_asewkb", 1, {postgis->geometry}},
        [TRANSFORM] = {"st_transform", 2, {postgis->geometry, INT4OID}}};
    const char *name = signatures[function].name;
    oidvector *arguments = buildoidvector(signatures[function].arguments, signatures[function].count);
    Oid oid = GetSysCacheOid3(PROCNAMEARGSNSP, Anum_pg_proc_oid, CStringGetDatum(name),
                              PointerGetDatum(arguments), ObjectIdGetDatum(postgis->schema));
    if (!OidIsValid(oid))
        ereport(ERROR, errcode(ERRCODE_UNDEFINED_FUNCTION), errmsg("PostGIS has no function %s", name));
    fmgr_info_cxt(oid, info, call->context);
    return info;
}

void load_postgis(Call *call)
{
    static bool loaded = false;
    if (loaded)
        return;
    postgis_of(call); /* it may wait for a lock, which a cancel must be able to end */
    sigset_t cancel, before;
    sigemptyset(&cancel);
    sigaddset(&cancel, SIGINT);
    pthread_sigmask(SIG_BLOCK, &cancel, &before);
    PG_TRY();
    {
        function_of(call, FROM_WKB);
        allocate_thread_storage();
    }
    PG_FINALLY();
    {
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    PG_END_TRY();
    loaded = true;
}

bool is_spatial_type(Call *call, Oid type)
{
    return type >= FirstNormalObjectId &&
           (type == postgis_of(call)->geometry || type == postgis_of(call)->geography);
}

bool is_geography_type(Call *call, Oid type)
{
    return type == postgis_of(call)->geography;
}

bool geometry_shape(Call *call, Datum geometry, Shape *shape)
{
    enum { COPIES = 6 }; /* about so many of a geometry are held while it is read */
    job_afford(call->job, COPIES * (double)toast_raw_datum_size(geometry));
    call_check(call);
    bytea *wkb = DatumGetByteaPP(FunctionCall1(function_of(call, TO_WKB), geometry));
    size_t length = VARSIZE_ANY_EXHDR(wkb);
    MapPoint *points = palloc(length);
    ShapePart *parts = palloc(sizeof(ShapePart) * wkb_most_parts(length));
    WkbContents contents = wkb_read_parts((const uint8 *)VARDATA_ANY(wkb), length, (double *)points, parts);
    pfree(wkb);
    *shape = (Shape){contents.srid, points, parts, (int32)contents.point_count, (int32)contents.part_count};
    return contents.readable;
}

Datum geometry_from_geography(Call *call, Datum geography)
{
    return FunctionCall1(function_of(call, FROM_GEOGRAPHY), geography);
}

static Datum geometry_from_parts(Call *call, Line all, const ShapePart *parts, int32 part_count, int32 srid)
{
    bytea *wkb = palloc(VARHDRSZ + wkb_size(all.count, part_count));
    SET_VARSIZE(wkb, VARHDRSZ + wkb_write((uint8 *)VARDATA(wkb), srid, (const double *)all.points, parts,
                                          part_count));
    return FunctionCall1(function_of(call, FROM_WKB), PointerGetDatum(wkb));
}

Datum geometry_from_points(Call *call, Line line, int32 srid)
{
    return geometry_from_parts(call, line, &(ShapePart){.kind = PART_LINE, .point_count = line.count}, 1,
                               srid);
}

static Line points_of(Call *call, Datum geometry)
{
    bytea *wkb = DatumGetByteaPP(FunctionCall1(function_of(call, TO_WKB), geometry));
    MapPoint *points = palloc(VARSIZE_ANY_EXHDR(wkb));
    WkbContents contents =
        wkb_read((const uint8 *)VARDATA_ANY(wkb), VARSIZE_ANY_EXHDR(wkb), (double *)points);
    return (Line){points, (int32)contents.point_count};
}

Line arcs_to_line(Call *call, Line arcs)
{
    Datum curve =
        geometry_from_parts(call, arcs, &(ShapePart){PART_LINE, arcs.count, true, false}, 1, SRID_NONE);
    return points_of(call, FunctionCall4(function_of(call, CURVE_TO_LINE), curve,
                                         Float8GetDatum(SEGMENTS_IN_A_QUARTER), Int32GetDatum(0),
                                         Int32GetDatum(0)));
}

Shape lines_merged(Call *call, const Shape *lines)
{
    Datum apart = geometry_from_parts(call, (Line){lines->points, lines->point_count}, lines->parts,
                                      lines->part_count, SRID_NONE);
    Shape merged;
    geometry_shape(call, FunctionCall1(function_of(call, LINE_MERGE), apart), &merged);
    merged.srid = lines->srid;
    return merged;
}

/* PostGIS raises most of what it has against a value as an internal error. Others, a cancel among them, go
 * on. */
static const char *try_call(FmgrInfo *info, Datum first, Datum second, Datum *result)
{
    MemoryContext context = CurrentMemoryContext;
    const char *volatile complaint = NULL;
    PG_TRY();
    {
        *result = info->fn_nargs == 1 ? FunctionCall1(info, first) : FunctionCall2(info, first, second);
    }
    PG_CATCH();
    {
        MemoryContextSwitchTo(context);
        const ErrorData *error = CopyErrorData();
        if (error->sqlerrcode != ERRCODE_INTERNAL_ERROR &&
            error->sqlerrcode != ERRCODE_STATEMENT_TOO_COMPLEX &&
            ERRCODE_TO_CATEGORY(error->sqlerrcode) != ERRCODE_DATA_EXCEPTION)
            PG_RE_THROW();
        FlushErrorState();
        CHECK_FOR_INTERRUPTS();
        /* It may quote half a character. */
        bool whole = pg_verifymbstr(error->message, (int)strlen(error->message), true);
        complaint = whole ? error->message : "it has an unexpected character";
    }
    PG_END_TRY();
    return complaint;
}

static const char *try_geojson(const char *text)
{
    FmgrInfo parser;
    Datum json;
    fmgr_info(F_JSONB_IN, &parser);
    const char *complaint = try_call(&parser, CStringGetDatum(text), 0, &json);
    if (complaint)
        return complaint;
    return is_sound_geojson(DatumGetJsonbP(json)) ? NULL
                                                  : "its type and its coordinates are not those of GeoJSON";
}

const char *try_parse_geometry(Call *call, const char *text, Datum *geometry)
{
    /* PostGIS would look for it beyond the end of the text. */
    if (pg_strncasecmp(text, "SRID=", 5) == 0 && !strchr(text, ';'))
        return "no semicolon follows the SRID";
    const char *start = pg_strncasecmp(text, "SRID=", 5) == 0 ? strchr(text, ';') + 1 : text;
    const char *complaint = *start == '{' ? try_geojson(start) : NULL;
    if (complaint)
        return complaint;
    return try_call(function_of(call, FROM_TEXT), CStringGetTextDatum(text), 0, geometry);
}

const char *try_transform(Call *call, Line *line, int32 from, int32 to)
{
    if (from == to)
        return NULL;
    Datum geometry = geometry_from_points(call, *line, from);
    const char *complaint = try_call(function_of(call, TRANSFORM), geometry, Int32GetDatum(to), &geometry);
    if (complaint)
        return complaint;
    Line result = points_of(call, geometry);
    bool finite = result.count == line->count;
    for (int32 i = 0; i < result.count; i++)
        finite &= isfinite(result.points[i].x) && isfinite(result.points[i].y);
    *line = result;
    return finite ? NULL : "the result is not finite";
}
