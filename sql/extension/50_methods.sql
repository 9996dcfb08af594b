CREATE FUNCTION cvrptw_compare(
    customers    text,
    depots       text,
    vehicles     text     DEFAULT NULL,
    time_windows text     DEFAULT NULL,
    matrix       text     DEFAULT NULL,
    roads        text     DEFAULT NULL,
    breaks       text     DEFAULT NULL,
    initial      text     DEFAULT NULL,
    capacity     float8   DEFAULT NULL,
    speed        float8   DEFAULT NULL,
    objective    text     DEFAULT NULL,
    algorithms   text[]   DEFAULT '{auto}',
    runs         integer  DEFAULT 1,
    time_limit   interval DEFAULT NULL,
    iterations   bigint   DEFAULT NULL,
    threads      integer  DEFAULT NULL,
    seed         integer  DEFAULT 0,
    plan_date    date     DEFAULT NULL,
    options      jsonb    DEFAULT NULL
) RETURNS TABLE (
    algorithm    text,
    seed         integer,
    vehicles     integer,
    unassigned   integer,
    distance     float8,
    cost         float8,
    seconds      float8,
    iterations   bigint,
    improvements jsonb
)
AS 'MODULE_PATHNAME' LANGUAGE c;
COMMENT ON FUNCTION cvrptw_compare(
    text, text, text, text, text, text, text, text, float8, float8, text, text[], integer, interval, bigint,
    integer, integer, date, jsonb)
    IS 'a row for each run of each algorithm on one problem';

CREATE FUNCTION _cvrptw_runs(runs text)
RETURNS TABLE (algorithm text, seconds float8, iterations bigint, improvements jsonb)
AS 'MODULE_PATHNAME', 'cvrptw_runs' LANGUAGE c STRICT;
COMMENT ON FUNCTION _cvrptw_runs(text) IS 'internal: stored rows of cvrptw_compare';

CREATE FUNCTION cvrptw_multistart(
    runs       text,
    best_share float8[] DEFAULT '{0.25, 0.1}',
    confidence float8[] DEFAULT '{0.9, 0.95, 0.99}',
    objective  text     DEFAULT 'product'
) RETURNS TABLE (
    best_share         float8,
    confidence         float8,
    algorithm          text,
    iterations         bigint,
    restarts           integer,
    seconds            float8,
    successes          integer,
    runs               integer,
    threshold_vehicles integer,
    threshold_distance float8,
    threshold_cost     float8
)
LANGUAGE sql STABLE STRICT
BEGIN ATOMIC
    WITH run AS (
        SELECT row_number() OVER () AS id, * FROM _cvrptw_runs(cvrptw_multistart.runs)
        WHERE CASE WHEN NOT (0 < ALL (best_share || confidence) AND 1 >= ALL (best_share) AND 1 > ALL (confidence))
                   THEN _cvrptw_refuse('best_share or confidence is out of range', 'Give shares between 0 and 1, such as 0.9.') = ''
                   ELSE true END
    ), step AS (
        SELECT run.id, run.algorithm, i.*,
               ARRAY[coalesce(i.unassigned, 0)::float8] || CASE objective
                   WHEN 'product' THEN ARRAY[round((i.vehicles * i.distance)::numeric, 6)::float8]
                   WHEN 'vehicles' THEN ARRAY[i.vehicles, round(i.distance::numeric, 6)::float8]
                   WHEN 'distance' THEN ARRAY[round(i.distance::numeric, 6)::float8]
                   WHEN 'cost' THEN ARRAY[round(i.cost::numeric, 6)::float8]
                   ELSE ARRAY[_cvrptw_refuse('objective "' || objective || '" is not known',
                                             'The objectives here are product, vehicles, distance and cost.')::float8]
               END AS quality
        FROM run, jsonb_to_recordset(run.improvements)
            AS i (iteration bigint, vehicles integer, unassigned integer, distance float8, cost float8)
    ), result AS (
        SELECT *, row_number() OVER (ORDER BY quality) AS place, count(*) OVER () AS total
        FROM (SELECT DISTINCT ON (id) * FROM step ORDER BY id, quality) final
    ), threshold AS (
        -- The worst result among the best share of all runs.
        SELECT DISTINCT share, quality, vehicles, distance, cost
        FROM unnest(best_share) share JOIN result ON place = greatest(1, floor(share * total + 1e-9))
    ), hit AS (
        SELECT share, algorithm, min(iteration) AS iteration
        FROM threshold JOIN step ON step.quality <= threshold.quality GROUP BY share, algorithm, id
    ), cutoff AS (
        SELECT DISTINCT share, algorithm, iteration,
               count(*) OVER (PARTITION BY share, algorithm ORDER BY iteration) AS successes
        FROM hit
    ), method AS (
        SELECT algorithm, count(*) AS tried, avg(seconds) AS seconds, avg(iterations) AS iterations FROM run GROUP BY algorithm
    )
    SELECT DISTINCT ON (share, level)
           share, level, algorithm, iteration, restarts, restarts * one_run, successes, tried, vehicles, distance, cost
    FROM cutoff JOIN method USING (algorithm) JOIN threshold USING (share), unnest(confidence) level,
         LATERAL (SELECT CASE WHEN successes = tried THEN 1
                              ELSE ceil(ln(1 - level) / ln(1 - successes::float8 / tried) - 1e-9) END AS restarts,
                         method.seconds * greatest(iteration, 1) / greatest(method.iterations, 1) AS one_run) effort
    ORDER BY share DESC, level, restarts * one_run, algorithm COLLATE "C", iteration;
END;
COMMENT ON FUNCTION cvrptw_multistart(text, float8[], float8[], text)
    IS 'the algorithm, iterations and restarts that reach a quality soonest';

