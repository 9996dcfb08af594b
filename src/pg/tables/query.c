/* Tells a name from a query, and refuses a query that would write. */
#include "pg/tables/query.h"

#include "catalog/namespace.h"
#include "catalog/pg_namespace.h"
#include "lib/stringinfo.h"
#include "nodes/nodeFuncs.h"
#include "parser/parser.h"
#include "utils/builtins.h"
#include "utils/varlena.h"

/* NULL unless the source is a name, perhaps with a schema. */
static char *query_for_name(const char *source)
{
    List *parts;
    if ((!strchr(source, '"') && strpbrk(source, "(*;'")) ||
        !SplitIdentifierString(pstrdup(source), '.', &parts) || !parts)
        return NULL;
    StringInfoData query;
    initStringInfo(&query);
    ListCell *part;
    foreach (part, parts)
        appendStringInfo(&query, "%s%s", query.len == 0 ? "SELECT * FROM " : ".",
                         quote_identifier(lfirst(part)));
    return query.data;
}

/* A client would take the position for one in the outer statement. */
static void point_into_source(void *source)
{
    int position = geterrposition();
    if (position > 0) {
        errposition(0);
        internalerrposition(position);
        internalerrquery(source);
    }
}

static List *parse(const char *source)
{
    ErrorContextCallback context = {
        .previous = error_context_stack, .callback = point_into_source, .arg = (void *)source};
    error_context_stack = &context;
    List *statements = raw_parser(source, RAW_PARSE_DEFAULT);
    error_context_stack = context.previous;
    return statements;
}

static bool refuse_writes(Node *node, void *name)
{
    if (!node)
        return false;
    if (IsA(node, CommonTableExpr) && !IsA(((CommonTableExpr *)node)->ctequery, SelectStmt))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
                errmsg("%s has a WITH query that changes data", (const char *)name),
                errdetail("It is %s.", quote_identifier(((CommonTableExpr *)node)->ctename)),
                errhint("Inputs are only read. Make the change in a statement of its own, before the call."));
    if (IsA(node, LockingClause))
        ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED), errmsg("%s locks rows", (const char *)name),
                errhint("Inputs are only read. Use FOR UPDATE or FOR SHARE in a statement of its own, before "
                        "the call."));
    return raw_expression_tree_walker(node, refuse_writes, name);
}

const char *query_for(const char *name, const char *source)
{
    const char *query = query_for_name(source);
    if (query)
        return query;
    List *statements = parse(source);
    Node *statement = list_length(statements) == 1 ? linitial_node(RawStmt, statements)->stmt : NULL;
    const SelectStmt *first = statement && IsA(statement, SelectStmt) ? (SelectStmt *)statement : NULL;
    while (first && first->larg)
        first = first->larg;
    if (!first || first->intoClause)
        ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
                errmsg("%s is neither the name of a table or view nor one SELECT", name),
                errhint("Inputs are only read. Give a name such as 'public.%s', or a query.", name));
    refuse_writes(statement, (void *)name);
    return source;
}

bool search_path_is_bare(void)
{
    Oid schemas[3]; /* leaves out the temporary one */
    int count = fetch_search_path_array(schemas, lengthof(schemas));
    return count == 0 || (count == 1 && schemas[0] == PG_CATALOG_NAMESPACE);
}
