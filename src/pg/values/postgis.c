/* Finds PostGIS's types and functions in the catalogue, and calls them. */
#include "pg/values/postgis.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "access/transam.h"
#include "catalog/pg_extension.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

typedef enum Function {
    FROM_GEOGRAPHY = CURVE_TO_LINE + 1,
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

static FmgrInfo *function_of(Call *call, int function)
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
        [POINT_ON_SURFACE] = {"st_pointonsurface", 1, {postgis->geometry}},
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

bool is_spatial_type(Call *call, Oid type)
{
    return type >= FirstNormalObjectId &&
           (type == postgis_of(call)->geometry || type == postgis_of(call)->geography);
}

Datum as_geometry(Call *call, Datum value, Oid type)
{
    if (type == postgis_of(call)->geometry)
        return value;
    return FunctionCall1(function_of(call, type == postgis_of(call)->geography ? FROM_GEOGRAPHY : FROM_TEXT),
                         value);
}

Datum geometry_apply(Call *call, Operation operation, Datum geometry)
{
    enum { SEGMENTS_IN_A_QUARTER = 32 };
    if (operation == CURVE_TO_LINE)
        return FunctionCall4(function_of(call, operation), geometry, Float8GetDatum(SEGMENTS_IN_A_QUARTER),
                             Int32GetDatum(0), Int32GetDatum(0));
    return FunctionCall1(function_of(call, operation), geometry);
}

Datum geometry_transform(Call *call, Datum geometry, int32 srid)
{
    return FunctionCall2(function_of(call, TRANSFORM), geometry, Int32GetDatum(srid));
}

Shape geometry_points(Call *call, Datum geometry, MapPoint **points)
{
    bytea *wkb = DatumGetByteaPP(FunctionCall1(function_of(call, TO_WKB), geometry));
    *points = palloc(VARSIZE_ANY_EXHDR(wkb));
    return wkb_read((const uint8 *)VARDATA_ANY(wkb), VARSIZE_ANY_EXHDR(wkb), (double *)*points);
}

Datum geometry_from_points(Call *call, Line line, int32 srid)
{
    bytea *wkb = palloc(VARHDRSZ + wkb_size(line.count));
    SET_VARSIZE(wkb,
                VARHDRSZ + wkb_write((uint8 *)VARDATA(wkb), srid, (const double *)line.points, line.count));
    return FunctionCall1(function_of(call, FROM_WKB), PointerGetDatum(wkb));
}

MapPoint point_transform(Call *call, MapPoint point, int32 from, int32 to)
{
    if (from == to)
        return point;
    MapPoint *points;
    Shape shape = geometry_points(
        call, geometry_transform(call, geometry_from_points(call, (Line){&point, 1}, from), to), &points);
    return shape.point_count == 1 ? points[0] : (MapPoint){NAN, NAN};
}
