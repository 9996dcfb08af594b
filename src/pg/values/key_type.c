/* Keys compare by their text. Where a type has several spellings for one value, as citext has, every one of
 * them gets the text of the first that the call met. */
#include "pg/values/key_type.h"

#include "access/detoast.h"
#include "access/transam.h"
#include "catalog/pg_type.h"
#include "parser/parse_coerce.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/typcache.h"

#include "pg/values/value.h"

enum { LONGEST_NUMBER = 400 };

typedef struct KnownValue {
    const char *text; /* NULL in a free slot */
    Datum value;
    uint32 hash;
} KnownValue;

struct KeyType {
    Call *call;
    KeyType *next;
    Oid oid, collation;
    char category;
    bool is_string;           /* its datums are those of text */
    TypeCacheEntry *equality; /* NULL if equal values have the same text */
    KnownValue *known;        /* a hash table */
    size_t known_count, slot_count;
};

static TypeCacheEntry *find_equality(Oid type, Oid collation)
{
    bool is_plain_text =
        is_text_type(type) && (!OidIsValid(collation) || get_collation_isdeterministic(collation));
    if (is_plain_text || type == UUIDOID || get_typtype(type) == TYPTYPE_PSEUDO ||
        (type_is_collatable(type) && !OidIsValid(collation)))
        return NULL;
    TypeCacheEntry *entry = lookup_type_cache(type, TYPECACHE_EQ_OPR_FINFO | TYPECACHE_HASH_PROC_FINFO);
    return OidIsValid(entry->eq_opr) && OidIsValid(entry->hash_proc) ? entry : NULL;
}

KeyType *key_type_of(Call *call, Oid type, Oid collation)
{
    for (KeyType *known = call->key_types; known; known = known->next)
        if (known->oid == type && known->collation == collation)
            return known;
    KeyType *made = CALL_NEW(call, KeyType, 1);
    *made = (KeyType){.call = call,
                      .next = call->key_types,
                      .oid = type,
                      .collation = collation,
                      .category = TypeCategory(type),
                      .is_string = type == BPCHAROID || IsBinaryCoercible(type, TEXTOID),
                      .equality = find_equality(type, collation)};
    return call->key_types = made;
}

Call *key_type_call(const KeyType *type)
{
    return type->call;
}

static KnownValue *slot_of(const KeyType *type, Datum value, uint32 hash)
{
    for (size_t at = hash;; at++) {
        KnownValue *slot = &type->known[at & (type->slot_count - 1)];
        if (!slot->text ||
            (slot->hash == hash && DatumGetBool(FunctionCall2Coll(&type->equality->eq_opr_finfo,
                                                                  type->collation, slot->value, value))))
            return slot;
    }
}

static void make_room(KeyType *type)
{
    const KnownValue *old = type->known;
    size_t old_count = type->slot_count;
    type->slot_count = Max(16, 2 * old_count);
    type->known = CALL_NEW(type->call, KnownValue, type->slot_count);
    for (size_t i = 0; i < old_count; i++)
        if (old[i].text)
            *slot_of(type, old[i].value, old[i].hash) = old[i];
}

static const char *first_spelling(KeyType *type, Datum value, const char *text)
{
    TypeCacheEntry *entry = type->equality;
    if (2 * type->known_count >= type->slot_count)
        make_room(type);
    if (entry->typlen == -1)
        value = PointerGetDatum(PG_DETOAST_DATUM(value));
    uint32 hash = DatumGetUInt32(FunctionCall1Coll(&entry->hash_proc_finfo, type->collation, value));
    KnownValue *slot = slot_of(type, value, hash);
    if (slot->text)
        return slot->text;
    if (!entry->typbyval) {
        size_t size = datumGetSize(value, false, entry->typlen);
        value = PointerGetDatum(memcpy(call_alloc(type->call, size, 1), DatumGetPointer(value), size));
    }
    *slot = (KnownValue){call_strdup(type->call, text), value, hash};
    type->known_count++;
    return slot->text;
}

