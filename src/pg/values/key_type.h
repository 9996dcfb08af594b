/* How the ids of one SQL type and collation compare. */
#ifndef CVRPTW_PG_VALUES_KEY_TYPE_H
#define CVRPTW_PG_VALUES_KEY_TYPE_H

#include "postgres.h"

#include "pg/values/key.h"

/* For any type but a number's. It lasts as long as the call, and is the same for all of its inputs. */
KeyType *key_type_of(Call *call, Oid type, Oid collation);
Call *key_type_call(const KeyType *type);

/* These are missing for NaN and infinity, and for blank text. */
Key key_from_numeric(Datum numeric);
Key key_from_datum(KeyType *type, Datum value);

/* The id as a column of `type` would give it; missing if it is no such value. */
Key key_as(KeyType *type, Key key);

#endif
