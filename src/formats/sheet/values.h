/* What a column's values show, where its header says too little. Private to this folder. */
#ifndef CVRPTW_FORMATS_SHEET_VALUES_H
#define CVRPTW_FORMATS_SHEET_VALUES_H

#include "formats/sheet/reader.h"

/* These two judge by the first values, and work before totals and notes are set aside. */
bool column_has_form(const SheetReader *reader, int32_t source, Form form);
bool values_repeat(const SheetReader *reader, int32_t source);

/* False if one is blank. */
bool values_all_differ(const SheetReader *reader, int32_t source);
/* Whether most are the id of a row that no other names, and that names no other itself. */
bool values_pair_rows(const SheetReader *reader, int32_t source, int32_t id_source);

#endif
