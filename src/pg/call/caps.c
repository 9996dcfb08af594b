/* Until the library is loaded a setting is a placeholder, which anyone may overwrite. The server then throws
 * out a value that its user had no right to, but leaves the default in place of what the administrator had
 * set. */
#include "pg/call/caps.h"

#include "access/parallel.h"
#include "access/xact.h"
#include "utils/guc.h"
#include "utils/guc_tables.h"

/* NULL if there is not even a placeholder. */
static const struct config_generic *find_setting(const char *name)
{
#if PG_VERSION_NUM >= 160000
    return find_option(name, false, true, ERROR);
#else
    struct config_generic **all = get_guc_variables();
    for (int i = 0; i < GetNumConfigOptions(); i++)
        if (pg_strcasecmp(all[i]->name, name) == 0)
            return all[i];
    return NULL;
#endif
}

/* Only this action is allowed in a parallel query. With a source below SET's, it still lasts for the session.
 */
static void impose(const char *name, const char *value, GucSource source)
{
    (void)set_config_option(name, value, PGC_SUSET, source, GUC_ACTION_SAVE, true, WARNING, false);
}

void define_cap(Cap cap)
{
    const struct config_generic *placeholder = find_setting(cap.name);
    GucSource login_source = placeholder ? placeholder->reset_source : PGC_S_DEFAULT;
    const char *login_value =
        login_source != PGC_S_DEFAULT ? pstrdup(GetConfigOptionResetString(cap.name)) : NULL;
    /* A parallel worker is told only the current value. */
    GucSource hiding_source = placeholder && IsParallelWorker() ? placeholder->source : login_source;

    DefineCustomIntVariable(cap.name, cap.description, NULL, cap.value, cap.usual, cap.least, cap.most,
                            PGC_SUSET, cap.unit, NULL, NULL, NULL);

    if (hiding_source >= PGC_S_CLIENT && find_setting(cap.name)->source < PGC_S_CLIENT) {
        impose(cap.name, psprintf("%d", cap.least), PGC_S_OVERRIDE);
        ereport(WARNING,
                errmsg("%s is %s for this connection, the least that it can be", cap.name,
                       GetConfigOptionByName(cap.name, NULL, false)),
                errdetail(
                    "The connection asked for a value that was refused, and that hides the administrator's."),
                errhint("Connect again without setting it."));
    } else if (login_value && IsInParallelMode()) { /* the server has passed over the placeholder */
        impose(cap.name, login_value, login_source);
    }
}