static char *numeric_text(Datum numeric)
{
    return DatumGetCString(DirectFunctionCall1(numeric_out, numeric));
}

Key key_from_numeric(Datum numeric)
{
    const char *digits = numeric_text(DirectFunctionCall1(numeric_trim_scale, numeric));
    if (strpbrk(digits, "NI"))
        return (Key){.kind = KEY_MISSING};
    Key key = key_from_text(digits);
    key.spelling = strchr(digits, '.') ? numeric_text(numeric) : NULL;
    return key;
}

/* What ::text gives, which has none of char(n)'s padding. */
static const char *untrimmed_text(const KeyType *type, Datum value)
{
    return TextDatumGetCString(type->oid == BPCHAROID ? DirectFunctionCall1(rtrim1, value) : value);
}

Key key_from_datum(KeyType *type, Datum value)
{
    const char *text = datum_text(value, type->is_string ? TEXTOID : type->oid);
    if (!*text)
        return (Key){.kind = KEY_MISSING};
    const char *compared = text;
    if (type->equality)
        compared = first_spelling(type, type->is_string ? CStringGetTextDatum(text) : value, text);
    Key key = key_from_text(compared);
    /* An integer is written as its _id column has it. */
    if (key.kind == KEY_TEXT && type->is_string && strlen(text) != toast_raw_datum_size(value) - VARHDRSZ)
        key.spelling = untrimmed_text(type, value);
    else if (strcmp(text, compared) != 0)
        key.spelling = text;
    key.type = type;
    return key;
}

static bool is_decimal(const char *text)
{
    static const char digits[] = "0123456789";
    const char *whole = text + (*text == '-' || *text == '+');
    const char *end = whole + strspn(whole, digits);
    if (end > whole && *end == '.')
        end += 1 + strspn(end + 1, digits);
    return end > whole && !*end && end - text <= LONGEST_NUMBER;
}

/* The input functions of these hold no locks or other resources, so their errors can be caught. */
static bool can_parse(const KeyType *type)
{
    return type->oid < FirstNormalObjectId &&
           (type->oid == UUIDOID || type->category == TYPCATEGORY_DATETIME ||
            type->category == TYPCATEGORY_TIMESPAN || type->category == TYPCATEGORY_NETWORK);
}

static bool parse(const KeyType *type, const char *text, Datum *value)
{
    Oid function;
    Oid parameter;
    getTypeInputInfo(type->oid, &function, &parameter);
    MemoryContext outer = CurrentMemoryContext;
    volatile bool parsed = true;
    PG_TRY();
    {
        *value = OidInputFunctionCall(function, pstrdup(text), parameter, -1);
    }
    PG_CATCH();
    {
        if (ERRCODE_TO_CATEGORY(geterrcode()) != ERRCODE_DATA_EXCEPTION)
            PG_RE_THROW();
        MemoryContextSwitchTo(outer);
        FlushErrorState();
        parsed = false;
    }
    PG_END_TRY();
    return parsed;
}

Key key_as(KeyType *type, Key key)
{
    const Key missing = {.kind = KEY_MISSING};
    if (key.kind == KEY_MISSING || key.type == type || (!type && key.kind == KEY_INTEGER))
        return key;
    if (!type)
        return is_decimal(key.text)
                   ? key_from_numeric(DirectFunctionCall3(numeric_in, CStringGetDatum(key.text),
                                                          ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1)))
                   : missing;
    if (type->is_string)
        return type->equality ? key_from_datum(type, CStringGetTextDatum(key_text(key))) : key;
    bool loses_time = type->oid == DATEOID && key.type && key.type->category == TYPCATEGORY_DATETIME;
    Datum value = 0;
    return key.kind == KEY_TEXT && !loses_time && can_parse(type) && parse(type, key.text, &value)
               ? key_from_datum(type, value)
               : missing;
}
